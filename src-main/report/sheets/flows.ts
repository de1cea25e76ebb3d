import type { Run } from '@engine/plant/run'
import { yearSteps } from '@engine/time/calendar'
import { flowRows, isPrice, syntheticMark } from '@main/report/flow-rows'
import type { PartEdits } from '@main/report/package'
import { paginate } from '@main/report/print'
import { STYLES } from '@main/report/styles'
import { addSheet, freeze, put, wrap } from '@main/report/table-sheet'
import { stepAdjective } from '@shared/files/series-steps'
import { yearName } from '@shared/model/years'
import { FLOWS, flowNamesFor } from '@shared/results/flows'
import { unitText } from '@shared/schema/describe'
import { DAY_MS, offsetText } from '@shared/time-zones'
import type { Workbook } from 'exceljs'

const EXCEL_DAY_ZERO_MS = Date.UTC(1899, 11, 30)
const WIDTH = 12
/** A year would fill more than a hundred pages. */
const PRINTED_ROWS = 48

/**
 * exceljs needs seconds and hundreds of megabytes for one year's cells. So it lays out the sheet with a single
 * row, and the edit that is returned writes the year's rows in that row's styles.
 */
export function addFlowSheet(workbook: Workbook, run: Run, year: number, minutes: number): PartEdits {
  const { calendar, project } = run.plant
  const flows = flowNamesFor(project)
  const sheet = addSheet(
    workbook,
    `${minutes === 60 ? 'Hourly' : stepAdjective(minutes)} ${String(yearName(calendar, year)).replace('/', '-')}`,
  )
  sheet.columns = [{ width: 18 }, ...flows.map(() => ({ width: WIDTH }))]
  put(
    sheet.getCell(1, 1),
    `${minutes === 60 ? 'Hour' : 'Step'} from (UTC${offsetText(calendar.standardOffsetMinutes)})${syntheticMark(project)}`,
    STYLES.header,
  )
  put(sheet.getCell(2, 1), 0, STYLES.plain)
  sheet.getCell(2, 1).numFmt = 'yyyy-mm-dd hh:mm'
  for (const [i, flow] of flows.entries()) {
    put(sheet.getCell(1, i + 2), `${FLOWS[flow].label} (${unitText(FLOWS[flow], project)})`, STYLES.header, 'decimal')
    put(sheet.getCell(2, i + 2), 0, STYLES.simulated, isPrice(flow) ? 'price' : 'decimal')
  }
  sheet.getRow(1).eachCell((cell) => wrap(cell, WIDTH - 2))
  freeze(sheet, 1)
  paginate(sheet, {
    lastRow: 1 + PRINTED_ROWS,
    onePageAcross: true,
    excerpt: 'The first rows. The sheet holds the whole year.',
  })

  function* withRows(xml: string): Iterable<string> {
    const [sample = ''] = /<row r="2".*?<\/row>/s.exec(xml) ?? []
    const cells = [...sample.matchAll(/<c r="([A-Z]+)2" s="(\d+)"/g)]
    const [before, after] = xml.split(sample)
    const [from, to] = yearSteps(calendar, year)
    const rows = ((to - from) * calendar.stepMinutes) / minutes
    const firstDay = (calendar.startMs - EXCEL_DAY_ZERO_MS) / DAY_MS
    yield before.replace(/(<dimension ref="A1:[A-Z]+)2"/, `$1${rows + 1}"`)
    let row = 1
    for (const { step, values } of flowRows(run, flows, year, minutes)) {
      const contents = [firstDay + step / calendar.stepsPerDay, ...values]
      row++
      yield `<row r="${row}">${cells.map(([, column, style], c) => `<c r="${column}${row}" s="${style}"><v>${contents[c]}</v></c>`).join('')}</row>`
    }
    yield after
  }
  return { [`xl/worksheets/sheet${sheet.id}.xml`]: withRows }
}
