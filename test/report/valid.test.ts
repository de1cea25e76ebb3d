/** Faults that LibreOffice forgives and Excel may not. */
import { spawnSync } from 'node:child_process'
import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { strFromU8, unzipSync, zipSync } from 'fflate'
import { beforeAll, describe, expect, test } from 'vitest'
import { onPath } from '../../scripts/runtimes'
import { smallPlant } from '../support/plans'
import { hourlyYear, projectWith, sinePv, testService } from '../support/projects'
import { sharedPath } from '../support/shared-folder'
import { idealBattery, pvOf, siteWith } from '../support/sites'
import { temporaryFolder } from '../support/temporary-folder'

const { call } = testService()
const ODD = 'a\uFFFFb\uFFFEc\uD800d\u0001 _x0041_ &P'
const CABLE = {
  kind: 'cable',
  from: 'grid',
  to: 'plant',
  lengthKm: 1,
  ohmPerKm: 0.1,
  reactanceOhmPerKm: 0.1,
  ratedA: 400,
}
const NO_HOURS = { hourlyYears: [] }

/** Each gives a request. Between them they have every sheet. */
const KINDS = {
  'PV alone, with odd characters in every text': () => ({
    ...NO_HOURS,
    project: projectWith({
      name: ODD,
      notes: ODD,
      site: { years: 2, place: ODD },
      pv: sinePv(900),
      storage: null,
      costs: { items: [{ name: ODD, amount: 10 }] },
      finance: { currency: '\uFFFF' },
    }),
  }),
  'a financed hybrid with wind, outages and a network, in quarters from July': () => ({
    ...NO_HOURS,
    project: projectWith({
      site: { years: 1, startMonth: 7 },
      pv: sinePv(9000),
      wind: { source: { kind: 'profile', series: hourlyYear((hour) => 100 * hour) } },
      availability: { wind: 0.9 },
      network: { gridKv: 33, branches: [CABLE], at: { pv: 'plant', wind: 'plant', storage: 'plant' } },
      contracts: { ppa: { share: 0.5 } },
      finance: { conventions: 'dated', periodsPerYear: 4, construction: { months: 3 }, debt: {}, tax: {} },
    }),
  }),
  'a battery with reserves': () => ({
    ...NO_HOURS,
    project: projectWith({
      site: { years: 1 },
      pv: null,
      dispatch: { gridCharging: true },
      reserves: [{ name: ODD, blockHours: 4 }],
    }),
  }),
  'a site behind a meter': () => ({
    project: siteWith({ pv: pvOf((hour) => (hour === 12 ? 300 : 0)), storage: idealBattery(100, 50) }),
  }),
  'a search, a map of sizes, a study and the comparisons': async () => {
    const project = smallPlant({
      years: 2,
      sizing: { powersKw: [500], hours: [2] },
      study: { trials: 10, rows: { path: 'finance.inflation', values: [0] }, scenarios: [{ name: ODD }] },
    })
    return {
      ...NO_HOURS,
      project,
      planner: await call('optimize', { project }),
      sizing: await call('size', { project }),
      study: await call('study', { project }),
      dispatches: await call('compareDispatch', { project }),
    }
  },
}

const workbooks = {}
const parts = []
beforeAll(async () => {
  for (const [kind, request] of Object.entries(KINDS)) {
    workbooks[kind] = Buffer.from((await call('exportWorkbook', await request())).base64, 'base64')
    for (const [path, bytes] of Object.entries(unzipSync(workbooks[kind]))) parts.push({ path, xml: strFromU8(bytes) })
  }
})

const everywhere = (pattern) => parts.filter(({ path }) => pattern.test(path)).map(({ xml }) => xml)
const captured = (xmls, pattern) => xmls.flatMap((xml) => [...xml.matchAll(pattern)].map(([, text]) => text))

test('no cell of Assumptions has two validations', () => {
  for (const xml of everywhere(/sheet2\.xml$/)) {
    const rows = captured([xml], /<dataValidation [^>]*sqref="(.*?)"/g).flatMap((ref) => {
      const [from, to = from] = ref.match(/\d+/g).map(Number)
      return Array.from({ length: to - from + 1 }, (_, i) => from + i)
    })
    expect(rows.length).toBeGreaterThan(10)
    expect(rows).toEqual([...new Set(rows)])
  }
})

test('print areas are absolute', () => {
  const areas = captured(everywhere(/workbook\.xml$/), /Print_Area"[^>]*>(.*?)</g)
  expect(areas.length).toBeGreaterThan(0)
  for (const area of areas) expect(area).toMatch(/!\$A\$1:\$[A-Z]+\$\d+$/)
})

test("page breaks end at Excel's last column", () => {
  expect(new Set(captured(everywhere(/sheet\d+\.xml$/), /<brk [^>]*max="(\d+)"/g))).toEqual(new Set(['16383']))
})

test('the view that the sheets refer to exists', () => {
  for (const xml of everywhere(/workbook\.xml$/)) expect(xml).toMatch(/<bookViews><workbookView /)
})

test('no part holds a character that XML forbids, and the text around it is kept', () => {
  // The production Char of XML 1.0.
  for (const xml of everywhere(/./)) expect(xml.match(/[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u)).toBeNull()
  expect(everywhere(/sharedStrings/)[0]).toContain('a\uFFFDb\uFFFDc\uFFFDd _x005F_x0041_ &amp;P')
})

const validator = sharedPath('tools', 'validate-xlsx')
const canValidate = existsSync(validator) && onPath('xmllint') && onPath('unzip')

describe.skipIf(!canValidate)('the Office Open XML schemas (need the reference folder, xmllint and unzip)', () => {
  function validated(xlsx) {
    const path = join(temporaryFolder(), 'report.xlsx')
    writeFileSync(path, xlsx)
    const { status, stderr } = spawnSync(validator, [path], { encoding: 'utf8' })
    return { status, stderr }
  }

  test.each(Object.keys(KINDS))('accept the workbook of %s', (kind) => {
    expect(validated(workbooks[kind])).toEqual({ status: 0, stderr: '' })
  })

  test('refuse a damaged one', () => {
    const damaged = unzipSync(Object.values(workbooks)[0])
    damaged['xl/workbook.xml'] = Buffer.from(
      strFromU8(damaged['xl/workbook.xml']).replace('<sheets>', '<sheets><tab/>'),
    )
    expect(validated(zipSync(damaged, { level: 0 })).status).toBe(1)
  })
})
