import { execSync } from 'node:child_process'
import { existsSync, readdirSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

const SOURCES = [
  ...['src-shared', 'src-main', 'src-renderer', 'resources'],
  ...['package.json', 'package-lock.json', 'tsconfig.json', 'tsconfig.library.json'],
  ...['electron.vite.config.ts', 'scripts/aliases.mts'],
]

function changedAt(path: string): number {
  const info = statSync(path)
  const inner = info.isDirectory() ? readdirSync(path).map((name) => changedAt(join(path, name))) : []
  return Math.max(info.mtimeMs, ...inner)
}

/** Runs a command unless it has succeeded since the sources last changed, which the file `stamp` records. */
export function runIfStale(stamp: string, command: string): void {
  if (existsSync(stamp) && changedAt(stamp) > Math.max(...SOURCES.filter(existsSync).map(changedAt))) return
  const started = new Date()
  console.error(`Building ${dirname(stamp)}…`)
  execSync(command, { stdio: ['ignore', process.stderr, 'inherit'] })
  writeFileSync(stamp, '')
  utimesSync(stamp, started, started)
}

export default function buildIfStale(): void {
  // Any build empties this folder, so a failed one leaves no stamp.
  runIfStale('out/main/.built', 'npm run --silent build')
}
