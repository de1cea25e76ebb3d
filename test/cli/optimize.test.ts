/** Runs the built command line. */

import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { text } from 'node:stream/consumers'
import ExcelJS from 'exceljs'
import { expect, test } from 'vitest'
import { NODE_FLAGS } from '../../scripts/v8-flags.mts'
import { smallPlant } from '../support/plans'
import { temporaryFolder } from '../support/temporary-folder'

const CLI = resolve('out/main/cli.js')

function folderWith(project) {
  const cwd = temporaryFolder()
  writeFileSync(join(cwd, 'plant.sunledger'), JSON.stringify(project))
  return {
    cwd,
    sunledger: (...args) => spawnSync(process.execPath, [...NODE_FLAGS, CLI, ...args], { cwd, encoding: 'utf8' }),
  }
}

test('any number of workers gives one result, which the saved project and the workbook repeat', async () => {
  const { cwd, sunledger } = folderWith(smallPlant({ storage: { blockKwh: 150 } }))
  const search = (...flags) => {
    const { seconds, ...result } = JSON.parse(
      sunledger('optimize', 'plant.sunledger', '--json', '--seed', '5', '--budget', '400', ...flags).stdout,
    )
    expect(seconds).toBeGreaterThan(0)
    return result
  }
  const result = search('--workers', '1', '--save', 'best.sunledger', '--xlsx', 'best.xlsx')
  expect(search('--workers', '3')).toEqual(result)
  expect(result.evaluations).toBeLessThanOrEqual(400)
  expect(result.start).toMatchObject({ plan: [{ month: 0, blocks: 2 }], pvScale: 1 })
  expect(JSON.parse(sunledger('run', 'best.sunledger', '--json').stdout).metrics).toEqual(result.best.metrics)

  const workbook = await new ExcelJS.Workbook().xlsx.readFile(join(cwd, 'best.xlsx'))
  const irrs = workbook
    .getWorksheet('Optimizer')
    .getSheetValues()
    .find((row) => row?.[1] === 'IRR')
  expect([irrs[2], irrs[6]]).toEqual([result.start.metrics.irr, result.best.metrics.irr])
})

test('a project without storage is bad input', () => {
  const { status, stderr } = folderWith({ format: 1, storage: null }).sunledger('optimize', 'plant.sunledger')
  expect([status, stderr]).toEqual([2, 'sunledger: This project has no battery to plan. Add storage, then optimize.\n'])
})

test.skipIf(process.platform === 'win32')('Ctrl+C prints the best so far', async () => {
  const { cwd } = folderWith(smallPlant({ years: 50, dispatch: { kind: 'optimal' }, storage: { blockKwh: 100 } }))
  const child = spawn(process.execPath, [CLI, 'optimize', 'plant.sunledger', '--json', '--workers', '1'], { cwd })
  let interrupted = false
  child.stderr.on('data', (line) => {
    if (!interrupted && /Sampling|Searching/.test(line)) interrupted = child.kill('SIGINT')
  })
  const [output, [status]] = await Promise.all([text(child.stdout), once(child, 'exit')])
  expect([status, JSON.parse(output).ended]).toEqual([0, 'cancelled'])
})
