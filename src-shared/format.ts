/** Numbers for people. `locale` left out is the user's own. */
import type { Project } from './schema/project'
import { priceUnitOf } from './units'

export const NO_VALUE = '–'
export const MONTH_NAMES = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec']

type Value = number | null | undefined

const formatters = new Map<string, Intl.NumberFormat>()

/** Making one takes a hundred times as long as using it. */
export function formatterFor(options: Intl.NumberFormatOptions, locale?: string): Intl.NumberFormat {
  const key = JSON.stringify([locale, options])
  const formatter = formatters.get(key) ?? new Intl.NumberFormat(locale, options)
  formatters.set(key, formatter)
  return formatter
}

function shown(value: Value, options: Intl.NumberFormatOptions, locale?: string): string {
  if (value === null || value === undefined) return NO_VALUE
  const text = formatterFor(options, locale).format(value)
  // A value that rounds to nothing has no sign.
  return /[1-9]/.test(text) ? text : text.replace(/[-−]/, '')
}

export function formatNumber(value: Value, decimals = 0, locale?: string): string {
  return shown(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals }, locale)
}

export function formatSignificant(value: Value, digits = 4, locale?: string): string {
  return shown(value, { maximumSignificantDigits: digits }, locale)
}

export function formatPercent(fraction: Value, decimals = 2, locale?: string): string {
  return shown(fraction, { style: 'percent', minimumFractionDigits: decimals, maximumFractionDigits: decimals }, locale)
}

function scaled(value: Value, suffixes: string[], locale?: string): string {
  if (value === null || value === undefined) return NO_VALUE
  const step = Math.max(0, Math.min(suffixes.length - 1, Math.floor(Math.log10(Math.abs(value)) / 3)))
  return formatSignificant(value / 1000 ** step, 4, locale) + suffixes[step]
}

/** `24.76M USD` */
export function formatMoney(value: Value, currency: string, locale?: string): string {
  return scaled(
    value,
    ['', 'k', 'M', 'bn'].map((suffix) => `${suffix} ${currency}`.trimEnd()),
    locale,
  )
}

export function formatEnergy(kwh: Value, locale?: string): string {
  return scaled(kwh, [' kWh', ' MWh', ' GWh', ' TWh'], locale)
}

export function formatPower(kw: Value, locale?: string): string {
  return scaled(kw, [' kW', ' MW', ' GW'], locale)
}

/** The rated DC power of PV: `50 MWp`. */
export function formatPeakPower(kw: Value, locale?: string): string {
  return scaled(kw, [' kWp', ' MWp', ' GWp'], locale)
}

/** A price of energy, per kWh or MWh as suits the plant. */
export function formatPrice(perKwh: Value, project: Project, locale?: string): string {
  if (perKwh === null || perKwh === undefined) return NO_VALUE
  const { unit, factor } = priceUnitOf(project)
  return `${formatSignificant(perKwh * factor, 4, locale)} ${unit}`
}

/** When operation starts. A project's `site` is one. */
export interface Start {
  startYear: number
  /** 1 is January, as when it is left out. */
  startMonth?: number
}

/** A month counted from the start of operation, as a date: `Jan 2035`. */
export function formatMonth({ startYear, startMonth = 1 }: Start, month: number): string {
  const months = startYear * 12 + startMonth - 1 + month
  return `${MONTH_NAMES[months % 12]} ${Math.floor(months / 12)}`
}
