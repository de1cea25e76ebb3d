/** `npm test`: every test that this machine can run, and then a list of the rest. `--no-skips` makes that list a failure. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { getPriority, setPriority, tmpdir } from 'node:os'
import { join, relative } from 'node:path'
import type { JSONReport, JSONReportSuite } from '@playwright/test/reporter'
import type { JsonTestResults } from 'vitest/reporters'
import { chromiumPath } from '../test/e2e/support/shells'
import { hasShared } from '../test/support/shared-folder'
import buildIfStale from './build-if-stale'
import { hasDisplay, obtainElectron, onPath } from './runtimes'

const folder = mkdtempSync(join(tmpdir(), 'sunledger-'))
const skipped: string[] = []
const failures: string[] = []

async function run<Report>(
  name: string,
  script: string,
  args: (report: string) => string[],
  niceness = 0,
): Promise<Report | null> {
  const report = join(folder, `${name}.json`)
  const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: report }
  // Through a pipe, both runners print whole lines and do not redraw each other's.
  const child = spawn(process.execPath, [script, ...args(report)], { stdio: ['ignore', 'pipe', 'inherit'], env })
  child.stdout.pipe(process.stdout)
  if (niceness > 0) setPriority(child.pid as number, Math.min(19, getPriority() + niceness))
  const [status] = await once(child, 'close')
  if (status !== 0) failures.push(name)
  return existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')) : null
}

/** They take the time in which the window's tests wait, and yield to them, since only those have deadlines. */
async function runUnitTests(): Promise<void> {
  const args = (report: string): string[] => ['run', '--reporter=default', '--reporter=json', `--outputFile=${report}`]
  for (const file of (await run<JsonTestResults>('unit tests', 'node_modules/vitest/vitest.mjs', args, 3))
    ?.testResults ?? []) {
    const left = file.assertionResults.filter(({ status }) => status !== 'passed' && status !== 'failed')
    const titles = new Set(left.map(({ ancestorTitles, title }) => ancestorTitles[0] ?? title))
    if (left.length > 0) skipped.push(`${relative('.', file.name)}: ${[...titles].join('; ')}`)
  }
}

function skippedSpecs({ specs, suites = [] }: JSONReportSuite): string[] {
  const left = specs.filter(({ tests }) => tests.some(({ status }) => status === 'skipped'))
  return [...left.map(({ file, title }) => `test/e2e/${file}: ${title}`), ...suites.flatMap(skippedSpecs)]
}

/** The Playwright projects that can run here. */
function availableShells(): string[] {
  const lacks = {
    electron:
      (!hasDisplay() && !onPath('Xvfb') && 'there is no display and no Xvfb') ||
      (!obtainElectron() && "Electron's binary could not be downloaded"),
    browser: !chromiumPath() && 'no Chromium, Chrome or Edge is installed',
  }
  for (const [shell, lack] of Object.entries(lacks)) {
    if (lack) skipped.push(`the end-to-end tests in ${shell === 'browser' ? 'a browser' : 'the app'}: ${lack}`)
  }
  return Object.entries(lacks).flatMap(([shell, lack]) => (lack ? [] : [shell]))
}

async function runEndToEndTests(): Promise<void> {
  const projects = availableShells().map((shell) => `--project=${shell}`)
  if (projects.length === 0) return
  const args = (): string[] => ['test', '--reporter=list,json', ...projects]
  const report = await run<JSONReport>('end-to-end tests', 'node_modules/@playwright/test/cli.js', args)
  skipped.push(...new Set(report?.suites.flatMap(skippedSpecs)))
}

function sumUp(): void {
  rmSync(folder, { recursive: true })
  console.log(skipped.length > 0 ? `\nSkipped:\n- ${skipped.join('\n- ')}` : '\nNothing was skipped.')
  if (!hasShared) console.log('Tests on real files need the reference folder, at ../shared or SUNLEDGER_REFERENCE_DIR.')
  if (skipped.length > 0 && !onPath('soffice')) console.log('Tests that recalculate workbooks need LibreOffice.')
  if (skipped.length > 0 && process.argv.includes('--no-skips')) failures.push('tests were skipped')
  console.log(failures.length > 0 ? `Failed: ${failures.join(', ')}.` : 'Passed.')
  process.exitCode = failures.length > 0 ? 1 : 0
}

buildIfStale()
Promise.all([runEndToEndTests(), runUnitTests()]).then(sumUp)
