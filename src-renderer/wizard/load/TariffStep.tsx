import type { ReactNode } from 'react'

export function TariffStep(): ReactNode {
  return null
}
