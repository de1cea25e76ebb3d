import { paginate } from '@main/report/print'
import { STYLES } from '@main/report/styles'
import { addSheet, freeze, put, putParagraph, wrap } from '@main/report/table-sheet'
import { formatPercent, formatSignificant } from '@shared/format'
import { placeholdersOf } from '@shared/model/placeholders'
import { valueAt } from '@shared/paths'
import { type InputEntry, listInputs, unitText } from '@shared/schema/describe'
import { specOf } from '@shared/schema/field'
import type { Project } from '@shared/schema/project'
import { inputValueText } from '@shared/tables/input-text'
import { sourceText } from '@shared/tables/sources'
import { pvSizeKw } from '@shared/units'
import type { Workbook } from 'exceljs'

const COLUMNS = { Input: 46, Value: 76, Unit: 18, Meaning: 110, 'In the project file': 44 }
/** The rest are for the screen. */
const PRINTED_COLUMNS = 3

function listText(values: unknown[], isPercent: boolean): string {
  if (values.some(Array.isArray)) return values.map((row) => listText(row as unknown[], isPercent)).join('\n')
  return values.map((value) => (isPercent ? Number((Number(value) * 100).toPrecision(10)) : value)).join('; ') || 'None'
}

function dataText(value: unknown): string {
  if (valueAt(value, 'origin') || valueAt(value, 'values')) return sourceText(value)
  const json = JSON.stringify(value)
  return json.length <= 600 ? json : 'Kept in the project file'
}

/** Dates, times and lists of choices, which the project file holds as codes. */
function isCoded({ path, spec, value }: InputEntry): boolean {
  if (typeof value === 'number') return spec.unit === 'month'
  if (spec.type !== 'list' || !Array.isArray(value) || value.length === 0 || spec.unit) return false
  return specOf(spec.item).type === 'choice' || path.at(-1) === 'months' || path.at(-1) === 'hours'
}

function shownValue(project: Project, entry: InputEntry): string | number {
  const { spec, value } = entry
  if (value === null) return spec.empty ?? 'None'
  if (isCoded(entry)) return inputValueText(project, entry, 'en-US')
  if (spec.type === 'data') return dataText(value)
  if (spec.type === 'choice') return spec.options[value as string]
  if (Array.isArray(value)) return listText(value, spec.unit === '%')
  return typeof value === 'boolean' ? (value ? 'Yes' : 'No') : (value as string | number)
}

/** The size as it is built, which a project file holds as a peak power and a scale. */
function withPvSize(project: Project, entry: InputEntry): InputEntry[] {
  const { pv } = project
  const path = entry.path.join('.')
  if (!pv || path !== 'pv.peakKw') return path === 'pv.scale' ? [] : [entry]
  const scaled = ` The file holds it as ${formatSignificant(pv.peakKw, 12, 'en-US')} kWp at a scale (pv.scale) of ${formatPercent(pv.scale, 2, 'en-US')}.`
  const spec = { ...entry.spec, label: 'PV size', help: entry.spec.help + (pv.scale === 1 ? '' : scaled) }
  return [{ ...entry, spec, value: pvSizeKw(project) }]
}

/** Every input as the app had it. */
export function addInputsSheet(workbook: Workbook, project: Project): void {
  const sheet = addSheet(workbook, 'Inputs')
  const widths = Object.values(COLUMNS)
  const placeholders = placeholdersOf(project)
  sheet.columns = widths.map((width) => ({ width }))
  put(sheet.getCell(1, 1), 'Inputs', STYLES.section)
  putParagraph(
    sheet,
    2,
    PRINTED_COLUMNS,
    `A record of the project as it was simulated. Nothing here recalculates: change figures on Assumptions.${placeholders.length > 0 ? ' Shaded values are placeholders.' : ''}`,
    STYLES.note,
  )
  for (const [c, header] of Object.keys(COLUMNS).entries()) put(sheet.getCell(3, c + 1), header, STYLES.header)
  freeze(sheet, 3)

  const starts: number[] = []
  let row = 4
  let section = ''
  for (const entry of listInputs(project).flatMap((each) => withPvSize(project, each))) {
    const { path, within, spec } = entry
    if (path[0] === 'format' || path[0] === 'placeholders') continue
    const isPlaceholder = placeholders.includes(path.join('.'))
    const heading = within.join(' › ') || (entry.value === null || Array.isArray(entry.value) ? spec.label : 'Project')
    if (heading !== section) {
      for (const c of widths.keys()) put(sheet.getCell(row, c + 1), c === 0 ? heading : '', STYLES.total)
      starts.push(row++)
    }
    section = heading
    const value = shownValue(project, entry)
    const isPercent = typeof value === 'number' && spec.unit === '%'
    const cells = [
      spec.label,
      value,
      isPercent || entry.value === null || isCoded(entry) ? '' : unitText(spec, project),
      (isPlaceholder ? 'Placeholder. ' : '') + spec.help.replaceAll('`', ''),
      path.join('.'),
    ]
    for (const [c, content] of cells.entries()) {
      const cell = sheet.getCell(row, c + 1)
      put(cell, content, c === 1 && isPlaceholder ? STYLES.caution : c < 3 ? STYLES.plain : STYLES.note)
      if (typeof content === 'number')
        cell.numFmt = isPercent ? '0.00##%' : Math.abs(content) >= 1e4 ? '#,##0' : 'General'
      else if (content.length > widths[c] || content.includes('\n')) wrap(cell, widths[c])
    }
    sheet.getCell(row++, 1).alignment = { indent: 1, vertical: 'top', wrapText: true }
  }
  paginate(sheet, { lastColumn: PRINTED_COLUMNS, starts })
}
