import type { ReactNode } from 'react'

export function LoadStep(): ReactNode {
  return null
}
