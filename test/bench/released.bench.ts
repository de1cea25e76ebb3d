/** The released version against this one: whole processes on the same project files, each with its answer. They take turns. */
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join, resolve } from 'node:path'
import { loadProject } from '@main/service/project-file'
import { sum } from '@shared/lists'
import { FIGURES } from '@shared/schema/optimizer'
import { hasShared, sharedPath } from '../support/shared-folder'
import { median, runCliOf } from './harness'

const RELEASE = '96226d1'

/** With this checkout's packages, so that only our own code differs. */
function buildRelease(folder) {
  const archive = join(folder, 'release.tar')
  const root = join(folder, 'release')
  mkdirSync(root)
  execFileSync('git', ['archive', '--output', archive, RELEASE])
  execFileSync('tar', ['-xf', archive, '-C', root])
  symlinkSync(resolve('node_modules'), join(root, 'node_modules'), 'junction')
  const { bin } = JSON.parse(readFileSync('node_modules/electron-vite/package.json', 'utf8'))
  execFileSync(process.execPath, [resolve('node_modules/electron-vite', bin['electron-vite']), 'build'], { cwd: root })
  return root
}

/** The release's run and ours, each with its median time. */
function sideBySide(root, runs, ...args) {
  const pairs = Array.from({ length: runs }, () =>
    [root, '.'].map((tree) => runCliOf(tree, ...args, '--json', '--workers', '2')),
  )
  return [0, 1].map((i) => ({
    ...JSON.parse(pairs[0][i].stdout),
    seconds: median(pairs.map((pair) => pair[i].seconds)),
  }))
}

const timeRows = (name, [old, now]) => [
  { what: `${name}: ${RELEASE}`, value: old.seconds, unit: 's' },
  { what: 'Now', value: now.seconds, unit: 's' },
]

async function searchRows(root, path, runs) {
  const { metric, sign, label } = FIGURES[(await loadProject(path)).optimizer.objective]
  const both = sideBySide(root, runs, 'optimize', path)
  const [old, now] = both.map(({ best }) => best.metrics[metric])
  const [scale, unit] = metric === 'irr' ? [100, '%'] : [1, '']
  const rows = [
    ...timeRows(`The search of ${basename(path, '.sunledger')}`, both),
    { what: `Its ${label} on ${RELEASE}`, value: scale * old, unit },
    { what: 'Now', value: scale * now, unit },
    { what: 'Worse by', value: (100 * sign * (old - now)) / Math.abs(old), unit: '%', atMost: 0.05 },
  ]
  return { rows, seconds: both.map(({ seconds }) => seconds) }
}

/** The command runs every study, so the others are cut to a few lives. */
function withMonteCarloAlone(root, example) {
  const path = join(root, basename(example))
  const axis = (path) => ({ path, values: [1] })
  const study = {
    tornado: [{ path: 'pv.yieldFactor' }],
    rows: axis('market.priceFactor'),
    columns: axis('pv.yieldFactor'),
  }
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(example, 'utf8')), study }))
  return path
}

function studyRows(root, example) {
  const path = withMonteCarloAlone(root, example)
  const both = sideBySide(root, 3, 'study', path, '--trials', '1000')
  const [old, now] = both.map(({ monteCarlo }) => monteCarlo)
  const off = ['p50', 'p90', 'p99'].map((level) => Math.abs(now[level].irr / old[level].irr - 1))
  return [
    ...timeRows(`The study of ${basename(path, '.sunledger')}, with 1,000 lifetimes`, both),
    { what: 'Times as fast', value: both[0].seconds / both[1].seconds, atLeast: 3 },
    { what: `Its IRR at P90 on ${RELEASE}`, value: 100 * old.p90.irr, unit: '%' },
    { what: 'Now', value: 100 * now.p90.irr, unit: '%' },
    // The release's trials lie a little below its own base case, so this is not 0.
    { what: 'The most that P50, P90 or P99 of the IRR differs', value: 100 * Math.max(...off), unit: '%' },
    { what: 'Lifetimes simulated', value: now.simulated },
  ]
}

export default async function measure() {
  const folder = mkdtempSync(join(tmpdir(), 'sunledger-bench-'))
  try {
    const root = buildRelease(folder)
    const examples = join(root, 'resources/examples')
    const searches = []
    for (const name of readdirSync(examples)) searches.push(await searchRows(root, join(examples, name), 3))
    const [old, now] = [0, 1].map((i) => sum(searches.map(({ seconds }) => seconds[i])))
    const rows = [
      ...searches.flatMap((search) => search.rows),
      ...timeRows('The five searches in sum', [{ seconds: old }, { seconds: now }]),
      { what: 'Times as fast', value: old / now, atLeast: 3 },
      ...['solar-plus-storage', 'merchant-hybrid'].flatMap((name) =>
        studyRows(root, join(examples, `${name}.sunledger`)),
      ),
    ]
    if (!hasShared) return rows
    const scheduled = await searchRows(root, sharedPath('reference/optimizer/library-defaults.sunledger'), 5)
    const [before, after] = scheduled.seconds
    return [...rows, ...scheduled.rows, { what: 'Times as long', value: after / before, atMost: 1.1 }]
  } finally {
    rmSync(folder, { recursive: true })
  }
}
