import type { ReactNode } from 'react'

export function SiteStep(): ReactNode {
  return null
}
