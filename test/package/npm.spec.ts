/** Installs the package outside the checkout, as a user would. It needs npm's registry or its cache. */
import { exec } from 'node:child_process'
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify, stripVTControlCharacters } from 'node:util'
import { expect, test } from '../e2e/fixtures'
import { readWorkbook } from '../e2e/support/sheets'
import { startServe } from '../e2e/support/shells'
import { documentedCode } from '../support/documented-code'

const NOT_SOURCE = ['.git', 'node_modules', 'out', 'dist', 'test-results']
const EXAMPLE = 'node_modules/sunledger/resources/examples/solar-plus-storage.sunledger'

const TYPED_USE = `
import { loadProject, simulate } from 'sunledger'
export async function irr(path: string): Promise<number | null> {
  const project = await loadProject(path)
  // @ts-expect-error
  project.site.years.toUpperCase()
  return (await simulate(project)).metrics.irr
}`

/** With more room for short-lived objects, npm installs in less time. */
const ROOMY = { ...process.env, NODE_OPTIONS: '--max-semi-space-size=64' }

async function run(command, cwd, env) {
  return stripVTControlCharacters((await promisify(exec)(command, { cwd, env, maxBuffer: 2 ** 28 })).stdout)
}

/** The files as they are now, committed or not. Packing builds, which in the checkout would upset other tests. */
function sourcesIn(folder) {
  const copy = join(folder, 'repository')
  cpSync('.', copy, { recursive: true, filter: (path) => !NOT_SOURCE.includes(basename(path)) })
  return copy
}

const SOURCES = {
  async 'a tarball'(folder) {
    const copy = sourcesIn(folder)
    symlinkSync(resolve('node_modules'), join(copy, 'node_modules'), 'junction')
    await run(`npm pack --pack-destination "${folder}"`, copy)
    return join(
      folder,
      readdirSync(folder).find((file) => file.endsWith('.tgz')),
    )
  },
  async 'a git URL'(folder) {
    const repository = sourcesIn(folder)
    await run(
      'git init -q && git add . && git -c user.name=Test -c user.email=test@localhost commit -qm Test',
      repository,
    )
    return `git+${pathToFileURL(repository)}`
  },
}

async function sheetNames(path) {
  return (await readWorkbook(path)).worksheets.map(({ name }) => name)
}

for (const [name, source] of Object.entries(SOURCES)) {
  test(`installed from ${name}, it runs, optimizes, exports and serves`, async ({ folder, pvgis }) => {
    const home = join(folder, 'user')
    mkdirSync(home)
    writeFileSync(join(home, 'package.json'), '{"private": true}')
    await run(`npm install --prefer-offline --no-audit --no-fund "${await source(folder)}"`, home, ROOMY)
    const sunledger = async (args) => JSON.parse(await run(`npx --no -- sunledger ${args} --json`, home))
    // A short life takes the same paths through the package as a long one.
    const example = JSON.parse(readFileSync(join(home, EXAMPLE), 'utf8'))
    writeFileSync(join(home, 'plant.sunledger'), JSON.stringify({ ...example, site: { ...example.site, years: 12 } }))

    const { metrics } = await sunledger(`run plant.sunledger --xlsx run.xlsx`)
    expect(metrics.irr).toBeGreaterThan(0)
    expect(await sheetNames(join(home, 'run.xlsx'))).toContain('Summary')
    const { best, start } = await sunledger(`optimize plant.sunledger --budget 60 --save best.sunledger`)
    expect(start.metrics.irr).toBe(metrics.irr)
    expect(best.metrics.npv).toBeGreaterThan(metrics.npv)

    await test.step('the library, as documented and with types', async () => {
      writeFileSync(join(home, 'use.mjs'), documentedCode('api.md', 'The library'))
      expect(Number.parseFloat(await run('node use.mjs best.sunledger', home))).toBe(best.metrics.irr)
      expect(await sheetNames(join(home, 'report.xlsx'))).toContain('Summary')
      writeFileSync(join(home, 'typed.mts'), TYPED_USE)
      await run(
        `node "${resolve('node_modules/typescript/bin/tsc')}" --noEmit --strict --module nodenext typed.mts`,
        home,
      )
    })

    const installed = join(home, 'node_modules/sunledger')
    const { bin } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'))
    const server = await startServe({ SUNLEDGER_PVGIS_URL: pvgis.url }, join(installed, bin.sunledger))
    try {
      const [, script] = (await (await fetch(server.url)).text()).match(/<script.*? src="(.*?)"/)
      expect((await fetch(new URL(script, server.url))).status).toBe(200)
      writeFileSync(join(home, 'job.mjs'), documentedCode('api.md', 'Example'))
      expect(Number(await run(`node job.mjs "${server.url}" plant.sunledger`, home))).toBe(metrics.irr)
    } finally {
      await server.stop()
    }
  })
}
