import type { ReactNode } from 'react'

export function RiskPage(): ReactNode {
  return null
}
