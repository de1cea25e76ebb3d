// Plain JavaScript, because it runs before anything is installed.
import { execSync } from 'node:child_process'
import { existsSync, readdirSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const SOURCES = ['src-shared', 'src-main', 'src-renderer', 'resources', 'package.json', 'electron.vite.config.ts']
const STAMP = 'out/.built'

function changedAt(path) {
  const info = statSync(path)
  const inner = info.isDirectory() ? readdirSync(path).map((name) => changedAt(join(path, name))) : []
  return Math.max(info.mtimeMs, ...inner)
}

export function buildIfStale() {
  if (existsSync(STAMP) && changedAt(STAMP) > Math.max(...SOURCES.filter(existsSync).map(changedAt))) return
  const started = new Date()
  console.error('Building…')
  execSync('npm run --silent build', { stdio: ['ignore', process.stderr, 'inherit'] })
  writeFileSync(STAMP, '')
  utimesSync(STAMP, started, started)
}
