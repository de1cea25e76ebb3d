/** A life's totals by calendar year, where its own years start in another month than January. */
import { range } from '@shared/lists'
import { startsInJanuary } from '@shared/model/years'
import { EXTREME_TOTALS } from '@shared/results/simulation'
import { arraysFor } from './base/arrays'
import { closeMonths } from './evaluate'
import { type Run, TOTAL_NAMES, type Totals } from './plant/run'
import { settle } from './plant/settle/settle'
import { calendarParts, kwhOf, type Months, monthSteps } from './time/calendar'

/** Leaves the totals of some months of a year in `into`. It is called for the months of the life in their order. */
type PartFiller = (into: Totals, year: number, months: Months) => void

function settledAgain(life: Run): PartFiller {
  const run: Run = { ...life, flows: null, storedKwh: 0, gridShare: 0 }
  const { calendar } = run.plant
  return (totals, year, months) => {
    Object.assign(run, { totals })
    settle(run, year, calendar.monthStartDay[months[0]], calendar.monthStartDay[months[1]])
    const { pv, wind } = run.generation.byKind
    if (pv) totals.pvKwh[year] = kwhOf(calendar, pv, monthSteps(calendar, ...months))
    if (wind) totals.windKwh[year] = kwhOf(calendar, wind, monthSteps(calendar, ...months))
    closeMonths(run, year, months)
  }
}

function sharedEvenly({ totals }: Run): PartFiller {
  return (into, year, [from, to]) => {
    for (const name of TOTAL_NAMES)
      into[name][year] = totals[name][year] * (EXTREME_TOTALS[name] ? 1 : (to - from) / 12)
  }
}

/** An estimate may have no flows for some years, so its years are shared out by their months. */
export function byCalendarYear(run: Run, estimate: boolean): Totals {
  const { calendar } = run.plant
  if (startsInJanuary(calendar)) return run.totals
  const fill = estimate ? sharedEvenly(run) : settledAgain(run)
  const sums = arraysFor(TOTAL_NAMES, calendar.years + 1)
  for (const year of range(0, calendar.years)) {
    for (const { calendarYear, months } of calendarParts(calendar, year)) {
      const part = arraysFor(TOTAL_NAMES, calendar.years)
      fill(part, year, months)
      const isBegun = calendarYear === year && year > 0
      for (const name of TOTAL_NAMES) {
        const [sofar, value] = [sums[name][calendarYear], part[name][year]]
        sums[name][calendarYear] = isBegun ? (EXTREME_TOTALS[name]?.(sofar, value) ?? sofar + value) : value
      }
    }
  }
  return sums
}
