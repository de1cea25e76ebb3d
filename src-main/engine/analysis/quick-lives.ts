import type { Project } from '@shared/schema/project'

/** Whether a quick dispatch will do for searches and studies. With reserves it saves little, and its errors are uneven. */
export function isQuickEnough({ reserves }: Project): boolean {
  return reserves.length === 0
}
