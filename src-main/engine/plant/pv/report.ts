/** The first year's yield, and where the energy goes between the sky and the connection. */

import { remembering } from '@engine/base/remembering'
import { meanOf, sumOf } from '@engine/base/sums'
import type { SourceKind } from '@engine/plant/generators'
import { type Run, recordedFlows } from '@engine/plant/run'
import { monthHourMeans } from '@engine/plant/views'
import { type Calendar, kwhOf, monthOfLife, monthSteps, yearSteps } from '@engine/time/calendar'
import { repeatByDate } from '@engine/time/repeat'
import { stepOf } from '@shared/files/series-steps'
import { sharesConverter } from '@shared/model/finance-terms'
import type { SolarReport, WaterfallStep } from '@shared/results/solar'
import type { Pv } from '@shared/schema/pv'
import { STAGES, type Stage } from './model'
import type { PvOutput } from './output'
import type { Yield } from './yield'

type ByMonth = Partial<Record<Stage | 'airCelsius', number[]>>

const firstYearByMonth = remembering(({ stages, clock, airCelsius }: Yield, life: Calendar): ByMonth => {
  // Which of several years comes first depends on the whole life.
  const isOneYear = stages.output.length * stepOf(clock) < 2 * 8700 * 60
  const calendar = isOneYear ? { ...life, years: 1, steps: yearSteps(life, 0)[1] } : life
  const byMonth = (values: ArrayLike<number>, reduce: typeof sumOf): number[] => {
    const hours = repeatByDate({ ...clock, values }, calendar)
    return Array.from({ length: 12 }, (_, month) =>
      reduce(hours, ...monthSteps(calendar, monthOfLife(calendar, 0, month))),
    )
  }
  const kwh: typeof sumOf = (kw, from, to) => sumOf(kw, from, to) * calendar.stepHours
  const sums = Object.entries(stages).map(([stage, values]) => [stage, byMonth(values, kwh)])
  return { ...Object.fromEntries(sums), airCelsius: airCelsius ? byMonth(airCelsius, meanOf) : undefined }
})

/** What the step that ends in each stage is called. */
const STEP_LABELS: Record<Stage, string> = {
  horizontal: 'Light on the horizontal',
  plane: 'Tilt and tracking',
  shaded: 'Row shading',
  transmitted: 'Reflection',
  withRear: 'Light on the back',
  cool: 'Weak light and spectrum',
  warm: 'Cell temperature',
  dc: 'System losses',
  inverted: 'Inverter',
  clipped: 'Clipping',
  output: 'Night consumption',
}

export const total = (label: string, kwh: number): WaterfallStep => ({ label, kind: 'total', kwh })
export const change = (label: string, kwh: number): WaterfallStep => ({ label, kind: 'change', kwh })

function stepsToTerminals(months: ByMonth, factor: number): WaterfallStep[] {
  const kwh = (stage: Stage): number => sumOf(months[stage] ?? []) * factor
  if (months.horizontal) {
    return STAGES.map((stage, i) =>
      i === 0 ? total(STEP_LABELS[stage], kwh(stage)) : change(STEP_LABELS[stage], kwh(stage) - kwh(STAGES[i - 1])),
    )
  }
  if (!months.plane) return [total('Output in the file', kwh('output'))]
  return [total('Light on the modules', kwh('plane')), change('Losses in PVGIS', kwh('output') - kwh('plane'))]
}

/** From one source's terminals. The other joins it there, since they share all that follows. */
export function stepsToConnection(run: Run, source: SourceKind): WaterfallStep[] {
  const { calendar, efficiencies, project } = run.plant
  const flows = recordedFlows(run)
  const kwh = (kw: Float64Array | Float32Array): number => kwhOf(calendar, kw, yearSteps(calendar, 0))
  const nightKw = run.generation.kw.slice(...yearSteps(calendar, 0)).map((kw) => Math.max(0, -kw))
  const outputs = [total('PV output', kwh(flows.pvKw)), total('Wind output', kwh(flows.windKw))]
  const [own, other] = source === 'pv' ? outputs : outputs.reverse()
  const network = run.plant.network
  const steps = [
    own,
    change(other.label, other.kwh),
    change('Curtailed', -kwh(flows.curtailedKw)),
    change(
      sharesConverter(project) ? (network ? 'Converter' : 'Converter and transformer') : 'Transformers',
      -kwh(flows.pvLossKw),
    ),
    change('Night consumption supplied', kwh(nightKw) / (network?.terminals.efficiencies ?? efficiencies).pvToGrid),
    change('Battery, net', kwh(flows.batteryExportKw) - kwh(flows.pvToBatteryKw) - kwh(flows.windToBatteryKw)),
  ]
  const end = total(project.load ? 'Delivered to site and grid' : 'Exported to the grid', run.totals.deliveredKwh[0])
  // The rest of a network's loss falls on the battery's flows, or is imported.
  const borneKwh = end.kwh - sumOf(steps.map((step) => step.kwh))
  return [...steps, ...(network ? [change('Network', borneKwh)] : []), end]
}

/** Given a run that recorded its flows. */
export function solarReport(run: Run, pv: Pv, { made, factor, warnings }: PvOutput): SolarReport {
  const months = firstYearByMonth(made, run.plant.calendar)
  const outputKwh = sumOf(months.output ?? []) * factor
  const [{ kwhByYear, unavailableKwhByYear }] = run.plant.generators
  const unavailableKwh = unavailableKwhByYear?.[0] ?? 0
  const adjustedKwh = kwhByYear[0] + unavailableKwh
  const specificYieldKwhPerKw = kwhByYear[0] / pv.peakKw
  const planeKwhPerM2 = sumOf(months.plane ?? [])
  const steps = [
    ...stepsToTerminals(months, factor * run.pvScale),
    change('Yield adjustment', (adjustedKwh - outputKwh) * run.pvScale),
    change('Faults and outages', -unavailableKwh * run.pvScale),
    ...stepsToConnection(run, 'pv'),
  ].filter(({ kind, kwh }) => kind === 'total' || Math.abs(kwh) > 1e-9 * Math.abs(outputKwh))
  return {
    source: made.description,
    synthetic: pv.source.kind === 'monthly',
    specificYieldKwhPerKw,
    performanceRatio: planeKwhPerM2 > 0 ? specificYieldKwhPerKw / planeKwhPerM2 : null,
    horizontalKwhPerM2: months.horizontal ?? null,
    planeKwhPerM2: months.plane ?? null,
    airCelsius: months.airCelsius ?? null,
    meanKw: monthHourMeans(run, 'pvKw', 0, 0),
    // A file that nothing adjusts is the PV output itself.
    waterfall: steps[1].kind === 'total' ? steps.slice(1) : steps,
    warnings,
  }
}
