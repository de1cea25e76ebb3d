/** Turns URDB's month-by-hour tables into the few time windows that a person would write. */
import { MONTH_NAMES } from '../../src-shared/format'
import type { EnergyPeriod } from '../../src-shared/schema/tariff'

type Window = EnergyPeriod['windows'][number]

/** The period of each hour in each month. */
export interface Week {
  weekdays: number[][]
  weekends: number[][]
}

const WEEKDAYS: Window['days'] = ['mon', 'tue', 'wed', 'thu', 'fri']
const WEEKEND: Window['days'] = ['sat', 'sun']

/** The stretches where `holds`, as `[from, to]`; one that runs through the end into the start is one stretch. */
function stretches(holds: boolean[]): [number, number][] {
  const starts = [...holds.keys()].filter((i) => holds[i] && !holds[i - 1])
  const found = starts.map((from): [number, number] => [from, [...holds, false].indexOf(false, from)])
  const wraps = found.length > 1 && holds[0] && holds[holds.length - 1]
  return wraps ? [...found.slice(1, -1), [found[found.length - 1][0], found[0][1]]] : found
}

/** None for a period that always applies. */
export function scheduleWindows({ weekdays, weekends }: Week, period: number): Window[] {
  const byTime = new Map<string, Omit<Window, 'months'> & { months: number[] }>()
  for (let month = 0; month < 12; month++) {
    const [onWeekdays, onWeekends] = [weekdays, weekends].map((table) =>
      stretches(table[month].map((other) => other === period)),
    )
    const among = (list: [number, number][], hours: [number, number]): boolean =>
      list.some(([from, to]) => from === hours[0] && to === hours[1])
    for (const hours of [...onWeekdays, ...onWeekends.filter((hours) => !among(onWeekdays, hours))]) {
      const days = !among(onWeekdays, hours) ? WEEKEND : among(onWeekends, hours) ? null : WEEKDAYS
      const key = `${days} ${hours}`
      const window = byTime.get(key) ?? { months: [], days, hours: hours[1] - hours[0] === 24 ? null : hours }
      window.months.push(month + 1)
      byTime.set(key, window)
    }
  }
  const windows = [...byTime.values()].map((time) => ({
    ...time,
    months: time.months.length === 12 ? null : time.months,
  }))
  return windows.some(({ months, days, hours }) => !months && !days && !hours) ? [] : windows
}

/** `, May–Oct`, or nothing for the whole year. */
export function seasonText(windows: Window[]): string {
  const inSeason = MONTH_NAMES.map((_, i) => windows.some(({ months }) => !months || months.includes(i + 1)))
  if (windows.length === 0 || !inSeason.includes(false)) return ''
  return stretches(inSeason)
    .map(([from, to]) => `, ${MONTH_NAMES[from]}${to - from === 1 ? '' : `–${MONTH_NAMES[to - 1]}`}`)
    .join('')
}
