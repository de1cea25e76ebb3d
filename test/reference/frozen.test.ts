/** Projects of format 1, one for each kind and capability, with the results they gave. They are never rewritten. */
import { readdirSync, readFileSync } from 'node:fs'
import { simulate } from '@engine/simulate'
import { loadProject } from '@main/service/project-file'
import { expect, test } from 'vitest'
import { expectWithin } from '../support/projects'

const FOLDER = 'test/reference/fixtures'
const read = (file) => JSON.parse(readFileSync(`${FOLDER}/${file}`, 'utf8'))

function expectFigures(actual, frozen, where) {
  for (const [name, value] of Object.entries(frozen)) {
    if (value === null || value === 0) expect(actual[name], `${where} ${name}`).toBe(value)
    else expectWithin(actual[name], value, 1e-6, `${where} ${name}`)
  }
}

test.each(readdirSync(FOLDER).filter((file) => file.endsWith('.sunledger')))(
  '%s opens whole and gives its results',
  async (file) => {
    const project = await loadProject(`${FOLDER}/${file}`)
    expect(project).toMatchObject(read(file))
    const { result } = await simulate(project)
    const frozen = read(file.replace('.sunledger', '.results.json'))
    expectFigures(result.metrics, frozen.metrics, 'metric')
    expect(result.years).toHaveLength(frozen.years.length)
    for (const [i, year] of frozen.years.entries()) expectFigures(result.years[i], year, year.year)
  },
)
