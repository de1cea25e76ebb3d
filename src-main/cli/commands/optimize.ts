import { setFlagsFromString } from 'node:v8'
import {
  printable,
  printJson,
  printWarnings,
  progressPrinter,
  saveContent,
  wholeNumber,
  withService,
} from '@main/cli/shell'
import { printTable } from '@main/cli/text-table'
import { loadProject, saveProject } from '@main/service/project-file'
import { withDesign } from '@shared/model/plant'
import { MAX_BUDGET, MAX_SEED } from '@shared/schema/optimizer'
import { placeholderTables } from '@shared/tables/placeholders'
import { byInstallsTable, comparisonTable, installsTable } from '@shared/tables/planner'
import { figureText, plannerVerdict } from '@shared/tables/planner-answer'
import type { Command } from 'commander'

interface Options {
  json?: boolean
  xlsx?: string
  save?: string
  seed?: number
  budget?: number
  workers?: number
}

async function optimize(path: string, { json, xlsx, save, seed, budget, workers }: Options): Promise<void> {
  const loaded = await loadProject(path)
  const { optimizer } = loaded
  const project = {
    ...loaded,
    optimizer: { ...optimizer, seed: seed ?? optimizer.seed, budget: budget ?? optimizer.budget },
  }
  // HiGHS has a small part in a search. Optimizing more than its hottest code takes a core from the rest.
  setFlagsFromString('--wasm-tiering-budget=100000000')
  // With array methods inlined, V8 compiles their callers again for each kind of array that it meets.
  setFlagsFromString('--no-turbo-inline-array-builtins')
  await withService(workers, async ({ call }) => {
    // The first Ctrl+C keeps the best so far; a second ends the process as usual.
    const interrupt = new AbortController()
    process.once('SIGINT', () => interrupt.abort())
    const print = progressPrinter()
    const result = await call(
      'optimize',
      { project },
      {
        signal: interrupt.signal,
        onProgress: ({ fraction, message, evaluations, best }) => {
          const sofar = best === null ? '' : `, best ${figureText(project, best, 'en-US')}`
          print({ fraction, message: `${message}: ${evaluations} simulations${sofar}` })
        },
      },
    )
    printWarnings(result.warnings)
    if (json) printJson(result)
    else {
      console.log(printable(plannerVerdict(project, result, 'en-US')))
      placeholderTables(project, 'en-US').forEach(printTable)
      const details = result.best.plan.length > 0 ? [installsTable, byInstallsTable] : []
      for (const table of [comparisonTable, ...details]) printTable(table(project, result))
      console.log(`\n${result.evaluations} simulations in ${result.seconds.toFixed(1)} s.`)
    }
    const best = withDesign(project, result.best)
    if (save) await saveProject(save, best)
    if (xlsx) await saveContent(xlsx, await call('exportWorkbook', { project: best, planner: result }))
  })
}

export function addOptimizeCommand(program: Command): void {
  program
    .command('optimize')
    .description('Find the best augmentation plan. Ctrl+C stops the search and keeps the best so far.')
    .argument('<project>', 'a .sunledger file')
    .option('--json', 'print the result as JSON')
    .option('--xlsx <file>', 'write the workbook of the best plan, with the comparison')
    .option('--save <file>', 'write the project with the best plan')
    .option('--seed <n>', "replaces the project's seed", wholeNumber(0, MAX_SEED))
    .option('--budget <n>', 'the most whole-life simulations in the search', wholeNumber(1, MAX_BUDGET))
    .option('--workers <n>', 'worker threads (default: one for each core, at most 8)', wholeNumber(1, 64))
    .action(optimize)
}
