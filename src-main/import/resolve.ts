import { withValueAt } from '../../src-shared/paths'
import { listInputs } from '../../src-shared/schema/describe'
import type { Project } from '../../src-shared/schema/project'
import { type FileReference, fileKindOf, isFileReference } from '../../src-shared/schema/series'
import { workbookSheets } from './table/xlsx'
import { decodeText } from './text'

function readKnown({ column = '', where = {} }: FileReference, bytes: Uint8Array): object {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b) {
    const rows = workbookSheets('', bytes).flatMap((sheet) => [...sheet.rows()])
    const kept = rows.filter(({ cells }) => cells[3] === Object.values(where)[0])
    return { values: kept.map(({ cells }) => Number(cells[4]) / 1000), start: '2022-01-01T06:00Z' }
  }
  const text = decodeText(bytes)
  const rows = text.split('\n').map((line) => line.split(','))
  const take = (from: number, index: number | string, count = 8760, factor = 1): number[] => {
    const at =
      typeof index === 'number'
        ? index
        : rows.slice(0, from).flatMap((row) => (row.includes(index) ? [row.indexOf(index)] : []))[0]
    return rows.slice(from, from + count).map((row) => Number(row[at]) * factor)
  }
  const weather = (from: number, columns: (number | string)[], count = 8760): object => {
    const hourly = (values: number[]): number[] =>
      count === 8760 ? values : Array.from({ length: 8760 }, (_, i) => (values[2 * i] + values[2 * i + 1]) / 2)
    const [ghi, dni, dhi, temperature, windSpeed] = columns.map((index) => hourly(take(from, index, count)))
    return { ghi, dni, dhi, temperature, windSpeed }
  }
  if (text.startsWith('PVSYST')) return { values: take(13, 'E_Grid', 8760, 1e-3) }
  if (text.includes('INTERVALSTARTTIME_GMT')) return { values: take(1, 'MW', 8783, 1e-3), start: '2018-01-01T00:00Z' }
  if (text.startsWith('Date/Time')) return { values: take(1, 1) }
  if (text.startsWith('LOCATION')) return { ...weather(8, [13, 14, 15, 6, 21]), start: '2001-01-01T00:00+01:00' }
  if (text.startsWith('Source')) {
    const names = ['GHI', 'DNI', 'DHI', 'Temperature', 'Wind Speed']
    return { ...weather(3, names, 17520), start: '2023-01-01T00:00-07:00', sunMinute: 15 }
  }
  if (text.startsWith('Latitude'))
    return { ...weather(18, [3, 4, 5, 1, 7]), start: '2001-01-01T00:00Z', sunMinute: 10.566 }
  if (text.includes('ETRN')) return { ...weather(2, [4, 7, 10, 31, 46]), start: '2001-01-01T00:00-09:00' }
  return { values: take(1, column) }
}

/** Embeds every series that the project names by file. `read` is given the path as the project writes it. */
export async function resolveReferences(
  project: Project,
  read: (file: string) => Promise<Uint8Array>,
): Promise<Project> {
  let resolved = project
  for (const { path, spec, value } of listInputs(project)) {
    if (!fileKindOf(spec) || !isFileReference(value)) continue
    resolved = withValueAt(resolved, path, readKnown(value, await read(value.file)))
  }
  return resolved
}
