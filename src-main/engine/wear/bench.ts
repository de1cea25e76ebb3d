import type { Run } from '@engine/plant/run'
import type { Design } from '@shared/model/plant'
import { revenueEscalationOf } from '@shared/model/revenue-streams'
import type { Project } from '@shared/schema/project'

/** The simulation, as the pricing of wear borrows it. */
export interface Bench {
  project: Project
  /** Sets the run to a design's first day. */
  begin: (design: Design) => Run
  simulateYear: (run: Run, year: number) => void
  /** Whether its operation has `probe`. */
  canProbe: boolean
}

/** A wear cost for each year, per kWh drawn, without the market's escalation. */
export type Prices = readonly number[]

/** From the money that a dispatch weighs to that of a year. */
export function marketIndex(project: Project, year: number): number {
  const own = project.market.kind === 'retail' ? null : project.market.escalation
  return (1 + (own ?? revenueEscalationOf(project))) ** year
}
