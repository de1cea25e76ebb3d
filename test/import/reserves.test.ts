import { previewFiles, readSeries } from '@main/import/read'
import { resolveReferences } from '@main/import/resolve'
import { findUnit } from '@shared/files/series-units'
import { range } from '@shared/lists'
import { expect, test } from 'vitest'
import { projectWith } from '../support/projects'
import { berlin, chicago, clockAt, HOUR, stepsOf, two, valueAt, workbookFile } from '../support/series-files'

const BERLIN = { timeZone: 'Europe/Berlin' }
const fileOf = (lines) => ({ name: 'prices.csv', bytes: Buffer.from(lines.join('\n')) })
const blockPrice = (day, block) => 10 + day / 4 + block * 100
const blocks = range(0, 365).flatMap((day) =>
  range(0, 6).map((block) => ({
    ...clockAt(Date.UTC(2023, 0, 1 + day)),
    ...{ day, hours: `${two(4 * block)}_${two(4 * block + 4)}`, price: blockPrice(day, block) },
  })),
)
/** Per kW, for each hour of 2023 in Berlin. */
const expected = stepsOf({ offset: berlin }).map((ms) => {
  const clock = (ms - Date.UTC(2023, 0, 1)) / HOUR + berlin(ms)
  return blockPrice(Math.floor(clock / 24), Math.floor((clock % 24) / 4)) / 1000
})
const farthest = (values, wanted) => Math.max(...wanted.map((value, i) => Math.abs(values[i] - value)))

test.each([
  ['as exported', ',', ({ date }) => date, String],
  ['saved by a German spreadsheet', ';', ({ D, M, Y }) => `${D}.${M}.${Y}`, (price) => String(price).replace('.', ',')],
])("regelleistung.net's FCR prices, %s: the first tender with a price stands", (_, separator, dateOf, written) => {
  const heading =
    'DATE_FROM DATE_TO PRODUCT_TYPE TENDER_NUMBER PRODUCTNAME AUSTRIA_SETTLEMENTCAPACITY_PRICE_[EUR/MW] GERMANY_DEMAND_[MW] GERMANY_SETTLEMENTCAPACITY_PRICE_[EUR/MW]'
  const row = (block, tender, price) => [
    dateOf(block),
    dateOf(block),
    'FCR',
    tender,
    `NEGPOS_${block.hours}`,
    1,
    570,
    price,
  ]
  const rows = blocks.flatMap((block) => {
    const price = written(block.price)
    if (block.day === 20) return [row(block, 2, 0), row(block, 1, price)]
    if (block.day === 30) return [row(block, 2, price)]
    return block.day === 40 ? [row(block, 1, '-'), row(block, 2, price)] : [row(block, 1, price)]
  })
  const series = readSeries(
    'reserve',
    fileOf([heading.split(' '), ...rows].map((cells) => cells.join(separator))),
    {},
    BERLIN,
  )
  expect(series).toMatchObject({ perBlock: true, origin: { format: 'regelleistung.net', unit: 'EUR/MW/block' } })
  expect(farthest(series.values, expected)).toBeLessThan(1e-9)
})

test.each([
  ['dates', (day) => ({ date: Date.UTC(2023, 0, 1 + day) })],
  ['serial numbers without a format', (day) => 44_927 + day],
])("regelleistung.net's workbook is read with %s", (_, dateOf) => {
  const countries = ['CROSSBORDER', 'GERMANY', 'NETHERLANDS'].map((name) => `${name}_SETTLEMENTCAPACITY_PRICE_[EUR/MW]`)
  const rows = blocks.flatMap(({ day, hours, price }) => {
    const row = (tender, paid) => [dateOf(day), dateOf(day), 'FCR', tender, `NEGPOS_${hours}`, 1, paid, '-']
    return day === 30 ? [row(2, price)] : day === 40 ? [row(1, price), row(2, '-')] : [row(1, price)]
  })
  const heading = ['DATE_FROM', 'DATE_TO', 'PRODUCT_TYPE', 'TENDER_NUMBER', 'PRODUCTNAME', ...countries]
  const series = readSeries('reserve', workbookFile({ '001': [heading, ...rows] }), {}, BERLIN)
  expect(series.perBlock).toBe(true)
  expect(farthest(series.values, expected)).toBeLessThan(1e-9)
})

test("regelleistung.net's products of another form are refused by name", () => {
  const file = fileOf(['DATE_FROM,PRODUCT,GERMANY_AVERAGE_CAPACITY_PRICE_[(EUR/MW)/h]', '2023-01-01,POS_001,5'])
  expect(() => readSeries('reserve', file, {}, BERLIN)).toThrow(/No product is a block of hours/)
})

test("regelleistung.net's aFRR prices follow the product's direction, or ask for it", async () => {
  const file = fileOf([
    'DATE_FROM,DATE_TO,TYPE_OF_RESERVES,PRODUCT,GERMANY_AVERAGE_CAPACITY_PRICE_[(EUR/MW)/h],GERMANY_MARGINAL_CAPACITY_PRICE_[(EUR/MW)/h]',
    ...blocks.flatMap(({ date, hours, price }) => [
      `${date},${date},aFRR,POS_${hours},${price},999`,
      `${date},${date},aFRR,NEG_${hours},${2 * price},999`,
    ]),
  ])
  expect(previewFiles('reserve', [file], {}, BERLIN).question.choices.sort()).toEqual(['NEG', 'POS'])
  const reserves = ['up', 'down'].map((direction) => ({ direction, prices: { file: file.name } }))
  const project = await resolveReferences(projectWith({ site: BERLIN, reserves }), async () => file.bytes)
  for (const [i, { prices }] of project.reserves.entries()) {
    expect(prices.perBlock).toBeUndefined()
    expect(
      farthest(
        prices.values,
        expected.map((price) => (i + 1) * price),
      ),
    ).toBeLessThan(1e-9)
  }
})

test.each([
  [
    'a column each',
    'Delivery Date,Hour Ending,Repeated Hour Flag,REGDN,REGUP ',
    (at, flag, price) => [`${at},${flag},1,${price}`],
    { column: 'REGUP' },
  ],
  [
    'a row each',
    'DeliveryDate,HourEnding,AncillaryType,MCPC,DSTFlag',
    (at, flag, price) => [`${at},REGDN,1,${flag}`, `${at},REGUP,${price},${flag}`],
    { where: { AncillaryType: 'REGUP' } },
  ],
])("ERCOT's clearing prices for capacity, %s", (_, heading, rowsOf, options) => {
  const steps = stepsOf({ offset: chicago })
  const rows = steps.flatMap((ms) => {
    const { Y, M, D, h } = clockAt(ms, chicago)
    return rowsOf(`${M}/${D}/${Y},${two(Number(h) + 1)}:00`, chicago(ms) < chicago(ms - HOUR) ? 'Y' : 'N', valueAt(ms))
  })
  const series = readSeries('reserve', fileOf([heading, ...rows]), options, { timeZone: 'America/Chicago' })
  expect(series.origin).toMatchObject({ format: 'ERCOT', unit: 'USD/MW/h' })
  expect(
    farthest(
      series.values,
      steps.map((ms) => valueAt(ms) / 1000),
    ),
  ).toBeLessThan(1e-9)
})

test('a price per MW alone does not say for how long', () => {
  const names = ['$/MW-h', '(EUR/MW)/h', 'GBP/MW/block', 'EUR/kW/h', 'EUR/MW'].map(
    (text) => findUnit('reserve', text)?.name,
  )
  expect(names).toEqual(['/MW/h', '/MW/h', '/MW/block', '/kW/h', undefined])
})
