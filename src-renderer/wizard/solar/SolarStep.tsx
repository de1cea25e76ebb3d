import type { ReactNode } from 'react'

export function SolarStep(): ReactNode {
  return null
}
