import type { Command } from 'commander'

export function addOptimizeCommand(program: Command): void {
  program.command('optimize')
}
