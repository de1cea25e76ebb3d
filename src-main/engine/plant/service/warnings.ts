/** Where outages, orders and the curves of losses are stretched, or do less than their user may think. */
import { maxOf, minOf } from '@engine/base/sums'
import type { Run } from '@engine/plant/run'
import { daysOfDate } from '@engine/time/dates'
import { byClock, windowHolds } from '@engine/time/time-of-use'
import { formatNumber, formatPercent, formatPower } from '@shared/format'
import { converterRatingKw } from '@shared/model/converter'
import { lifeText } from '@shared/model/years'
import { valueAt } from '@shared/paths'
import { ASSETS, type Asset } from '@shared/schema/availability'
import { inputAt } from '@shared/schema/describe'
import { specOf } from '@shared/schema/field'
import { orderSteps } from './limits'
import { converterTally } from './report'

/** A smaller share of the energy, or of the hours, beyond a curve's end moves no result. */
const LEAST_SHARE = 0.01

const percent = (share: number): string => formatPercent(share, share < 0.1 ? 1 : 0, 'en-US')

function beyondConverterCurve(run: Run): string[] {
  const { project, calendar } = run.plant
  const points = project.storage?.converterCurve?.points
  const tally = points && converterTally(run, [0, calendar.steps])
  if (!points || !tally) return []
  const rating = formatPower(converterRatingKw(project, run.powerKw, run.pvScale), 'en-US')
  const ends = [
    {
      side: 'below',
      kw: tally.below,
      point: points[0],
      advice: 'A real converter is less efficient there: add a point.',
    },
    {
      side: 'above',
      kw: tally.above,
      point: points[points.length - 1],
      advice: 'Extend the curve, or check the rating.',
    },
  ]
  return ends
    .filter(({ kw }) => kw > LEAST_SHARE * tally.passed)
    .map(
      ({ side, kw, point, advice }) =>
        `${percent(kw / tally.passed)} of the converter's energy passes ${side} its curve's end, at ${percent(point.load)} of ${rating}, and is given the efficiency there. ${advice}`,
    )
}

function beyondTemperatures({ plant: { project, aux } }: Run): string[] {
  const points = project.storage?.auxTemperature?.points
  if (!points || !aux) return []
  const [low, high] = [points[0].celsius, points[points.length - 1].celsius]
  const share = aux.celsius.reduce((steps, each) => steps + Number(each < low || each > high), 0) / aux.celsius.length
  if (share < LEAST_SHARE) return []
  const [coldest, hottest] = [minOf(aux.celsius), maxOf(aux.celsius)].map((each) => formatNumber(each, 0, 'en-US'))
  return [
    `The air is from ${coldest} to ${hottest} °C, and in ${percent(share)} of the hours beyond the auxiliary load's table of ${low} to ${high} °C. The factor at its end holds there. Extend the table.`,
  ]
}

/** `Orders 2 and 5`, for those of a list that are picked. */
function named(noun: string, picked: boolean[]): string | null {
  const numbers = picked.flatMap((isPicked, i) => (isPicked ? String(i + 1) : []))
  if (numbers.length === 0) return null
  if (numbers.length > 8) return `${numbers.length} ${noun.toLowerCase()}s`
  return `${noun}${numbers.length > 1 ? 's' : ''} ${new Intl.ListFormat('en-US').format(numbers)}`
}

function withoutEffect({ plant: { project, calendar } }: Run): string[] {
  const { availability, grid, site } = project
  const outages = availability?.outages ?? []
  const orders = grid.curtailment?.orders ?? []
  const isOutside = outages.map((outage) =>
    daysOfDate(calendar, outage).every((day) => day >= calendar.days || day + outage.days <= 0),
  )
  const outside = [
    named('Planned outage', isOutside),
    named(
      'Order',
      orders.map((order) => orderSteps(order, calendar).length === 0),
    ),
  ]
  const lacking = (Object.keys(ASSETS) as Asset[]).filter(
    (asset) => !project[asset] && availability && (availability[asset] < 1 || outages.some(({ of }) => of === asset)),
  )
  const ordersExport =
    grid.curtailment?.exportSeries || orders.some(({ exportKw }) => (exportKw ?? Infinity) < grid.exportKw)
  return [
    ...outside.flatMap((names) =>
      names ? `${names}: outside the plant's life, ${lifeText(site)}, and so left out.` : [],
    ),
    ...lacking.map((asset) => `${ASSETS[asset]}: the plant has none, so its availability and outages change nothing.`),
    ...(grid.curtailment?.pay && !ordersExport
      ? ['No order lowers the export limit, so no curtailed energy is paid for.']
      : []),
  ]
}

/** The losses of a modelled source hold an allowance for downtime, unless the user has changed them. */
function countedTwice({ plant: { project } }: Run): string[] {
  return (['pv', 'wind'] as const).flatMap((asset) => {
    const input = inputAt(project, `${asset}.source.losses`)
    if (!input || !project[asset] || (project.availability?.[asset] ?? 1) === 1) return []
    const { label, default: usual } = specOf(input)
    if (valueAt(project, `${asset}.source.losses`) !== usual) return []
    return `${label} are at their default of ${percent(Number(usual))}, which allows for downtime too. Lower them, or the ${asset === 'pv' ? 'PV' : 'wind'} availability counts it twice.`
  })
}

/** A penalty or a peak comes from the days on which all of the battery fails, not from its mean availability. */
function evenFaults({ plant: { project, service }, plan }: Run): string[] {
  const { contracts, market } = project
  const hasPeaks = market.kind === 'retail' && market.demandCharges.length > 0
  if (!service || service.unfaulted === 1 || plan.length === 0 || !(contracts.firm || hasPeaks)) return []
  return [
    `Faults take ${percent(1 - service.unfaulted)} of the battery at all times, and never all of it, which flatters ${hasPeaks ? 'the savings on demand charges' : "the firm block's deliveries"}. If it can fail as a whole, let faults take out whole days.`,
  ]
}

function firmBeyondLimit({ plant: { project, calendar, limits } }: Run): string[] {
  const { firm } = project.contracts
  if (!firm || !limits) return []
  const years = Math.min(firm.years, calendar.years)
  const isOwed = byClock(calendar, (slot) => Number(windowHolds(firm, slot)))
  let steps = 0
  for (let step = 0; step < calendar.monthStartDay[years * 12] * calendar.stepsPerDay; step++)
    if (isOwed[step] && limits.exportKw[step] < firm.powerKw) steps++
  if (steps === 0) return []
  return [
    `In ${formatNumber(steps * calendar.stepHours, 0, 'en-US')} hours of its term the export limit is below the firm block. The shortfall is charged then too, though a contract may excuse it.`,
  ]
}

export function serviceWarnings(run: Run): string[] {
  return [beyondConverterCurve, beyondTemperatures, withoutEffect, countedTwice, evenFaults, firmBeyondLimit].flatMap(
    (find) => find(run),
  )
}
