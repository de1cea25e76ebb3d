/** What outages, timed limits and losses that vary take in each year, from a run that recorded its flows. */
import { meanOf } from '@engine/base/sums'
import type { SourceKind } from '@engine/plant/generators'
import { type Run, recordedFlows } from '@engine/plant/run'
import { StepModel } from '@engine/plant/step-model'
import { dayOfStep, type Steps, yearStartDay, yearSteps } from '@engine/time/calendar'
import { range } from '@shared/lists'
import type { ServiceYear } from '@shared/results/service'
import { HeldBack, heldBackKw } from './held-back'
import { timedLimitsOf } from './limits'

function unavailableKwh({ plant, pvScale }: Run, kind: SourceKind, year: number): number | null {
  const generator = plant.generators.find((each) => each.kind === kind)
  if (!generator?.unavailableKwhByYear) return null
  const scale = kind === 'pv' ? pvScale : (plant.project.wind?.turbines ?? 0)
  return generator.unavailableKwhByYear[year] * scale
}

/** On the days that there is a battery. */
function batteryAvailability({ plant: { service, calendar }, fleet }: Run, year: number): number | null {
  if (!service) return null
  const days = range(yearStartDay(calendar, year), yearStartDay(calendar, year + 1))
  const shares = days.filter((day) => fleet.usableKwh[day] > 0).map((day) => service.power[day])
  return shares.length > 0 ? meanOf(shares) : null
}

/** What is curtailed counts first as the order's, then as that of the limit that would hold without it. */
function curtailment(run: Run, [from, to]: Steps): Pick<ServiceYear, 'limitedKwh' | 'orderedKwh' | 'orderedHours'> {
  const { project, calendar } = run.plant
  const { grid, load } = project
  if (!grid.limits && !grid.curtailment) return { limitedKwh: null, orderedKwh: null, orderedHours: null }
  const { exportKw, unorderedExportKw } = run.plant.limits ?? timedLimitsOf(grid, load?.limits ?? null, calendar)
  const { loadKw } = recordedFlows(run)
  const heldBack = new HeldBack(run, from)
  let limited = 0
  let ordered = 0
  let steps = 0
  for (let step = from; step < to; step++) {
    if (exportKw[step] < unorderedExportKw[step]) steps++
    else if (exportKw[step] >= grid.exportKw) continue
    heldBack.setStep(step)
    const curtailedKw = heldBack.curtailedKw(step)
    const spareKw = heldBack.aloneKw(step) - loadKw[step]
    const orderedKw = Math.min(curtailedKw, heldBackKw(spareKw, unorderedExportKw[step], exportKw[step]))
    ordered += orderedKw
    limited += Math.min(curtailedKw - orderedKw, heldBackKw(spareKw, grid.exportKw, unorderedExportKw[step]))
  }
  return {
    limitedKwh: grid.limits && limited * calendar.stepHours,
    orderedKwh: grid.curtailment && ordered * calendar.stepHours,
    orderedHours: grid.curtailment && steps * calendar.stepHours,
  }
}

/** Sums of kW: what passed the converter, the parts that lay beyond its curve, and what part load lost. */
export class ConverterTally {
  passed = 0
  below = 0
  above = 0
  extraLoss = 0

  add(kw: number, lossKw: number, points: Float64Array, ratedKw: number): void {
    this.passed += kw
    this.extraLoss += lossKw
    if (kw < points[0] * ratedKw) this.below += kw
    // A battery that is rated at the connection or the cells loads its converter a little beyond that figure.
    else if (kw > 1.1 * points[points.length - 1] * ratedKw) this.above += kw
  }
}

export function converterTally(run: Run, [from, to]: Steps): ConverterTally | null {
  const { cellsKw, netKw, plant } = run
  const { gridChargeKw } = recordedFlows(run)
  const called = run.operation.reserves?.called
  const model = new StepModel(run)
  const curve = model.partLoad
  if (!curve) return null
  const tally = new ConverterTally()
  for (let step = from; step < to; step++) {
    if (step % plant.calendar.stepsPerDay === 0) model.setDay(dayOfStep(plant.calendar, step))
    model.setStep(step)
    const outKw = model.isShared ? netKw[step] : model.outKw(-cellsKw[step])
    const boughtKw = gridChargeKw[step] * model.gridToCells - (called ? called.chargeKw[step] : 0)
    const inKw = model.isShared ? curve.trueChargeKw(boughtKw) : cellsKw[step]
    if (outKw > 0) tally.add(outKw, curve.straightOutKw(outKw) - outKw, curve.outPoints, curve.ratedKw)
    if (inKw > 0) tally.add(inKw, curve.straightChargeKw(inKw) - inKw, curve.chargePoints, curve.ratedKw)
  }
  return tally
}

function temperatureKwh({ plant: { project, calendar, aux }, fleet, cellsKw }: Run, [from, to]: Steps): number | null {
  const { storage } = project
  if (!aux || !storage) return null
  let sum = 0
  for (let step = from; step < to; step++) {
    const share = cellsKw[step] === 0 ? storage.auxIdle : storage.auxActive
    sum += fleet.nameplateKwh[dayOfStep(calendar, step)] * share * (aux.factor[step] - 1)
  }
  return sum * calendar.stepHours
}

export function serviceReport(run: Run): ServiceYear[] | null {
  const { calendar } = run.plant
  const years = range(0, calendar.years).map((year): ServiceYear => {
    const steps = yearSteps(calendar, year)
    const converter = converterTally(run, steps)
    return {
      pvUnavailableKwh: unavailableKwh(run, 'pv', year),
      windUnavailableKwh: unavailableKwh(run, 'wind', year),
      batteryAvailability: batteryAvailability(run, year),
      ...curtailment(run, steps),
      partLoadKwh: converter && converter.extraLoss * calendar.stepHours,
      temperatureKwh: temperatureKwh(run, steps),
    }
  })
  return years.some((year) => Object.values(year).some((figure) => figure !== null)) ? years : null
}
