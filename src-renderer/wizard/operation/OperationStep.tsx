import type { ReactNode } from 'react'

export function OperationStep(): ReactNode {
  return null
}
