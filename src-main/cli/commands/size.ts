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
import { withMix } from '@shared/model/wind'
import type { MixResult } from '@shared/results/mixes'
import type { SizingResult } from '@shared/results/sizing'
import type { Project } from '@shared/schema/project'
import { mixesTable, mixVerdict } from '@shared/tables/mixes'
import { placeholderTables } from '@shared/tables/placeholders'
import { sizeMapTables, sizingVerdict } from '@shared/tables/sizing'
import { type Command, Option } from 'commander'

interface Options {
  json?: boolean
  xlsx?: string
  save?: string
  only?: 'battery' | 'mixes'
  workers?: number
}

function printBatteries(project: Project, sizing: SizingResult): void {
  console.log(printable(sizingVerdict(project, sizing, 'en-US')))
  placeholderTables(project, 'en-US').forEach(printTable)
  for (const table of sizeMapTables(project, sizing)) printTable(table)
  console.log(`\n${sizing.sizes.length} sizes in ${sizing.seconds.toFixed(1)} s.`)
}

function printMixes(project: Project, mixes: MixResult, isFirst: boolean): void {
  console.log(`${isFirst ? '' : '\n'}${printable(mixVerdict(project, mixes, 'en-US'))}`)
  if (isFirst) placeholderTables(project, 'en-US').forEach(printTable)
  printTable(mixesTable(project, mixes))
  console.log(`\n${mixes.mixes.length} mixes in ${mixes.seconds.toFixed(1)} s.`)
}

async function size(path: string, { json, xlsx, save, only, workers }: Options): Promise<void> {
  const project = await loadProject(path)
  const ofBattery = only ? only === 'battery' : project.storage !== null || project.wind === null
  const ofMixes = only ? only === 'mixes' : project.wind !== null
  await withService(workers, async ({ call }) => {
    // The first Ctrl+C keeps the sizes so far; a second ends the process as usual.
    const interrupt = new AbortController()
    process.once('SIGINT', () => interrupt.abort())
    const { signal } = interrupt
    const sizing = ofBattery ? await call('size', { project }, { signal, onProgress: progressPrinter() }) : undefined
    const mixing =
      ofMixes && !signal.aborted ? call('sizeMixes', { project }, { signal, onProgress: progressPrinter() }) : undefined
    const mixes = await mixing?.catch((error: unknown) => {
      if (!sizing || !signal.aborted) throw error
      return undefined
    })
    printWarnings([...(sizing?.warnings ?? []), ...(mixes?.warnings ?? [])])
    if (json) printJson({ ...sizing, mixes })
    else {
      if (sizing) printBatteries(project, sizing)
      if (mixes) printMixes(project, mixes, !sizing)
    }
    if (save)
      await saveProject(
        save,
        sizing ? withDesign(project, sizing.best) : mixes?.best ? withMix(project, mixes.best) : project,
      )
    if (xlsx) await saveContent(xlsx, await call('exportWorkbook', { project, sizing, mixes }))
  })
}

export function addSizeCommand(program: Command): void {
  program
    .command('size')
    .description('Compare battery powers and durations, each with its own augmentation plan, and mixes of wind and PV.')
    .argument('<project>', 'a .sunledger file')
    .option('--json', 'print the result as JSON')
    .option('--xlsx <file>', 'write the workbook of the project as it is, with the map of sizes')
    .option('--save <file>', 'write the project with the best battery, or else with the mix of the best P50')
    .addOption(new Option('--only <what>', 'compare only these').choices(['battery', 'mixes']))
    .option('--workers <n>', 'worker threads (default: one for each core, at most 8)', wholeNumber(1, 64))
    .action(size)
}
