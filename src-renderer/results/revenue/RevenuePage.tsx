import type { ReactNode } from 'react'

export function RevenuePage(): ReactNode {
  return null
}
