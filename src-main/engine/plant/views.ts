/** Summaries of recorded flows, for charts and reports. */

import { meanOf } from '@engine/base/sums'
import {
  dayOfStep,
  daySteps,
  HOURS_PER_DAY,
  kwhOf,
  meansByMonthHour,
  monthSteps,
  type Steps,
  slotParts,
  stepStamp,
  yearSteps,
} from '@engine/time/calendar'
import type { FlowWindow } from '@shared/api/simulation'
import { InputError } from '@shared/errors'
import { range } from '@shared/lists'
import { lifeText, yearName } from '@shared/model/years'
import { FLOW_NAMES, FLOWS, type FlowName, RESERVE_FLOWS, WIND_FLOWS } from '@shared/results/flows'
import { type Run, recordedFlows } from './run'
import { servingKwh } from './step-model'

export function byFlow<T>(valueFor: (flow: FlowName) => T): Record<FlowName, T> {
  return Object.fromEntries(FLOW_NAMES.map((flow) => [flow, valueFor(flow)])) as Record<FlowName, T>
}

function total(run: Run, flow: FlowName, steps: Steps): number {
  if (!run.plant.wind && WIND_FLOWS.includes(flow)) return 0
  if (!run.operation.reserves && RESERVE_FLOWS.includes(flow)) return 0
  if (!run.plant.network && flow === 'networkLossKw') return 0
  const values = recordedFlows(run)[flow]
  return FLOWS[flow].role === 'level' ? meanOf(values, ...steps) : kwhOf(run.plant.calendar, values, steps)
}

export function yearlyFlow(run: Run, flow: FlowName): number[] {
  const { calendar } = run.plant
  return Array.from({ length: calendar.years }, (_, year) => total(run, flow, yearSteps(calendar, year)))
}

export function monthlyFlow(run: Run, flow: FlowName, months = run.plant.calendar.years * 12): number[] {
  return Array.from({ length: months }, (_, month) => total(run, flow, monthSteps(run.plant.calendar, month)))
}

/** By month and hour of standard time. Years count from 0, and both ends are included. */
export function monthHourMeans(run: Run, flow: FlowName, firstYear: number, lastYear: number): number[][] {
  const { calendar } = run.plant
  if (firstYear > lastYear || lastYear >= calendar.years) {
    throw new InputError(
      `Choose years from ${yearName(calendar, 0)} to ${yearName(calendar, calendar.years - 1)}, the earlier first.`,
    )
  }
  return meansByMonthHour(calendar, recordedFlows(run)[flow], firstYear, lastYear + 1)
}

/** The first year's selling price by month and hour of the local clock, as a tariff is written. */
export function priceMap({ plant: { calendar }, operation }: Run): number[][] {
  const [sums, counts] = [0, 1].map(() => range(0, 12).map(() => Array<number>(HOURS_PER_DAY).fill(0)))
  for (let step = 0, end = yearSteps(calendar, 0)[1]; step < end; step++) {
    const { month, hour } = slotParts(calendar.clockSlot[step])
    sums[month][hour] += operation.sellPrice[step]
    counts[month][hour]++
  }
  return sums.map((byHour, month) => byHour.map((sum, hour) => sum / counts[month][hour]))
}

/**
 * Reads a flow in rows of `minutes`, counted from the start of the life: its mean, or the stored energy at the row's
 * end. Through rows shorter than the simulated step, a flow is held.
 */
export function flowReader(run: Run, flow: FlowName, minutes: number): (row: number) => number {
  const { stepMinutes } = run.plant.calendar
  const values = recordedFlows(run)[flow]
  if (minutes >= stepMinutes) {
    const steps = minutes / stepMinutes
    if (flow === 'storedKwh') return (row) => values[(row + 1) * steps - 1]
    return (row) => meanOf(values, row * steps, (row + 1) * steps)
  }
  const rows = stepMinutes / minutes
  const called = run.operation.reserves?.called
  return (row) => {
    const [step, part] = [Math.floor(row / rows), row % rows]
    if (flow === 'storedKwh') {
      const flowKw = run.cellsKw[step] + (called ? called.chargeKw[step] - called.drawKw[step] : 0)
      return values[step] - (flowKw * (rows - 1 - part) * minutes) / 60
    }
    // Capacity is lost at midnight, all at once.
    if (flow === 'fadeLossKw') return part === 0 ? values[step] * rows : 0
    return values[step]
  }
}

export function flowWindow(run: Run, firstDay: number, days: number): FlowWindow {
  const { calendar, limits } = run.plant
  if (firstDay >= calendar.days) throw new InputError(`Choose a day of the plant's life, ${lifeText(calendar)}.`)
  const { stepMinutes } = run.plant.project.site
  const perStep = calendar.stepMinutes / stepMinutes
  const [from, to] = daySteps(calendar, firstDay, Math.min(calendar.days, firstDay + days))
  const rows = range(from * perStep, to * perStep)
  return {
    stepMinutes,
    time: rows.map((row) => stepStamp(calendar, row / perStep)),
    flows: byFlow((flow) => rows.map(flowReader(run, flow, stepMinutes))),
    scheduledKw: rows.map((row) => run.netKw[Math.floor(row / perStep)]),
    usableKwh: rows.map((row) => servingKwh(run, dayOfStep(calendar, row / perStep))),
    exportLimitKw: limits && rows.map((row) => limits.exportKw[Math.floor(row / perStep)]),
  }
}
