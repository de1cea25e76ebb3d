import type { ReactNode } from 'react'

export function PlantKindChoice(): ReactNode {
  return null
}
