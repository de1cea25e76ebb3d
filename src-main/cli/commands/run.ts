import type { Command } from 'commander'
import { loadProject } from '../../service/project-file'
import { printJson, withService } from '../shell'

export function addRunCommand(program: Command): void {
  program
    .command('run')
    .argument('<project>')
    .option('--json')
    .action(async (path: string) => {
      const project = await loadProject(path)
      printJson(await withService(0, ({ call }) => call('simulate', { project })))
    })
}
