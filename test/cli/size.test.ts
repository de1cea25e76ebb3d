/** Runs the built command line. */

import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import ExcelJS from 'exceljs'
import { expect, test } from 'vitest'
import { NODE_FLAGS } from '../../scripts/v8-flags.mts'
import { smallPlant } from '../support/plans'
import { temporaryFolder } from '../support/temporary-folder'
import { turbineOf, windPlant } from '../support/wind'

test('any number of workers gives one map, which the saved project and the workbook repeat', async () => {
  const cwd = temporaryFolder()
  const project = smallPlant({ storage: { blockKwh: 150 }, sizing: { powersKw: [500, 1000], hours: [2, 4] } })
  writeFileSync(join(cwd, 'plant.sunledger'), JSON.stringify(project))
  const sunledger = (...args) =>
    spawnSync(process.execPath, [...NODE_FLAGS, resolve('out/main/cli.js'), ...args], { cwd, encoding: 'utf8' }).stdout
  const map = (...flags) => ({ ...JSON.parse(sunledger('size', 'plant.sunledger', '--json', ...flags)), seconds: 0 })

  const result = map('--workers', '1', '--save', 'best.sunledger', '--xlsx', 'sizes.xlsx')
  expect(map('--workers', '3')).toEqual(result)
  expect(JSON.parse(sunledger('run', 'best.sunledger', '--json')).metrics).toEqual(result.best.metrics)
  expect(sunledger('size', 'plant.sunledger')).toMatch(/^Build 1 MW \/ .* The battery adds .* of NPV/)

  const workbook = await new ExcelJS.Workbook().xlsx.readFile(join(cwd, 'sizes.xlsx'))
  const gains = workbook
    .getWorksheet('Sizing')
    .getSheetValues()
    .find((row) => row?.[1] === 500)
  expect(gains.slice(2)).toEqual(result.sizes.slice(0, 2).map(({ gain }) => gain))
})

test('a wind farm without a battery gets its mixes, in the JSON, the saved project and the workbook', async () => {
  const cwd = temporaryFolder()
  const costs = { wind: { capexPerKw: 100 } }
  // The third turbine finds the connection full.
  const project = windPlant({ wind: turbineOf(() => 500), grid: { exportKw: 1000 }, costs, study: { trials: 30 } })
  writeFileSync(join(cwd, 'wind.sunledger'), JSON.stringify(project))
  const flags = [
    'size',
    'wind.sunledger',
    '--json',
    '--save',
    'best.sunledger',
    '--xlsx',
    'mixes.xlsx',
    '--workers',
    '1',
  ]
  const { mixes } = JSON.parse(
    spawnSync(process.execPath, [...NODE_FLAGS, resolve('out/main/cli.js'), ...flags], { cwd }).stdout,
  )

  expect([mixes.turbines, mixes.best.turbines]).toEqual([[1, 2, 3, 4], 2])
  expect(JSON.parse(readFileSync(join(cwd, 'best.sunledger'), 'utf8')).wind.turbines).toBe(2)
  const workbook = await new ExcelJS.Workbook().xlsx.readFile(join(cwd, 'mixes.xlsx'))
  const rows = workbook.getWorksheet('Wind and PV mixes').getSheetValues()
  expect(rows.find((row) => row?.[1] === 2).slice(2, 5)).toEqual([2000, mixes.best.p50.value, mixes.best.p90.value])
})
