import type { ReactNode } from 'react'

export function SolarPage(): ReactNode {
  return null
}
