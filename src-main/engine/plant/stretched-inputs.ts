/** Where the simulation had to go beyond what an input says. */

import { datedYears, isForecast, type Stepped } from '@engine/time/repeat'
import { formatEnergy, formatNumber, formatPercent, formatPower } from '@shared/format'
import { healthAtAge } from '@shared/model/health-tables'
import { deliveredKwh, newCells, ratedKwh, sizingPowerKw } from '@shared/model/plant'
import { lastYearOf } from '@shared/model/years'
import { valueAt } from '@shared/paths'
import { listInputs } from '@shared/schema/describe'
import type { Project } from '@shared/schema/project'
import { fileKindOf } from '@shared/schema/series'
import { cyclesPerYear } from './cycles'
import type { Run } from './run'

/** A size that misses what was asked for by more than this share is reported. */
const SIZE_TOLERANCE = 0.05
/** What a warranty table is taken to assume if it does not say. The margin is wider then, as this is a guess. */
const USUAL_CYCLES = { perYear: 365, margin: 1.2 }
const STATED_CYCLES_MARGIN = 1.05

/** The years that the oldest install is in service, the last one begun included. */
function longestService({ plan, endMonths }: Run): number {
  return Math.max(0, ...plan.map(({ month }, i) => Math.ceil((endMonths[i] - month) / 12)))
}

function healthTable(run: Run): string[] {
  const { storage } = run.plant.project
  if (storage?.ageing.kind !== 'table') return []
  const { health } = storage.ageing
  const [lastAge, years] = [health.length - 1, longestService(run)]
  if (years <= Math.max(1, lastAge)) return []
  const fade = health[lastAge] - healthAtAge(health, lastAge + 1)
  const beyond =
    fade > 0
      ? `the fade of its last year, ${formatNumber(fade * 100, 2, 'en-US')} points, goes on, down to ${formatPercent(healthAtAge(health, years), 0, 'en-US')}`
      : 'the battery does not fade at all'
  return [
    `The health table ends at age ${lastAge}, before the battery does, at ${years}. Beyond it ${beyond}. Extend the table, or retire the blocks.`,
  ]
}

function healthTables(run: Run): string[] {
  const { storage } = run.plant.project
  if (storage?.ageing.kind !== 'family') return []
  const years = longestService(run)
  const ends = storage.ageing.tables.flatMap(({ cyclesPerYear, health }) =>
    health.length <= years
      ? `at age ${health.length - 1} for ${formatNumber(cyclesPerYear, 0, 'en-US')} cycles a year`
      : [],
  )
  if (ends.length === 0) return []
  return [
    `The health tables end before the battery does, at ${years}: ${ends.join(', ')}. Beyond its end, the fade of a table's last year goes on. Extend the tables, or retire the blocks.`,
  ]
}

function warrantyCycles(run: Run): string[] {
  const { storage, site } = run.plant.project
  if (storage?.ageing.kind !== 'table' || storage.ageing.health.length < 2) return []
  const stated = storage.ageing.cyclesPerYear
  const cycles = cyclesPerYear(run, 0, site.years) ?? 0
  if (cycles <= (stated ? stated * STATED_CYCLES_MARGIN : USUAL_CYCLES.perYear * USUAL_CYCLES.margin)) return []
  const assumed = stated
    ? `the health table assumes ${formatNumber(stated, 0, 'en-US')}`
    : 'a warranty table usually assumes one cycle a day'
  return [
    `The battery does ${formatNumber(cycles, 0, 'en-US')} cycles a year, and ${assumed}. It would fade faster than shown, and may void the warranty. Set a cycle limit, use the table for this many cycles, or age it from use.`,
  ]
}

/** Tables by year whose last value holds. One of a single value is a constant, and ends nowhere. */
function heldTables(run: Run): string[] {
  const { project } = run.plant
  const { years } = project.site
  const lastPurchase = Math.floor((run.plan.at(-1)?.month ?? -1) / 12) + 1
  const yearsNeeded: [path: string, name: string, years: number][] = [
    ['storage.roundTrip', 'round-trip efficiency', longestService(run)],
    ['storage.depthOfDischarge', 'depth of discharge', longestService(run)],
    ['storage.guarantee.usableKwh', 'guaranteed energy', Math.min(years, project.storage?.guarantee?.years ?? 0)],
    ['market.yearlyFactors', 'price curve', years],
    ['costs.battery.capexByYear', 'battery price', lastPurchase],
  ]
  return yearsNeeded.flatMap(([path, name, needed]) => {
    const table = valueAt(project, path)
    if (!Array.isArray(table) || table.length < 2 || table.length >= needed) return []
    return [
      `The ${name} table ends after ${table.length} of the ${needed} years that need it. Its last value holds from then on.`,
    ]
  })
}

/** A weather series keeps its values under `ghi`, and wind data under `windSpeed`. */
function yearsOf(series: unknown, offsetMinutes: number): number[] {
  const values = valueAt(series, 'values') ?? valueAt(series, 'ghi') ?? valueAt(series, 'windSpeed')
  return Array.isArray(values) ? datedYears({ ...(series as Stepped), values }, offsetMinutes) : []
}

function datedSeries({ plant: { project, calendar } }: Run): string[] {
  const [first, last] = [calendar.startYear, lastYearOf(calendar)]
  return listInputs(project).flatMap(({ spec, value }) => {
    const years = fileKindOf(spec) ? yearsOf(value, calendar.standardOffsetMinutes) : []
    const [from, to] = [years[0], years[years.length - 1]]
    if (years.length < 2 || (from <= first && to >= last)) return []
    if (!isForecast(years)) {
      return to < first
        ? []
        : [`${spec.label}: its years ${from} to ${to} do not cover the plant's life, so they repeat in turn.`]
    }
    return [
      from > first &&
        `${spec.label}: the forecast starts in ${from}, after the plant does. That year stands for those before it.`,
      to < last &&
        `${spec.label}: the forecast ends in ${to}, before the plant does, in ${last}. Its last year holds from then on.`,
    ].filter((warning) => warning !== false)
  })
}

function unsaidMoney({ plant: { project, calendar } }: Run): string[] {
  const { market, finance } = project
  if (market.kind !== 'series') return []
  const years = yearsOf(market.series, calendar.standardOffsetMinutes)
  if (market.money === 'nominal' && years.length === 0)
    return ['The prices are said to be nominal, but have no dates, so they are escalated as real prices are.']
  if (market.money !== null || !isForecast(years)) return []
  const escalation = formatPercent(market.escalation ?? finance.revenueEscalation ?? finance.inflation, 1, 'en-US')
  return [
    `The price forecast is taken as real, and escalated by ${escalation} a year. If it is in nominal money, that counts inflation twice. Say which it is under "Real or nominal".`,
  ]
}

function roundedSize(project: Project, { plan, powerKw }: Run): string[] {
  const { storage } = project
  if (!storage || Array.isArray(storage.plan)) return []
  const cells = newCells(storage, plan[0]?.month === 0 ? plan[0].blocks : 0)
  const advice = `in whole blocks of ${formatEnergy(storage.blockKwh, 'en-US')}`
  if ('energyKwh' in storage.plan) {
    const [asked, built] = [storage.plan.energyKwh, ratedKwh(project, cells, powerKw)]
    if (Math.abs(built - asked) <= SIZE_TOLERANCE * asked) return []
    return [
      `The battery is rounded from ${formatEnergy(asked, 'en-US')} to ${formatEnergy(built, 'en-US')}, ${advice}.`,
    ]
  }
  const kw = sizingPowerKw(project, storage)
  const [asked, built] = [storage.plan.hours, deliveredKwh(project, cells, powerKw) / kw]
  if (kw === 0 || Math.abs(built - asked) <= SIZE_TOLERANCE * asked) return []
  return [
    `The battery is rounded from ${asked} h to ${formatNumber(built, 2, 'en-US')} h at ${formatPower(kw, 'en-US')}, ${advice}. Choose another block size, or list the installs.`,
  ]
}

export function stretchedInputs(run: Run): string[] {
  const found = [healthTable, healthTables, warrantyCycles, heldTables, datedSeries, unsaidMoney].flatMap((find) =>
    find(run),
  )
  return [...roundedSize(run.plant.project, run), ...found]
}
