/** Chooses the column to read, and its unit. */

import { statementsOf } from '@main/import/publishers/preamble'
import type { Publisher } from '@main/import/publishers/publisher'
import { ask, quoted, some } from '@main/import/question'
import { type Column, columnLike, columnNamed, nameKey, type Table } from '@main/import/table/layout'
import { type FileKind, findUnit, inLatin, UNITS, type Unit } from '@shared/files/series-units'
import type { ReadOptions } from '@shared/schema/series'

const SUBJECTS: Record<FileKind, [what: string, name: RegExp]> = {
  pv: ['the PV output', /pv|solar|generat|produ[ckz]|erzeug|yield/],
  turbine: ["the turbine's output", /wind|turbine|power|electricity|generat|produ[ckz]|leistung/],
  price: ['the price', /price|preis|prix|precio|prezzo|lmp|rrp/],
  reserve: ['the reserve price', /price|preis|mcpc/],
  load: ['the load', /load|demand|consum|verbrauch|usage/],
  power: ['the power', /limit/],
  carbon: ['the emissions', /co2|carbon|emission/],
  factor: ['the values', /factor|status/],
  weather: ['the global horizontal irradiance', /^ghi/],
  wind: ['the wind speed', /wind/],
}

const ratesIn = (text: string): string[] =>
  Array.from(
    text
      .replace(/co[2₂](-?eq?)?/gi, '')
      .matchAll(/([\p{L}\p{Sc}.]{0,12})[\s_]{0,2}(?:\/|_per_|\sper\s|_|\s)\s?([km]wh)(?:r|el?)?(?![\p{L}/])/giu),
    ([, per, energy]) => `${/^(price|preis|cost|lmp)$/i.test(per) ? '' : per}/${energy}`,
  )

/** The unit in a heading such as `Power [kW]`, `load_kwh` or `Price (EUR/MWh, EUR/tCO2)`. */
export function unitInText(kind: FileKind, heading: string): Unit | undefined {
  const text = inLatin(heading.normalize('NFKC').slice(0, 300))
  const bracketed = Array.from(text.matchAll(/[[(]([^[\]()]*)[\])]/g), (match) => match[1])
  // In "Plant 5 MW" the unit is the plant's, and in "Roof W" there is none.
  const words = text
    .replace(/\d ?[kmg]?w/gi, '')
    .split(/[\s_,|()[\]-]+/)
    .filter((word) => word.length > 1 || /_w$/i.test(text))
  const isRate = kind === 'price' || kind === 'reserve' || kind === 'carbon'
  const candidates = [
    text,
    ...bracketed,
    ...(isRate
      ? ratesIn(text)
      : ratesIn(text).some((rate) => findUnit('price', rate)?.currency)
        ? []
        : words.reverse()),
  ]
  return candidates.map((candidate) => findUnit(kind, candidate)).find(Boolean)
}

export const UNIT_LABEL =
  /(?<!\p{L})(units?|uom|unit[eéà]|einheit|unidad|eenheid|jednostka|単位|单位|單位|단위)(?!\p{L})/iu

/** From the column's own line in a legend, else from a line such as `Unit: kW`, else from a title such as `Prices in EUR/MWh`. */
function unitAbove(kind: FileKind, table: Table, { name }: Column, trustsTitles: boolean): Unit | undefined {
  const statements = statementsOf(table)
  // A line with a number other than a date gives the size of something, in its own unit.
  const isTitle = (text: string): boolean =>
    trustsTitles &&
    /\bin\b|[[(]/.test(text) &&
    !/\d/.test(text.replace(/(\d\d?[./]){0,2}20\d\d(-\d\d){0,2}|m\^?2|\d+.?min/g, ''))
  const tiers = [
    statements.filter((text) => text.startsWith(`${name} `) && !/^\S+ [\d.,]+/.test(text)),
    statements.filter((text) => UNIT_LABEL.test(text) || /\b(values|prices) in\b/i.test(text)),
    statements.filter(isTitle).filter((text) => !/capacity|size|peak|rated|nominal|total|max/i.test(text)),
  ]
  const unitIn = (text: string): Unit | undefined =>
    findUnit(kind, text.replace(/.*([:=]|\bin\b|^units?\b)/i, '')) ?? unitInText(kind, text.replace(/[:=]/g, ' '))
  const [units = []] = tiers
    .map((tier) => tier.flatMap((text) => unitIn(text) ?? []))
    .filter(({ length }) => length > 0)
  return units.every(({ name }) => name === units[0].name) ? units[0] : undefined
}

function headedUnit(kind: FileKind, { name, unitText }: Column): Unit | undefined {
  return unitInText(kind, unitText) ?? unitInText(kind, name)
}

/** The unit that the file or its publisher gives. */
export function statedUnit(kind: FileKind, table: Table, publisher: Publisher, column: Column): Unit | undefined {
  const usual = publisher.units?.find(([name]) => name.test(nameKey(column.name)))?.[1]
  if (usual && !findUnit(kind, usual)) return undefined
  const implied = usual ? findUnit(kind, usual) : undefined
  const unit = headedUnit(kind, column) ?? unitAbove(kind, table, column, !implied) ?? implied
  // A dollar sign alone names no currency.
  return unit && implied?.currency ? { currency: implied.currency, ...unit } : unit
}

export function unitName({ name, currency = '' }: Unit): string {
  return currency + name
}

export function chooseUnit(
  kind: FileKind,
  name: string,
  stated: Unit | undefined,
  given: string | undefined,
  warnings: string[],
): Unit {
  const choices = UNITS[kind].map((unit) => unit.name)
  if (given === undefined) {
    if (stated || kind === 'factor') return stated ?? UNITS.factor[0]
    throw ask('unit', `The file does not say what unit ${quoted(name)} is in.`, choices)
  }
  const unit = findUnit(kind, given)
  if (!unit) throw ask('unit', `${quoted(given)} is not a unit for ${SUBJECTS[kind][0]}.`, choices)
  if (stated && stated.name !== unit.name) {
    warnings.push(
      `The file gives ${quoted(name)} in ${unitName(stated)}, but it was read in ${unitName(unit)}, as you chose.`,
    )
  }
  return {
    ...unit,
    currency: unit.currency ?? stated?.currency,
    isSmallMoney: unit.isSmallMoney ?? stated?.isSmallMoney,
  }
}

export function namedColumn(table: Table, candidates: Column[], option: keyof ReadOptions, name: string): Column {
  const column = columnNamed(table.columns, name)
  if (column && (column.kind === 'number' || column.kind === 'empty')) return column
  const text = column ? `The column ${quoted(name)} holds no numbers.` : `There is no column ${quoted(name)}.`
  throw ask(
    option,
    text,
    candidates.map((candidate) => candidate.name),
  )
}

/** The publisher's usual column, or the only one that can be meant. */
export function likelyColumn(
  kind: FileKind,
  publisher: Publisher,
  candidates: Column[],
  choices: string[],
  warnings: string[],
): Column {
  const filled = candidates.filter((column) => column.kind === 'number')
  const patterns = publisher.columns?.[kind] ?? []
  const usual = columnLike(filled, ...patterns) ?? columnLike(candidates, ...patterns)
  if (usual && !publisher.isDefaultAChoice) return usual
  const withUnit = filled.filter((column) => headedUnit(kind, column))
  // A publisher's file without its usual column holds something else, such as irradiance or DC power.
  const guesses = publisher.columns?.[kind] && !usual ? [] : [filled, withUnit]
  const named = (withUnit.length > 0 ? withUnit : filled).filter(({ name }) => SUBJECTS[kind][1].test(nameKey(name)))
  const column = usual ?? [...guesses, named].find((columns) => columns.length === 1)?.[0]
  if (!column) throw ask('column', `It is not clear which column holds ${SUBJECTS[kind][0]}.`, choices)
  const rivals = filled.filter((other) => other !== column && (withUnit.includes(other) || !withUnit.includes(column)))
  if (rivals.length > 0) {
    warnings.push(
      `The column ${quoted(column.name)} was read. The file also has ${some(rivals.map(({ name }) => quoted(name)))}.`,
    )
  }
  return column
}
