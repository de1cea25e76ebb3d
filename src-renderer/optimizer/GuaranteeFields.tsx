import type { ReactNode } from 'react'

export function GuaranteeFields(): ReactNode {
  return null
}
