import type { ReactNode } from 'react'

export function RevenueStep(): ReactNode {
  return null
}
