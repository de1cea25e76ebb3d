/** `npm test`: every test that this machine can run, and then a list of the rest. `--no-skips` makes that list a failure. */
import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, relative } from 'node:path'
import type { JSONReport, JSONReportSuite } from '@playwright/test/reporter'
import type { JsonTestResults } from 'vitest/reporters'
import { chromiumPath } from '../test/e2e/support/shells'
import { hasShared } from '../test/support/shared-folder'
import buildIfStale from './build-if-stale'
import { hasDisplay, obtainElectron, onPath } from './runtimes'

const folder = mkdtempSync(join(tmpdir(), 'sunledger-'))
const skipped: string[] = []
let failed = false

function run<Report>(script: string, args: (report: string) => string[]): Report | null {
  const report = join(folder, 'report.json')
  rmSync(report, { force: true })
  const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: report }
  if (spawnSync(process.execPath, [script, ...args(report)], { stdio: 'inherit', env }).status !== 0) failed = true
  return existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')) : null
}

function runUnitTests(): void {
  const args = (report: string): string[] => ['run', '--reporter=default', '--reporter=json', `--outputFile=${report}`]
  for (const file of run<JsonTestResults>('node_modules/vitest/vitest.mjs', args)?.testResults ?? []) {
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

function runEndToEndTests(): void {
  const projects = availableShells().map((shell) => `--project=${shell}`)
  if (projects.length === 0) return
  const args = (): string[] => ['test', '--reporter=list,json', ...projects]
  const report = run<JSONReport>('node_modules/@playwright/test/cli.js', args)
  skipped.push(...new Set(report?.suites.flatMap(skippedSpecs)))
}

buildIfStale()
runUnitTests()
runEndToEndTests()
rmSync(folder, { recursive: true })

console.log(skipped.length > 0 ? `\nSkipped:\n- ${skipped.join('\n- ')}` : '\nNothing was skipped.')
if (!hasShared) console.log('The reference folder is missing: put it at ../shared, or set SUNLEDGER_REFERENCE_DIR.')
if (skipped.length > 0 && !onPath('soffice')) console.log('Tests that recalculate workbooks need LibreOffice.')
if (skipped.length > 0 && process.argv.includes('--no-skips')) failed = true
console.log(failed ? 'Failed.' : 'Passed.')
process.exitCode = failed ? 1 : 0
