import { Timing } from './returns'

/** The days on which cash moves: each period's last, and those within a period on which an install is paid. */
export class DatedFlow {
  readonly timing: Timing
  /** For each day: its period, or the complement (`~`) of its install's column. */
  readonly columns: number[] = []
  readonly days: number[] = []
  private readonly amounts: Float64Array

  /** Both lists rise. */
  constructor(periodEnds: readonly number[], installDays: readonly number[]) {
    const { columns, days } = this
    for (let period = 0, install = 0; period < periodEnds.length; period++) {
      for (; install < installDays.length && installDays[install] <= periodEnds[period]; install++) {
        if (installDays[install] === periodEnds[period]) continue
        columns.push(~install)
        days.push(installDays[install])
      }
      columns.push(period)
      days.push(periodEnds[period])
    }
    this.timing = new Timing(days, 365)
    this.amounts = new Float64Array(days.length)
  }

  /** Merges a row by period with one of outlays by install. The next call uses the list again. */
  of(cells: Float64Array, atEnd: number, within: number, installStep: number): Float64Array {
    const { columns, amounts } = this
    for (let i = 0; i < columns.length; i++)
      amounts[i] = columns[i] < 0 ? -cells[within + ~columns[i] * installStep] : cells[atEnd + columns[i]]
    return amounts
  }
}
