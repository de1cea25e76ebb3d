/** Runs the built command line. */

import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { NODE_FLAGS } from '../../scripts/v8-flags.mts'
import { expectWithin, sinePv } from '../support/projects'

const folder = mkdtempSync(join(tmpdir(), 'sunledger-cli-'))
afterAll(() => rmSync(folder, { recursive: true }))

const plant = {
  format: 1,
  site: { timeZone: 'America/New_York', startYear: 2027, years: 2 },
  pv: sinePv(9000, -5),
  dispatch: { kind: 'schedule' },
  market: { periods: [{ hours: [17, 22], factor: 3 }] },
}

function sunledger(command, project, flags = [], env = {}) {
  writeFileSync(join(folder, 'plant.sunledger'), typeof project === 'string' ? project : JSON.stringify(project))
  const args = [...NODE_FLAGS, resolve('out/main/cli.js'), command, 'plant.sunledger', ...flags]
  return spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8', env: { ...process.env, ...env } })
}

test('run writes every step, and still whole hours', () => {
  const quarterHourly = { ...plant, site: { ...plant.site, stepMinutes: 15 } }
  expect(sunledger('run', quarterHourly, ['--steps', 'steps.csv', '--hourly', 'hours.csv']).status).toBe(0)
  const [steps, hours] = ['steps.csv', 'hours.csv'].map((name) =>
    readFileSync(join(folder, name), 'utf8').trim().split('\n'),
  )
  expect([steps.length, hours.length]).toEqual([1 + 4 * (8760 + 8784), 1 + 8760 + 8784])
  expect(steps[0]).toBe(hours[0])
  expect(steps.at(-1)).toMatch(/^2028-12-31T23:45:00-05:00,/)
})

test('run prints JSON, and hourly rows that add up to it', () => {
  const { status, stdout } = sunledger('run', plant, ['--json', '--hourly', 'hours.csv', '--xlsx', 'report.xlsx'])
  expect(status).toBe(0)
  const { metrics, years, cashFlow, warnings } = JSON.parse(stdout)
  expect(Object.keys(metrics)).toEqual(expect.arrayContaining(['irr', 'npv', 'lcoe', 'lcoePvOnly', 'lcos']))
  expect([years.map(({ year }) => year), cashFlow.length, Array.isArray(warnings)]).toEqual([[2027, 2028], 3, true])

  const [header, ...rows] = readFileSync(join(folder, 'hours.csv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','))
  expect(header.slice(0, 9)).toEqual([
    'time',
    'pvKw',
    'exportKw',
    'importKw',
    'curtailedKw',
    'chargeKw',
    'drawKw',
    'storedKwh',
    'price',
  ])
  expect([rows.length, rows[4380][0]]).toEqual([8760 + 8784, '2027-07-02T12:00:00-05:00'])
  const revenue = rows.slice(8760).reduce((sum, row) => sum + (row[2] - row[3]) * row[8], 0)
  expectWithin(revenue, years[1].netRevenue, 1e-8)
  expect(readFileSync(join(folder, 'report.xlsx')).subarray(0, 2).toString()).toBe('PK')
})

test("results do not depend on the computer's time zone or language", () => {
  const [here, there] = [{ TZ: 'UTC' }, { TZ: 'Pacific/Chatham', LC_ALL: 'de_DE.UTF-8' }].map(
    (env) => sunledger('run', plant, ['--json'], env).stdout,
  )
  expect(there).toBe(here)
})

test('without --json it prints a summary', () => {
  expect(sunledger('run', plant).stdout).toMatch(/IRR.*\nNPV +-?[\d,]+ +USD[\s\S]*\n2028 /)
})

test('a study is the same on one worker and on two', () => {
  const [one, two] = ['1', '2'].map(
    (workers) => sunledger('study', plant, ['--json', '--trials', '60', '--workers', workers]).stdout,
  )
  expect(JSON.parse(one).monteCarlo.trials).toBe(60)
  expect(two).toBe(one)
})

test.each([
  ['{"format": 1,\n"name": }', [], /line 2/],
  [{ ...plant, grid: { exportKw: -1 } }, [], /grid\.exportKw/],
  [{ ...plant, pv: { source: { series: { file: 'gone.csv' } } } }, [], /gone\.csv/],
  [plant, ['--xlsx', 'report.xlsx', '--xlsx-years', '1999'], /2027-2028/],
  [plant, ['--jsno'], /unknown option/],
])('bad input exits with 2 and one message (%#)', (project, flags, message) => {
  const { status, stdout, stderr } = sunledger('run', project, flags)
  expect([status, stdout]).toEqual([2, ''])
  expect(stderr).toMatch(message)
  expect(stderr).not.toMatch(/\n\s+at /)
})
