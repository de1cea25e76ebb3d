import type { SolarReport } from '../../../src-shared/results/solar'
import type { Project } from '../../../src-shared/schema/project'
import type { Pv } from '../../../src-shared/schema/pv'
import { embedded } from '../../../src-shared/schema/series'
import type { Calendar } from '../calendar/calendar'
import { repeatByDate } from '../calendar/repeat'
import type { Run } from '../simulation/run'

export interface PvOutput {
  /** Every hour of the life at the PV's own terminals, before scale, yield adjustment and degradation. Read only. */
  kw: Float64Array
  /** Hourly air temperature in °C over the life, where the source has weather. */
  airTemperature: (() => Float64Array) | null
  /** Given a run that recorded its flows. */
  report: (run: Run) => SolarReport
  warnings: string[]
}

export function pvOutputOf(_project: Project, pv: Pv, calendar: Calendar): PvOutput {
  const kw = repeatByDate(embedded(pv.source.series), calendar)
  const report = (run: Run): SolarReport => ({
    specificYieldKwhPerKw: run.totals.pvKwh[0] / (pv.peakKw * run.pvScale || 1),
  })
  return { kw, airTemperature: null, report, warnings: [] }
}
