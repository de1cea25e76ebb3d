import type { ReactNode } from 'react'

export function PlatformLayer(): ReactNode {
  return null
}
