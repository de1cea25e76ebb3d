import type { ReactNode } from 'react'

export function CostsStep(): ReactNode {
  return null
}
