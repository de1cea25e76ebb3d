import type { ReactNode } from 'react'

export function OptimizerPage(): ReactNode {
  return null
}
