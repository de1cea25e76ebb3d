import type { ReactNode } from 'react'

export function AgeingFields(): ReactNode {
  return null
}
