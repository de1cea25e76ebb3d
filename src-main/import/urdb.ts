/** Rates from OpenEI's Utility Rate Database (URDB), as its API gives them in JSON. */
import { InputError } from '../../src-shared/errors'
import { isRecord, pathText } from '../../src-shared/paths'
import {
  type DemandCharge,
  type EnergyPeriod,
  retailMarket,
  type Tariff,
  type Tier,
} from '../../src-shared/schema/tariff'
import { scheduleWindows, seasonText, type Week } from './urdb-schedule'

type Rate = Record<string, unknown>

interface Priced {
  price: number
  tiers: Tier[]
}

const REMEDY = 'Download the rate again from OpenEI as JSON, with detail=full.'
const MAX_RATES = 500
const TIER_BASES = new Map<string, Tariff['tierBasis']>([
  ['kwh', 'month'],
  ['kwh daily', 'day'],
  ['kwh/kw', 'peak'],
])
/** Terms that change a bill and that no input holds. */
const LEFT_OUT: Record<string, string> = {
  coincidentratestructure: "The coincident demand charge, on the import at the utility's own peak",
  demandreactivepowercharge: 'The charge for reactive power',
  fixedchargeeaaddl: 'The fixed charge for each further meter',
  energyattrs: 'Other energy terms, given as text',
  demandattrs: 'Other demand terms, given as text',
  fixedattrs: 'Other fixed terms, given as text',
}

function fault(field: string, what: string): never {
  throw new InputError(`The rate's "${field}" ${what}. ${REMEDY}`)
}

const isAbsent = (value: unknown): boolean => value === undefined || value === null || value === ''
const words = (value: unknown): string => (typeof value === 'string' ? value.trim() : '')

function amount(value: unknown, field: string): number {
  if (isAbsent(value)) return 0
  const number = typeof value === 'string' ? Number(value) : value
  return typeof number === 'number' && Number.isFinite(number)
    ? number
    : fault(field, 'holds something that is no number')
}

function listOf(value: unknown, field: string, length?: number): unknown[] {
  if (Array.isArray(value) && (length === undefined || value.length === length)) return value
  return fault(field, isAbsent(value) ? 'is missing' : `is not a list${length ? ` of ${length}` : ''}`)
}

function isGiven(value: unknown): boolean {
  if (Array.isArray(value)) return value.length > 0
  return !isAbsent(value) && value !== 0 && value !== false
}

/** Each period's tiers. */
function structure(rate: Rate, field: string): Rate[][] {
  if (!isGiven(rate[field])) return []
  return listOf(rate[field], field).map((period) =>
    listOf(period, field).map((tier) => (isRecord(tier) ? tier : fault(field, 'holds a tier that is no object'))),
  )
}

/** URDB gives where each tier ends; a tariff, where each starts. */
function priced(tiers: Rate[], field: string): Priced {
  // Rounded, so that a sum such as 5.63 + 3.64 reads as it should.
  const prices = tiers.map((tier) => Number((amount(tier.rate, field) + amount(tier.adj, field)).toPrecision(12)))
  const ends = tiers.slice(0, -1).map(({ max }) => (isAbsent(max) ? fault(field, 'has a tier without its "max"') : max))
  return { price: prices[0] ?? 0, tiers: ends.map((end, i) => ({ above: amount(end, field), price: prices[i + 1] })) }
}

const costsSomething = ({ price, tiers }: Priced): boolean => price !== 0 || tiers.some((tier) => tier.price !== 0)

function periodsIn(value: unknown, field: string, length: number, periods: number): number[] {
  return listOf(value, field, length).map((period) =>
    typeof period === 'number' && Number.isInteger(period) && period >= 0 && period < periods
      ? period
      : fault(field, 'names a period that has no price'),
  )
}

function week(rate: Rate, kind: 'energy' | 'demand', periods: number): Week {
  const table = (field: string): number[][] =>
    listOf(rate[field], field, 12).map((month) => periodsIn(month, field, 24, periods))
  return { weekdays: table(`${kind}weekdayschedule`), weekends: table(`${kind}weekendschedule`) }
}

function scheduled(rate: Rate, kind: 'energy' | 'demand'): EnergyPeriod[] {
  const field = `${kind}ratestructure`
  const periods = structure(rate, field)
  if (periods.length === 0) return []
  const schedule = week(rate, kind, periods.length)
  const used = [...new Set([...schedule.weekdays, ...schedule.weekends].flat())].sort((a, b) => a - b)
  return used.map((period) => {
    const windows = scheduleWindows(schedule, period)
    return { name: `Period ${period + 1}${seasonText(windows)}`, ...priced(periods[period], field), windows }
  })
}

function energyTerms(rate: Rate, notes: string[]): Partial<Tariff> {
  const periods = scheduled(rate, 'energy')
  if (periods.length === 0) notes.push('The rate has no energy prices, so energy costs nothing here. Add its price.')
  const bounded = structure(rate, 'energyratestructure').flatMap((tiers) => tiers.slice(0, -1))
  const units = [...new Set(bounded.map(({ unit }) => words(unit).toLowerCase() || 'kwh'))]
  const tierBasis = units.length > 1 ? undefined : TIER_BASES.get(units[0] ?? 'kwh')
  if (!tierBasis) {
    const named = units.join(' and ').slice(0, 100)
    notes.push(`Energy tiers in ${named} are not modelled: all energy is billed at the first tier's price.`)
    for (const period of periods) period.tiers = []
  }
  // One period needs no times of its own: it is what the others leave.
  const [rest, ...others] = periods
  const adders = isGiven(rate.fueladjustmentsmonthly)
    ? listOf(rate.fueladjustmentsmonthly, 'fueladjustmentsmonthly', 12).map((adder) =>
        amount(adder, 'fueladjustmentsmonthly'),
      )
    : []
  return {
    energyPrice: rest?.price ?? 0,
    tiers: rest?.tiers ?? [],
    periods: others,
    tierBasis: tierBasis ?? 'month',
    monthlyAdders: adders.some((adder) => adder !== 0) ? adders : null,
  }
}

const monthsWhere = (flags: unknown[]): number[] => flags.flatMap((flag, i) => (flag ? [i + 1] : []))

function ratchetOf(rate: Rate, notes: string[]): DemandCharge['ratchet'] {
  const byMonth = isGiven(rate.demandratchetpercentage)
    ? listOf(rate.demandratchetpercentage, 'demandratchetpercentage', 12).map((x) =>
        amount(x, 'demandratchetpercentage'),
      )
    : []
  const shares = [...new Set(byMonth.filter((share) => share > 0))]
  const asShare = (value: number): number => (value > 1 ? value / 100 : value)
  const share = asShare(amount(rate.lookbackpercent, 'lookbackpercent'))
  if (shares.length > (share > 0 ? 0 : 1)) notes.push('The ratchet percentages by month are not modelled.')
  if (share > 0) {
    const range = amount(rate.lookbackrange, 'lookbackrange')
    const months = isGiven(rate.lookbackmonths) ? monthsWhere(listOf(rate.lookbackmonths, 'lookbackmonths', 12)) : []
    if (range > 12) notes.push(`The ratchet looks back ${range} months, of which only 12 are modelled.`)
    return { share, lookbackMonths: Math.min(12, range || 11), peakMonths: months.length > 0 ? months : null }
  }
  if (shares.length !== 1) return null
  notes.push(
    'The rate gives ratchet percentages by month, but no rule. They are read as a share of the highest peak in those months, over the last 11 months. Check this against the rate sheet.',
  )
  return { share: asShare(shares[0]), lookbackMonths: 11, peakMonths: monthsWhere(byMonth) }
}

function flatDemand(rate: Rate, notes: string[]): DemandCharge[] {
  const periods = structure(rate, 'flatdemandstructure').map((tiers) => priced(tiers, 'flatdemandstructure'))
  const byMonth = periods.length > 0 ? periodsIn(rate.flatdemandmonths, 'flatdemandmonths', 12, periods.length) : []
  const keys = byMonth.map((period) => JSON.stringify(periods[period]))
  const ratchet = ratchetOf(rate, notes)
  const charges = [...new Set(keys)].map((key): DemandCharge => {
    const months = monthsWhere(keys.map((other) => other === key))
    const windows = months.length === 12 ? [] : [{ months, days: null, hours: null }]
    return { name: `Any hour${seasonText(windows)}`, ...periods[byMonth[months[0] - 1]], windows, ratchet }
  })
  if (ratchet && !charges.some(costsSomething)) {
    notes.push('The ratchet is not modelled: the rate has no flat demand charge for it to apply to.')
  }
  return charges
}

function demandCharges(rate: Rate, notes: string[]): DemandCharge[] {
  const timed = scheduled(rate, 'demand').map((charge) => ({ ...charge, ratchet: null }))
  const groups: [DemandCharge[], string, unknown][] = [
    [flatDemand(rate, notes), 'flat', rate.flatdemandunit ?? rate.demandunits],
    [timed, 'time-of-use', rate.demandrateunit ?? rate.demandunits],
  ]
  const charges = groups.flatMap(([all, kind, given]) => {
    const unit = words(given).slice(0, 40) || 'kW'
    const paid = all.filter(costsSomething)
    if (paid.length === 0 || unit.toLowerCase() === 'kw') return paid
    if (unit.toLowerCase() === 'kva') {
      notes.push(`The ${kind} demand charge is per kVA, and is billed here per kW, as at a power factor of 1.`)
      return paid
    }
    notes.push(`The ${kind} demand charge is per ${unit}, which is not modelled. It is left out.`)
    return []
  })
  const kept = charges.filter(({ price, tiers }) => price >= 0 && tiers.every((tier) => tier.price >= 0))
  if (kept.length < charges.length) notes.push('A demand charge with a negative price is not modelled. It is left out.')
  return kept
}

function fixedTerms(rate: Rate, notes: string[]): Partial<Tariff> {
  const per = (field: string): string => /day|year/.exec(words(rate[field]).toLowerCase())?.[0] ?? 'month'
  const fixed = amount(rate.fixedchargefirstmeter ?? rate.fixedmonthlycharge, 'fixedchargefirstmeter')
  const minimum = amount(rate.mincharge ?? rate.minmonthlycharge, 'mincharge')
  const [fixedPer, minimumPer] = [per('fixedchargeunits'), per('minchargeunits')]
  if ((minimum > 0 && minimumPer === 'year') || isGiven(rate.annualmincharge)) {
    notes.push('The yearly minimum charge is not modelled.')
  }
  return {
    fixedPerDay: fixedPer === 'day' ? fixed : 0,
    fixedPerMonth: fixedPer === 'day' ? 0 : fixedPer === 'year' ? fixed / 12 : fixed,
    minimumPerMonth: minimumPer === 'year' ? 0 : minimumPer === 'day' ? (minimum * 365) / 12 : minimum,
  }
}

function exportCredit(rate: Rate, notes: string[]): Tariff['exportCredit'] {
  const tiers = structure(rate, 'energyratestructure').flat()
  const prices = [...new Set(tiers.map(({ sell }) => amount(sell, 'energyratestructure')))]
  const rules = words(rate.dgrules).slice(0, 60)
  if (/buy all/i.test(rules)) notes.push(`"${rules}" is not modelled: here the plant serves the load first.`)
  if (prices.length === 1 && prices[0] > 0) return { kind: 'feed-in', price: prices[0] }
  if (prices.length > 1) notes.push('Export prices by period are not modelled. Set the export credit yourself.')
  else if (/net metering/i.test(rules) || rate.usenetmetering === true) {
    notes.push('Net metering, which banks kWh, is not modelled. For a near figure, credit exports at 100% of retail.')
  } else if (/net billing/i.test(rules))
    notes.push(`The rate has "${rules}" but no export price. Set the export credit yourself.`)
  return { kind: 'none' }
}

function tariffOf(rate: Rate): Tariff {
  const notes: string[] = []
  const terms = {
    name: [words(rate.utility), words(rate.name)].filter(Boolean).join(': ').slice(0, 200),
    ...energyTerms(rate, notes),
    demandCharges: demandCharges(rate, notes),
    ...fixedTerms(rate, notes),
    exportCredit: exportCredit(rate, notes),
  }
  for (const [field, term] of Object.entries(LEFT_OUT)) if (isGiven(rate[field])) notes.push(`${term}: not modelled.`)
  const parsed = retailMarket.safeParse({ ...terms, notModelled: notes })
  if (parsed.success) return parsed.data
  const [{ path, message }] = parsed.error.issues
  throw new InputError(
    `The rate does not fit a tariff at ${pathText(path as string[])}: ${message} Correct the file, or enter the tariff by hand.`,
  )
}

/** The API spells the same field `lookbackPercent` or `lookbackpercent`, by version. */
function withLowerKeys(rate: Rate): Rate {
  return Object.fromEntries(Object.entries(rate).map(([key, value]) => [key.toLowerCase(), value]))
}

/** Every rate in a file that can be read: one bare rate, or those inside `items`. Fails if none can. */
export function readUrdb(text: string): { tariffs: Tariff[]; unreadable: number } {
  let json: unknown
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ''))
  } catch {
    throw new InputError(`This file is not JSON. ${REMEDY}`)
  }
  const rates = [isRecord(json) && 'items' in json ? json.items : json]
    .flat()
    .filter(isRecord)
    .map(withLowerKeys)
    .filter((rate) => ['energyrate', 'demandrate', 'flatdemand'].some((kind) => isGiven(rate[`${kind}structure`])))
  if (rates.length === 0) throw new InputError(`This file holds no URDB rate with energy or demand prices. ${REMEDY}`)
  if (rates.length > MAX_RATES)
    throw new InputError(`This file holds more than ${MAX_RATES} rates. Download only the one that you need.`)
  const faults: InputError[] = []
  const tariffs = rates.flatMap((rate) => {
    try {
      return [tariffOf(rate)]
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      faults.push(error)
      return []
    }
  })
  if (tariffs.length === 0) throw faults[0]
  return { tariffs, unreadable: faults.length }
}
