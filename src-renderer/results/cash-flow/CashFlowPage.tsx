import type { ReactNode } from 'react'

export function CashFlowPage(): ReactNode {
  return null
}
