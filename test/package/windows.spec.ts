/** The command line's main job on the Windows build of Node, under Wine, against the same job here. */
import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from '../e2e/fixtures'
import { sharedPath } from '../support/shared-folder'

const WINDOWS_NODE = sharedPath('tools', 'windows-node')
const PV_FILE = 'données été/תפוקה 太陽.csv'

test.skip(process.platform !== 'linux' || !existsSync(WINDOWS_NODE), 'It needs Wine and the reference folder.')

/** Its guarantee brings in the solver, and the search its worker threads. */
const PLANT = {
  format: 1,
  name: 'שדה Солнце',
  site: { timeZone: 'Asia/Jerusalem', startYear: 2027, years: 6 },
  grid: { exportKw: 4000 },
  pv: { peakKw: 12_000, source: { series: { file: PV_FILE.replace('/', '\\'), unit: 'kW' } } },
  storage: { blockKwh: 1000, powerKw: 4000, plan: [{ month: 0, blocks: 9 }], guarantee: { usableKwh: 9000 } },
  market: { basePrice: 0.15, periods: [{ hours: [17, 22], factor: 3 }] },
  finance: { debt: { termYears: 5 }, tax: {} },
  optimizer: { objective: 'cost', maxInstalls: 3 },
}

/** Installs the command in a folder, beside a project. `pathOf` writes a path as that Node takes it. */
function userIn(home, node, pathOf) {
  const program = join(home, 'Программы (x86)')
  for (const part of ['out/main', 'resources', 'package.json']) cpSync(part, join(program, part), { recursive: true })
  symlinkSync(resolve('node_modules'), join(program, 'node_modules'))
  mkdirSync(join(home, 'données été'))
  cpSync('test/reference/fixtures/peers/pv.csv', join(home, PV_FILE))
  writeFileSync(join(home, 'תחנה 1.sunledger'), JSON.stringify(PLANT))
  writeFileSync(join(home, 'отчёт 1.xlsx'), 'An older report')
  const at = (name) => pathOf(join(home, name))
  const run = (...args) =>
    spawnSync(node, [pathOf(join(program, 'out/main/cli.js')), ...args], { cwd: home, encoding: 'utf8' })
  return { home, at, run }
}

function mainJob({ home, at, run }) {
  function json(...args) {
    const { status, stdout, stderr } = run(...args, '--json')
    expect(status, stderr).toBe(0)
    return { ...JSON.parse(stdout), seconds: 0 }
  }
  const read = (name) => readFileSync(join(home, name))
  const search = json('optimize', 'תחנה 1.sunledger', '--workers', '2', '--save', at('最佳 plan.sunledger'))
  const result = json('run', at('最佳 plan.sunledger'), '--xlsx', at('отчёт 1.xlsx'), '--hourly', 'שעות 1.csv')
  const sheets = unzipSync(read('отчёт 1.xlsx'), { filter: ({ name }) => /^xl\/worksheets\/[^/]+$/.test(name) })
  // The first sheet has the date, which may turn between the two runs.
  const { 'xl/worksheets/sheet1.xml': _summary, ...undated } = sheets
  const files = { project: read('最佳 plan.sunledger'), hours: read('שעות 1.csv'), ...undated }
  return { search, result, files, names: readdirSync(home).sort() }
}

const cellsOf = (bytes) => strFromU8(bytes).split(/[,\n<>]/)

/** Apart by no more than rounding, where both are numbers. */
const differ = (a, b) => a !== b && !(Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a)))

test('on Windows Node, in paths with spaces and other scripts, the main job gives what it gives on Linux', ({
  folder,
}) => {
  expect(spawnSync(WINDOWS_NODE, ['-p', 'process.platform'], { encoding: 'utf8' })).toMatchObject({ stdout: 'win32\n' })
  const onWindows = userIn(join(folder, 'Мои документы'), WINDOWS_NODE, (path) => `Z:${path.replaceAll('/', '\\')}`)
  const windows = mainJob(onWindows)
  const linux = mainJob(userIn(join(folder, 'linux'), process.execPath, (path) => path))

  expect(windows.result.metrics).toEqual(windows.search.best.metrics)
  expect(windows.result.metrics.irr).toBeGreaterThan(0)
  expect(Math.min(...windows.result.years.map(({ usableKwhMin }) => usableKwhMin))).toBeGreaterThanOrEqual(9000)
  expect(windows.names).toEqual(linux.names)
  expect(Object.keys(windows.files).length).toBeGreaterThan(8)
  const parts = ({ search, result, files }) => ({
    ...files,
    answers: Buffer.from(JSON.stringify([search, result]).replace(/[:{}[\]]/g, ',')),
  })
  for (const [name, bytes] of Object.entries(parts(linux))) {
    const [ours, theirs] = [bytes, parts(windows)[name]].map(cellsOf)
    expect(theirs.length, name).toBe(ours.length)
    expect(ours.flatMap((cell, i) => (differ(cell, theirs[i]) ? [[cell, theirs[i]]] : [])).slice(0, 5), name).toEqual(
      [],
    )
  }

  const refused = onWindows.run('run', 'תחנה 1.sunledger', '--hourly', 'what if?.csv')
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('Windows allows no ? in a name') })
})
