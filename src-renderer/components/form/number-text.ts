/** Numbers as people type them. `locale` left out is the user's own. */
import { formatMonth, formatterFor } from '@shared/format'
import { groupsDigits, type Input, type Spec, specOf } from '@shared/schema/field'
import { shownAs, type Units } from '@shared/units'
import { conversionOf, readDate, splitUnit, unitFault } from './typed-units'

export type Mark = '.' | ','

export interface Reading {
  /** As written: `12%` gives 12. */
  value: number
  percentSign: boolean
  /** The decimal mark, where the text itself leaves no doubt about it. */
  proves?: Mark
  /** Set where a reader with another number format might have meant something else. */
  note?: string
}

export function decimalMark(locale?: string): Mark {
  return (1.5).toLocaleString(locale, { numberingSystem: 'latn' }).includes(',') ? ',' : '.'
}

const WRITTEN = /^([-+]?)([\d.,_]*\d[\d.,_]*)(e[-+]?\d+)?$/i
/** In threes, or in the Indian twos before the last three. */
const GROUPED = /^[1-9]\d{0,2}(_\d{3})+$|^[1-9]\d?(_\d\d)+_\d{3}$/
const EITHER_WAY = /^[1-9]\d{0,2}[.,]\d{3}$/

function otherMark(mark: Mark): Mark {
  return mark === '.' ? ',' : '.'
}

/** The decimal mark of digits that can be read in one way only. */
function evidentMark(digits: string): Mark | undefined {
  const marks = (digits.match(/[.,]/g) ?? []) as Mark[]
  const last = marks.at(-1)
  if (!last || EITHER_WAY.test(digits)) return undefined
  return marks.length > 1 && marks[0] === last ? otherMark(last) : last
}

/** `1,5` and `1.5` are the same to all. Only the likes of `1.500` need `decimal`, and those come with a note. */
export function readNumber(text: string, decimal: Mark): Reading | null {
  const bare = text
    .replace(/\p{Sc}|\p{Cf}|%\s*$/gu, '')
    .trim()
    .replace(/^\((.*)\)$/, '-$1')
    .replace(/^[-−–]\s*/, '-')
    .replace(/[\s'’]/g, '_')
  const [, sign, digits, exponent = ''] = WRITTEN.exec(bare) ?? []
  if (!digits) return null
  const proves = evidentMark(digits)
  const mark = proves ?? decimal
  const [whole, fraction = '', ...more] = digits.replaceAll(otherMark(mark), '_').split(mark)
  if (more.length > 0 || fraction.includes('_') || (whole.includes('_') && !GROUPED.test(whole))) return null
  const value = Number(`${sign}0${whole.replaceAll('_', '')}.${fraction}${exponent}`) + 0
  if (!Number.isFinite(value)) return null
  const doubtful = EITHER_WAY.test(digits) || (mark !== decimal && fraction !== '')
  const note = fraction ? `"${mark}" is read as the decimal mark.` : `Read as ${value}. For decimals, use "${mark}".`
  return { value, percentSign: /%\s*$/.test(text), proves, note: doubtful ? note : undefined }
}

/** Moves the decimal point in the digits, because 0.07 * 100 is not 7. */
export function shifted(value: number, places: number): number {
  const [mantissa, exponent] = value.toExponential().split('e')
  return Number(`${mantissa}e${Number(exponent) + places}`)
}

/** In the plant's units if those are given, and otherwise as the project holds it. */
export function numberText(
  value: number,
  spec: Pick<Spec, 'unit'>,
  grouped: boolean,
  locale?: string,
  units?: Units,
): string {
  if (units && spec.unit === 'month') return formatMonth(units, value)
  const options = { numberingSystem: 'latn', useGrouping: grouped, maximumSignificantDigits: 15 }
  return formatterFor(options, locale).format(shifted(value, shownAs(spec, units).places))
}

export function isGrouped(spec: Spec): boolean {
  return spec.type !== 'number' || groupsDigits(spec)
}

export type Entry = { value: unknown; note?: string } | { fault: string }

type NumberSpec = Spec & { type: 'number' }

function rangeFault(spec: NumberSpec, locale?: string, units?: Units): string {
  const [min, max] = [spec.min, spec.max].map(
    (limit) => numberText(limit, spec, isGrouped(spec), locale, units) + (spec.unit === '%' ? '%' : ''),
  )
  if (units && spec.unit === 'month') return `Enter a month and a year, from ${min} on.`
  const { unit, places } = shownAs(spec, units)
  return `Enter a ${spec.integer ? 'whole ' : ''}number from ${min} to ${max}${places && unit !== '%' ? ` ${unit}` : ''}.`
}

/** `null` for what is no number at all. A number without a unit is in the one that the field shows. */
function readQuantity(text: string, spec: NumberSpec, decimal: Mark, units?: Units): Entry | null {
  if (units && spec.unit === 'month') {
    const date = readDate(text, units)
    return date && { value: date.month, note: date.note }
  }
  const [digits, typedUnit] = splitUnit(text)
  const reading = readNumber(digits, decimal)
  if (!reading) return null
  if (reading.percentSign && spec.unit !== '%') return { fault: 'This is not a percentage. Leave out the % sign.' }
  const { unit = '' } = spec
  const shown = shownAs(spec, units)
  const conversion = typedUnit ? conversionOf(typedUnit, unit, units) : { places: -shown.places }
  if (!conversion) return /^(kW|{)/.test(unit) ? { fault: unitFault(typedUnit, unit, shown.unit) } : null
  if ('fault' in conversion) return conversion
  const value = shifted(reading.value, conversion.places)
  return { value: conversion.factor ? Number((value * conversion.factor).toPrecision(8)) : value, note: reading.note }
}

/** The value that an input would take from a text, or what to do instead. */
export function readEntry(text: string, input: Input, decimal: Mark, locale?: string, units?: Units): Entry {
  const spec = specOf(input)
  if (text.trim() === '' && spec.nullable) return { value: null }
  let entry: Entry = { value: text }
  if (spec.type === 'number') {
    const read = readQuantity(text, spec, decimal, units)
    if (read && 'fault' in read) return read
    const value = read?.value as number
    const fits = value >= spec.min && value <= spec.max && (!spec.integer || Number.isInteger(value))
    if (!read || !fits) return { fault: rangeFault(spec, locale, units) }
    entry = read
  }
  const parsed = input.safeParse(entry.value)
  return parsed.success ? entry : { fault: parsed.error.issues[0].message }
}
