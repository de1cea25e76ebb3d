/** Reading a year of quarter-hour prices on a clock with daylight saving, and ten years of them. */
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { readSeries } from '../../src-main/import/read'
import { median, medianMs, peakKb } from './harness'

const QUARTER_MS = 900_000

/** The EU's clocks change at 01:00 UTC on the last Sundays of March and October. */
function berlinHours(ms) {
  const lastSunday = (month) => {
    const last = Date.UTC(new Date(ms).getUTCFullYear(), month, 31, 1)
    return last - new Date(last).getUTCDay() * 86_400_000
  }
  return ms >= lastSunday(2) && ms < lastSunday(9) ? 2 : 1
}

function entsoeText(years) {
  const stamp = (ms) =>
    new Date(ms + berlinHours(ms) * 3_600_000).toISOString().replace(/(\d+)-(\d+)-(\d+)T(.{5}).*/, '$3.$2.$1 $4')
  const lines = ['"MTU (CET/CEST)","Day-ahead Price [EUR/MWh]","Currency","BZN|DE-LU"']
  for (let ms = Date.UTC(2012, 11, 31, 23); ms < Date.UTC(2012 + years, 11, 31, 23); ms += QUARTER_MS) {
    lines.push(`"${stamp(ms)} - ${stamp(ms + QUARTER_MS)}","${(60 + 50 * Math.sin(ms / 1e7)).toFixed(2)}","EUR"`)
  }
  return lines.join('\r\n')
}

/** Called in a new process: the first reading there, with nothing compiled yet. */
export function firstReading(path) {
  const bytes = readFileSync(path)
  const before = peakKb()
  const start = performance.now()
  readSeries('price', { name: path, bytes })
  return { ms: performance.now() - start, mb: (peakKb() - before) / 1024 }
}

async function measure(folder, years) {
  const path = join(folder, `${years}.csv`)
  writeFileSync(path, entsoeText(years))
  const script = `console.log(JSON.stringify(require(${JSON.stringify(__filename)}).firstReading(${JSON.stringify(path)})))`
  const firsts = [1, 2, 3].map(() => JSON.parse(execFileSync(process.execPath, ['-e', script], { encoding: 'utf8' })))
  const file = { name: path, bytes: readFileSync(path) }
  const warmMs = await medianMs(() => readSeries('price', file), { runs: 5, warmUps: 1 })
  return { warmMs, firstMs: median(firsts.map(({ ms }) => ms)), mb: median(firsts.map(({ mb }) => mb)) }
}

export default async function importing() {
  const folder = mkdtempSync(join(tmpdir(), 'sunledger-bench-'))
  try {
    const one = await measure(folder, 1)
    const ten = await measure(folder, 10)
    return [
      { what: '35,040 rows (ENTSO-E), first reading in a process', value: one.firstMs, unit: 'ms', atMost: 300 },
      { what: '35,040 rows, read again', value: one.warmMs, unit: 'ms', atMost: 300 },
      { what: '350,592 rows, read again', value: ten.warmMs, unit: 'ms' },
      { what: 'Time at ten times the size', value: ten.warmMs / one.warmMs, unit: '×', atMost: 13 },
      { what: '35,040 rows, growth of peak memory', value: one.mb, unit: 'MB' },
      { what: '350,592 rows, growth of peak memory', value: ten.mb, unit: 'MB' },
      { what: 'Memory at ten times the size', value: ten.mb / one.mb, unit: '×', atMost: 13 },
    ]
  } finally {
    rmSync(folder, { recursive: true })
  }
}
