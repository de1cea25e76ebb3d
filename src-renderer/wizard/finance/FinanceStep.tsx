import type { ReactNode } from 'react'

export function FinanceStep(): ReactNode {
  return null
}
