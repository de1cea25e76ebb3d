/** Numbers as people type them. `locale` left out is the user's own. */
import { type Input, type Spec, specOf } from '../../../src-shared/schema/field'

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

export function numberText(value: number, spec: Pick<Spec, 'unit'>, grouped: boolean, locale?: string): string {
  const shown = spec.unit === '%' ? shifted(value, 2) : value
  const options = { numberingSystem: 'latn', useGrouping: grouped, maximumSignificantDigits: 15 }
  return shown.toLocaleString(locale, options)
}

/** Years and months of the plan are not grouped. */
export function isGrouped(spec: Spec): boolean {
  return !(spec.type === 'number' && spec.integer && spec.max < 10_000)
}

export type Entry = { value: unknown; note?: string } | { fault: string }

function rangeFault(spec: Spec & { type: 'number' }, locale?: string): string {
  const [min, max] = [spec.min, spec.max].map(
    (limit) => numberText(limit, spec, isGrouped(spec), locale) + (spec.unit === '%' ? '%' : ''),
  )
  return `Enter a ${spec.integer ? 'whole ' : ''}number from ${min} to ${max}.`
}

/** The value that an input would take from a text, or what to do instead. */
export function readEntry(text: string, input: Input, decimal: Mark, locale?: string): Entry {
  const spec = specOf(input)
  if (text.trim() === '' && spec.nullable) return { value: null }
  let entry: Entry = { value: text }
  if (spec.type === 'number') {
    const reading = readNumber(text, decimal)
    if (!reading) return { fault: rangeFault(spec, locale) }
    if (reading.percentSign && spec.unit !== '%') return { fault: 'This is not a percentage. Leave out the % sign.' }
    const value = spec.unit === '%' ? shifted(reading.value, -2) : reading.value
    const fits = value >= spec.min && value <= spec.max && (!spec.integer || Number.isInteger(value))
    if (!fits) return { fault: rangeFault(spec, locale) }
    entry = { value, note: reading.note }
  }
  const parsed = input.safeParse(entry.value)
  return parsed.success ? entry : { fault: parsed.error.issues[0].message }
}
