import { put } from '@main/report/table-sheet'
import { sum } from '@shared/lists'
import { twoWayTable } from '@shared/tables/study'
import ExcelJS from 'exceljs'
import { strFromU8, unzipSync } from 'fflate'
import { beforeAll, expect, test } from 'vitest'
import { version } from '../../package.json'
import { expectWithin, projectWith, sinePv, testService } from '../support/projects'

const { call } = testService()
const FORMULA = '=HYPERLINK("x","<b>&")'
const project = projectWith({
  name: FORMULA,
  notes: `@SUM(A1) <script>alert(1)</script>\u0007`,
  site: { startYear: 2027, years: 3, timeZone: 'Europe/Rome', place: '+1+1' },
  pv: { ...sinePv(9000, -5), scale: 1.5 },
  dispatch: { kind: 'schedule' },
  market: { periods: [{ name: '-2+3', hours: [17, 22], factor: 3 }] },
  finance: { currency: '=1&"<' },
  study: { trials: 10, scenarios: [{ name: '=cmd', changes: [{ path: 'market.basePrice', value: 0.2 }] }] },
})

let bytes
let workbook
let result
beforeAll(async () => {
  const study = await call('study', { project })
  result = await call('simulate', { project })
  bytes = Buffer.from(
    (await call('exportWorkbook', { project, study, hourlyYears: [1], averageYears: [1, 1] })).base64,
    'base64',
  )
  workbook = await new ExcelJS.Workbook().xlsx.load(bytes)
})

function cellsOf(sheet) {
  const cells = []
  sheet.eachRow((row) => row.eachCell((cell) => cells.push(cell)))
  return cells
}
const find = (name, text) => cellsOf(workbook.getWorksheet(name)).find((cell) => cell.value === text)
const beside = (cell, columns = 1) => cell.worksheet.getCell(cell.row, cell.col + columns)
const below = (cell, count) =>
  Array.from({ length: count }, (_, i) => cell.worksheet.getCell(cell.row + 1 + i, cell.col).value)

test('it has every sheet, the summary first', () => {
  const names = workbook.worksheets.map(({ name }) => name)
  expect(names[0]).toBe('Summary')
  expect(names).toEqual(
    expect.arrayContaining([
      'Inputs',
      'Augmentation',
      'Annual energy',
      'Cash flow',
      'Risk',
      'Month-by-hour averages',
      'Hourly 2028',
    ]),
  )
})

test('the headline figures are formulas, with the results of the app cached', () => {
  const npv = beside(find('Summary', 'NPV'))
  expect(npv.formula).toBeTruthy()
  expect(npv.result).toBe(result.metrics.npv)
})

test('a utility plant has prices per MWh in the memo and the results, and per kWh in the model', () => {
  const lcoe = find('Summary', 'LCOE')
  expect([beside(lcoe).formula, beside(lcoe, 2).value.slice(-4)]).toEqual([
    expect.stringContaining('LCOE_nominal*1000'),
    '/MWh',
  ])
  expectWithin(beside(lcoe).result, 1000 * result.metrics.lcoe, 1e-12)
  expect(beside(find('Returns', 'LCOE'), 2).result).toBe(result.metrics.lcoe)
  const [captured] = below(find('Revenue', `Captured price (${project.finance.currency}/MWh)`), 1)
  expectWithin(captured, 1000 * result.revenue.years[0].capturedPrice, 1e-12)
})

test('so are the prices that a study tries, and its levelized costs', () => {
  const axis = (path, unit, value) => ({ path, unit, label: path, values: [value] })
  const [rows, columns] = [axis('market.basePrice', 'X/kWh', 0.055), axis('costs.battery.capexPerKwh', 'X/kWh', 190)]
  const twoWay = { rows, columns, cells: [[{ figures: { lcoe: 0.08 } }]] }
  const table = twoWayTable({ ...project, finance: { ...project.finance, currency: 'X' } }, twoWay, 'lcoe', 'en-US')
  expect([table.title.slice(0, 12), table.columns[1].header, table.rows]).toEqual([
    'LCOE (X/MWh)',
    '190 X/kWh',
    [['55 X/MWh', 80]],
  ])
})

test('money has a minus sign of its own, except where it rounds to nothing', () => {
  const formats = [-0.2, -0.5].map((amount) => {
    const cell = {}
    put(cell, amount, {}, 'money')
    return cell.style.numFmt.split(';')[1]
  })
  expect(formats).toEqual([undefined, '-#,##0'])
})

test('two sheets count the same cycles', () => {
  const onRevenue = below(find('Revenue', 'Cycles a year'), 3)
  for (const [year, cycles] of below(find('Augmentation', 'Full cycles'), 3).entries())
    expectWithin(cycles, onRevenue[year], 5e-4)
})

test('the hours of a leap year add up to its row, and average to the month-by-hour table', () => {
  const sheet = workbook.getWorksheet('Hourly 2028')
  expect(sheet.rowCount).toBe(8785)
  expect(sheet.views[0]).toMatchObject({ state: 'frozen', ySplit: 1 })
  expect([2, 8785].map((row) => sheet.getCell(row, 1).value.toISOString().slice(0, 13))).toEqual([
    '2028-01-01T00',
    '2028-12-31T23',
  ])
  const exported = below(find('Hourly 2028', 'Export (kW)'), 8784)
  expectWithin(
    exported.reduce((sum, kw) => sum + kw),
    below(find('Annual energy', 'Export (kWh)'), 3)[1],
    1e-9,
  )
  const januaryAt18 = exported.filter((_, hour) => hour < 31 * 24 && hour % 24 === 18)
  expectWithin(
    below(find('Month-by-hour averages', '18:00'), 1)[0],
    januaryAt18.reduce((sum, kw) => sum + kw) / 31,
    1e-9,
  )
})

test('inputs are listed with their units and formats', () => {
  const degradation = beside(find('Inputs', 'Yearly degradation'))
  expect([degradation.value, degradation.numFmt]).toEqual([0.0035, '0.00##%'])
  expect(beside(find('Inputs', 'Export limit'), 2).value).toBe('kW')
  expect([beside(find('Inputs', 'PV size')).value, find('Inputs', 'pv.scale')?.value]).toEqual([13_500, undefined])
})

test('an empty input says what holds in its place, and hours are times of day', () => {
  const shown = ['Revenue escalation', 'Months', 'Hours', 'Debt'].map((label) => beside(find('Inputs', label)).value)
  expect(shown).toEqual(['Inflation', 'All', '17:00 to 22:00', 'None'])
})

test('what a user typed stays text, and enters no formula', () => {
  for (const [sheet, text] of [
    ['Summary', FORMULA],
    ['Summary', '+1+1'],
    ['Inputs', '-2+3'],
    ['Risk', '=cmd'],
  ]) {
    expect(find(sheet, text).type).toBe(ExcelJS.ValueType.String)
  }
  const formulas = workbook.worksheets.flatMap(cellsOf).flatMap((cell) => cell.formula ?? [])
  expect(formulas.filter((formula) => /HYPERLINK|cmd|=1&/.test(formula))).toEqual([])
})

test('the charts are native, and their cached values are those of the cells they point at', () => {
  const parts = unzipSync(bytes)
  const charts = Object.keys(parts).filter((path) => path.startsWith('xl/charts/'))
  expect(charts).toHaveLength(4)
  for (const path of charts) {
    const xml = strFromU8(parts[path]).replaceAll('&#39;', "'")
    expect(strFromU8(parts['[Content_Types].xml'])).toContain(path)
    const series = [...xml.matchAll(/<c:numRef><c:f>'?(.*?)'?!\$(\w+)\$(\d+):.*?<c:pt idx="0"><c:v>(.*?)</g)]
    expect(series.length).toBeGreaterThan(0)
    for (const [, sheet, column, row, cached] of series) {
      const cell = workbook.getWorksheet(sheet).getCell(column + row)
      expectWithin(Number(cached), cell.result ?? cell.value, 1e-9)
    }
  }
})

test('no bar chart has a cut axis', () => {
  const charts = Object.entries(unzipSync(bytes)).flatMap(([path, part]) =>
    /charts\//.test(path) ? strFromU8(part) : [],
  )
  const bars = charts.filter((xml) => xml.includes('<c:barChart>'))
  expect(bars).toHaveLength(3)
  for (const xml of bars) expect(xml).toMatch(/<c:valAx>.*<c:min val="0"\/>|<c:v>-/s)
})

test('the sheet and the printed page hold the same memo, with downside cases and the version', async () => {
  const { html } = await call('summaryPage', { project })
  const headings = [...html.matchAll(/<h2>(.*?)</g)].map(([, title]) => title)
  expect(headings).toEqual(expect.arrayContaining(['What the battery adds', 'Downside cases']))
  expect(workbook.getWorksheet('Summary').getColumn(1).values).toEqual(expect.arrayContaining(headings))
  expect(workbook.getWorksheet('Summary').getCell('A2').value).toContain(`Sunledger ${version}`)
})

test('every sheet prints at two thirds of its size or more, and a year of hours on one page', () => {
  for (const sheet of workbook.worksheets) {
    const { printArea, orientation, fitToWidth } = sheet.pageSetup
    const [, letters, lastRow] = /:([A-Z]+)(\d+)$/.exec(printArea)
    const columns = sheet.columns.slice(0, sheet.getColumn(letters).number)
    // A digit of the default font is 5.6 points wide, and A4 is 595 by 842.
    const points = 5.6 * sum(columns.map(({ width = 9 }) => width))
    expect((fitToWidth * ((orientation === 'portrait' ? 595 : 842) - 58)) / points, sheet.name).toBeGreaterThan(2 / 3)
    if (sheet.name.startsWith('Hourly')) expect([fitToWidth, lastRow]).toEqual([1, '49'])
  }
})

test('a year outside the life is refused', async () => {
  await expect(call('exportWorkbook', { project, hourlyYears: [3] })).rejects.toThrow(/2030.*2027 to 2029/)
})

test('the printed summary shows what a user typed as text', async () => {
  const { html } = await call('summaryPage', { project })
  expect(html).toContain('&#60;script&#62;')
  expect(html).not.toMatch(/<script|<b>|NaN|undefined/)
})

test('the printed summary lists placeholders above its figures, until they are confirmed', async () => {
  const proposed = { ...project, placeholders: { 'costs.pv.opexPerKw': project.costs.pv.opexPerKw } }
  const pageOf = async (one) => (await call('summaryPage', { project: one })).html
  expect(await pageOf(proposed)).toMatch(/Placeholders\.[^<]*PV opex[\s\S]*<h2>The answer/)
  expect(await pageOf({ ...project, placeholders: {} })).not.toContain('Placeholders')
})
