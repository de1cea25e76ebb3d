/** From files to the tables that make up one series, and the rows to keep of them. */

import type { ImportContext } from '@main/import/context'
import type { Publisher } from '@main/import/publishers/publisher'
import { recognise } from '@main/import/publishers/recognise'
import { ask, quoted } from '@main/import/question'
import { type Column, columnLike, columnNamed, findTable, nameKey, type Table } from '@main/import/table/layout'
import { openSheets, type SourceFile } from '@main/import/table/open'
import { cellText } from '@main/import/table/sheet'
import { isWholeYears } from '@main/import/time/steps'
import { InputError } from '@shared/errors'
import { holdsWeather } from '@shared/files/series-units'
import { CellList } from './cell-list'
import { askFilter, labelColumns, type Part, type Records, readRecords } from './records'
import { findTimeColumns } from './time-columns'
import { yearColumnsOf } from './year-columns'

type Filter = Record<string, string>

const headingOf = ({ columns }: Table): string => columns.map(({ name }) => nameKey(name)).join()

/** Sheets with one heading are joined, as ERCOT's months are. Notes and summaries beside them are passed over. */
function tablesOf({ options, found }: ImportContext, file: SourceFile): Table[] {
  const all = openSheets(file).flatMap((sheet) => findTable(sheet) ?? [])
  if (all.length === 0)
    throw new InputError('There are no rows of numbers in the file. Export the hourly values as CSV or xlsx.')
  const names = all.flatMap(({ sheet }) => sheet.name ?? [])
  if (names.length > 1) found.sheets = names
  if (options.sheet !== undefined) {
    const chosen = all.find(({ sheet }) => sheet.name?.toLowerCase() === options.sheet?.toLowerCase())
    if (!chosen && names.length === 0)
      throw new InputError('The file is no workbook, so it has no sheets. Leave the sheet out.')
    if (!chosen) throw ask('sheet', `There is no sheet ${quoted(options.sheet)} with numbers.`, names)
    return [chosen]
  }
  const narrowed = (tables: Table[], keep: (table: Table) => unknown): Table[] =>
    tables.some(keep) ? tables.filter(keep) : tables
  const long = narrowed(all, ({ head }) => head.length >= 28)
  const tables = narrowed(long, ({ columns }) => options.column !== undefined && columnNamed(columns, options.column))
  if (tables.every((table) => headingOf(table) === headingOf(tables[0]))) return tables
  throw ask(
    'sheet',
    'The workbook has several different tables.',
    tables.flatMap(({ sheet }) => sheet.name ?? []),
  )
}

function withNames(table: Table, { names }: Publisher): Table {
  if (!names) return table
  const columns = table.columns.map((column) => ({
    ...column,
    name: names[column.index] ?? `Field ${column.index + 1}`,
  }))
  return { ...table, columns }
}

/** The columns that could hold a series. */
export function candidatesOf({ table, time }: Part): Column[] {
  const isNamed = ({ name }: Column): boolean => !/^Column \d+$/.test(name)
  return table.columns.filter(
    (column) => !time.taken.has(column) && (column.kind === 'number' || (column.kind === 'empty' && isNamed(column))),
  )
}

/** Those to offer. Any other is read only if the user names it. */
export function seriesColumnsOf(part: Part): Column[] {
  const all = candidatesOf(part)
  const isAttribute = ({ name }: Column): boolean =>
    /^(p?(node|t|location)?id|voltage|version(nbr|no)?)$/.test(nameKey(name))
  return all.every(isAttribute) ? all : all.filter((column) => !isAttribute(column))
}

/** The parts come without their columns, which depend on the kind of series. */
export function openParts(context: ImportContext, files: SourceFile[]): Part[] {
  const tables = files.flatMap((file) => {
    try {
      return tablesOf(context, file)
    } catch (error) {
      if (files.length > 1 && error instanceof InputError) error.message = `${file.name}: ${error.message}`
      throw error
    }
  })
  const parts = tables.map((found): Part => {
    const publisher = recognise(found)
    const table = withNames(found, publisher)
    const time = findTimeColumns(table, publisher, context.siteZone)
    if ((context.options.column !== undefined && !time.read) || yearColumnsOf(time.day?.steps ?? []).length > 0)
      time.day = undefined
    return { table, publisher, time, columns: [] }
  })
  const [first] = parts
  const { table, publisher, time } = first
  const offered = seriesColumnsOf(first)
  const shown = table.columns.slice(0, 60)
  context.found.format = time.day && publisher.format === 'Plain table' ? 'One row a day' : publisher.format
  context.found.columns = time.day
    ? []
    : [...(holdsWeather(context.kind) ? [] : yearColumnsOf(offered)), ...offered].map(({ name }) => name)
  context.found.sample = [
    shown.map(({ name }) => name),
    ...table.head.slice(0, 4).map(({ cells }) => shown.map(({ index }) => cellText(cells[index]).slice(0, 60))),
  ]
  const timingOf = ({ publisher, time }: Part): string =>
    JSON.stringify([
      publisher.format,
      publisher.timeZone ?? time.timeZone,
      time.stamps,
      !time.read,
      time.day?.steps.length,
    ])
  const odd = parts.find((part) => timingOf(part) !== timingOf(first))
  if (odd) {
    throw new InputError(
      `${odd.table.sheet.file} differs from ${table.sheet.file} in layout or time zone. Only files of one kind can be joined.`,
    )
  }
  if (!time.day && context.found.columns.length === 0) {
    throw new InputError('The file has no column of numbers besides its dates and times. Export it with the values.')
  }
  if (!time.read && parts.length > 1 && context.options.sheet === undefined) {
    if (files.length === 1)
      throw ask('sheet', 'The workbook has several sheets of values without dates.', context.found.sheets)
    context.warnings.push('The files have no dates, so they were joined in the order given.')
  }
  return parts
}

/** Without stamps, an empty line is a missing value only if the year needs it. */
function restoreEmptyLines(records: Records): void {
  const { lines, cells } = records
  const count = lines[lines.length - 1] - lines[0] + 1
  if (isWholeYears(lines.length) || !isWholeYears(count) || count > 2 * lines.length) return
  records.cells = cells.map((column) => {
    const restored = new CellList()
    let i = 0
    for (const cell of column) {
      while (restored.length < lines[i] - lines[0]) restored.push('')
      restored.push(cell)
      i++
    }
    return restored
  })
  records.lines = Float32Array.from({ length: count }, (_, i) => lines[0] + i)
}

/** The records that a filter keeps, or a narrower filter where the publisher has a usual choice among them. */
function filtered(context: ImportContext, parts: Part[], where: Filter): Records | { narrower: Filter } {
  const [{ table, publisher, time }] = parts
  const records = readRecords(parts, where)
  const chosen = new Map(
    Object.entries(where).map(([name, value]) => [columnNamed(table.columns, name)?.name ?? name, value]),
  )
  const keys = labelColumns(parts[0]).filter(({ name }) => publisher.keys?.test(nameKey(name)))
  const valuesOf = (name: string, among: 'all' | 'kept'): string[] => [...(records.labels.get(name)?.[among] ?? [])]
  const offered = [...keys.map(({ name }) => name).filter((name) => valuesOf(name, 'all').length > 1), ...chosen.keys()]
  context.found.filters = Object.fromEntries(offered.map((name) => [name, valuesOf(name, 'all')]))
  context.found.used.where = Object.fromEntries(chosen)

  if (records.lines.length === 0) {
    const isAbsent = ([name, value]: [string, string]): boolean =>
      !valuesOf(name, 'all').some((held) => held.toLowerCase() === value.trim().toLowerCase())
    const [name, value] = [...chosen].find(isAbsent) ?? [...chosen].at(-1) ?? []
    if (name === undefined || value === undefined)
      throw new InputError('No row of the file has both a time and a value. Export it again.')
    throw ask('where', `No row has ${quoted(value)} in ${quoted(name)}.`, valuesOf(name, 'all'), name)
  }
  const mixed = keys.filter(({ name }) => valuesOf(name, 'kept').length > 1)
  for (const [name, preferred, kind = context.kind] of publisher.prefer ?? []) {
    const usual = kind === context.kind ? columnLike(mixed, name) : undefined
    const value = usual && valuesOf(usual.name, 'kept').find((held) => preferred.test(nameKey(held)))
    if (!usual || !value || chosen.has(usual.name)) continue
    context.warnings.push(`The file holds several series by ${quoted(usual.name)}. ${quoted(value)} was read.`)
    return { narrower: { ...where, [usual.name]: value } }
  }
  const sided = publisher.directionColumn && columnLike(mixed, publisher.directionColumn)
  if (sided && (context.direction === 'up' || context.direction === 'down'))
    return { narrower: { ...where, [sided.name]: context.direction === 'up' ? 'POS' : 'NEG' } }
  if (mixed.length > 0) throw askFilter(records, mixed[0].name)
  if (!time.read && !time.day && parts.length === 1) restoreEmptyLines(records)
  return records
}

/** The records of one series. */
export function selectRecords(context: ImportContext, parts: Part[], where = context.options.where ?? {}): Records {
  const result = filtered(context, parts, where)
  return 'narrower' in result ? selectRecords(context, parts, result.narrower) : result
}
