/** A number is a cell that a workbook or JSON stores as one; text files give only strings. */
export type Cell = string | number

export interface Row {
  cells: Cell[]
  /** Counted from 1, as an editor or a spreadsheet shows it. */
  line: number
}

/** A text file, or one sheet of a workbook. Rows are parsed as they are asked for, so only what is used is kept. */
export interface Sheet {
  file: string
  /** Only in a workbook. */
  name?: string
  /** Only in a text file of several columns. */
  separator?: string
  rows: () => Iterable<Row>
}

/** More than a column for each minute of a day. */
export const MAX_COLUMNS = 2000

export function cellText(cell: Cell | undefined): string {
  return typeof cell === 'string' ? cell.trim() : cell === undefined ? '' : String(cell)
}

export function isBlank({ cells }: Row): boolean {
  return cells.every((cell) => cellText(cell) === '')
}

/** The first rows that are not blank. */
export function firstRows(sheet: Sheet, count: number): Row[] {
  const rows: Row[] = []
  for (const row of sheet.rows()) if (!isBlank(row) && rows.push(row) === count) break
  return rows
}
