import { execSync } from 'node:child_process'
import { existsSync, readdirSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const SOURCES = ['src-shared', 'src-main', 'src-renderer', 'resources', 'package-lock.json', 'electron.vite.config.ts']
/** Any build empties this folder, so a failed one leaves no stamp. */
const STAMP = 'out/main/.built'

function changedAt(path: string): number {
  const info = statSync(path)
  const inner = info.isDirectory() ? readdirSync(path).map((name) => changedAt(join(path, name))) : []
  return Math.max(info.mtimeMs, ...inner)
}

export default function buildIfStale(): void {
  if (existsSync(STAMP) && changedAt(STAMP) > Math.max(...SOURCES.filter(existsSync).map(changedAt))) return
  const started = new Date()
  console.error('Building…')
  execSync('npm run --silent build', { stdio: ['ignore', process.stderr, 'inherit'] })
  writeFileSync(STAMP, '')
  utimesSync(STAMP, started, started)
}
