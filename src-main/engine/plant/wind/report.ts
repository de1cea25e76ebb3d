/** The first year's wind, and where its energy goes between the rotor and the connection. */

import { remembering } from '@engine/base/remembering'
import { maxOf, meanOf } from '@engine/base/sums'
import { change, stepsToConnection, total } from '@engine/plant/pv/report'
import type { Run } from '@engine/plant/run'
import { monthHourMeans, monthlyFlow } from '@engine/plant/views'
import { type Calendar, kwhOf, monthSteps, yearSteps } from '@engine/time/calendar'
import { repeatByDate } from '@engine/time/repeat'
import { range, sum } from '@shared/lists'
import { curveOf, turbineKw, windSizeKw } from '@shared/model/wind'
import { fromJanuary } from '@shared/model/years'
import type { WaterfallStep } from '@shared/results/solar'
import type { WindReport } from '@shared/results/wind'
import { embedded } from '@shared/schema/series'
import type { Wind } from '@shared/schema/wind'
import type { WindOutput } from './output'
import { powerAt } from './turbine'
import { windWarnings } from './warnings'

/** One turbine's energy at each stage of the model, and the wind that it stands in. */
const modelledYear = remembering(({ own, modelled }: WindOutput, source: Wind['source'], calendar: Calendar) => {
  if (!modelled || source.kind !== 'weather') return null
  const year = yearSteps(calendar, 0)
  const laidOut = (values: Float64Array): Float64Array => repeatByDate({ ...own, values }, calendar).slice(...year)
  const speeds = laidOut(modelled.hubSpeed)
  const hoursBySpeed = Array<number>(Math.min(40, Math.round(maxOf(speeds))) + 1).fill(0)
  for (const speed of speeds) hoursBySpeed[Math.min(hoursBySpeed.length - 1, Math.round(speed))] += calendar.stepHours
  const curve = curveOf(source)
  const monthly = range(0, 12).map((month) => meanOf(speeds, ...monthSteps(calendar, month)))
  return {
    standardKwh: kwhOf(calendar, laidOut(modelled.standardKw), year),
    grossKwh: kwhOf(calendar, laidOut(modelled.grossKw), year),
    resource: {
      hubSpeed: meanOf(speeds),
      monthlyHubSpeed: fromJanuary(calendar, monthly),
      airDensity: modelled.density && meanOf(laidOut(modelled.density)),
      hoursBySpeed,
      kwBySpeed: hoursBySpeed.map((_, speed) => powerAt(curve, speed)),
    },
  }
})

function description({ source }: Wind, { modelled }: WindOutput): string {
  if (source.kind === 'profile') return `Output file ${embedded(source.series).origin?.name ?? 'of one turbine'}`
  const curve = Array.isArray(source.powerCurve) ? 'Power curve' : 'Generic power curve'
  return `${curve} on ${modelled?.weather.origin?.name ?? 'the wind speed in the project'}`
}

/** Given a run that recorded its flows. */
export function windReport(run: Run, wind: Wind, output: WindOutput): WindReport {
  const { calendar, project } = run.plant
  const { turbines, yieldFactor } = wind
  const year = yearSteps(calendar, 0)
  const modelled = modelledYear(output, wind.source, calendar)
  const monthlyKwh = fromJanuary(calendar, monthlyFlow(run, 'windKw', 12))
  const netKwh = kwhOf(calendar, output.kw, year) * turbines
  const toNet: WaterfallStep[] = modelled
    ? [
        total('By the power curve', modelled.standardKwh * turbines),
        change('Air density', (modelled.grossKwh - modelled.standardKwh) * turbines),
        change('Wind losses', netKwh - modelled.grossKwh * turbines),
      ]
    : [total('Output in the file', netKwh)]
  const steps = [
    ...toNet,
    change('Yield adjustment', netKwh * (yieldFactor - 1)),
    change('Faults and outages', sum(monthlyKwh) - netKwh * yieldFactor),
    ...stepsToConnection(run, 'wind'),
  ].filter(({ kind, kwh }) => kind === 'total' || Math.abs(kwh) > 1e-9 * Math.abs(netKwh))
  const ratedKw = windSizeKw(project)
  const hours = (year[1] - year[0]) * calendar.stepHours
  const turbineShare = turbineKw(wind) > 0 ? kwhOf(calendar, output.kw, year) / turbineKw(wind) / hours : 0
  return {
    source: description(wind, output),
    ratedKw,
    capacityFactor: ratedKw > 0 ? sum(monthlyKwh) / ratedKw / hours : 0,
    monthlyKwh,
    meanKw: monthHourMeans(run, 'windKw', 0, 0),
    resource: modelled?.resource ?? null,
    // A file that nothing adjusts is the wind output itself.
    waterfall: steps[1].kind === 'total' ? steps.slice(1) : steps,
    warnings: windWarnings(run, wind, output, turbineShare),
  }
}
