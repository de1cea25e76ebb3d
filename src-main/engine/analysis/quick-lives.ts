import type { Project } from '@shared/schema/project'

/**
 * Whether the quick dispatch plans every year. With reserves it plans only key years, which change from one design or
 * trial to the next: the totals of two would differ by more than their inputs do.
 */
export function isQuickEveryYear({ reserves }: Project): boolean {
  return reserves.length === 0
}
