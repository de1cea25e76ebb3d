import type { ReactNode } from 'react'

export function SiteOperationStep(): ReactNode {
  return null
}
