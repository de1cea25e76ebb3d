/** Which source gives way. A kWh at the connection sells at one price, so only the production credit tells them apart. */
import { productionCreditOf } from '@shared/model/finance-terms'
import type { Project } from '@shared/schema/project'
import type { SourceKind } from './generators'

/** The source that loses less by a kWh curtailed in this year. Null if both lose the same. */
export function firstCurtailed(project: Project, year: number): SourceKind | null {
  const gap = productionCreditOf(project, 'wind', year) - productionCreditOf(project, 'pv', year)
  return gap === 0 ? null : gap < 0 ? 'wind' : 'pv'
}

/** The wind's part of `kw`, taken from the `first` source while it lasts, or else from both in proportion. */
export function windPartKw(kw: number, pvKw: number, windKw: number, first: SourceKind | null): number {
  if (kw <= 0 || windKw <= 0) return 0
  if (first === 'wind') return kw < windKw ? kw : windKw
  if (first === 'pv') return kw > pvKw ? kw - pvKw : 0
  return (kw * windKw) / (pvKw + windKw)
}
