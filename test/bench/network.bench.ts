import { evaluate } from '@engine/evaluate'
import { prepare } from '@engine/prepare'
import { simulate } from '@engine/simulate'
import { designOf } from '@shared/model/plant'
import { hybridWith, tenBranches, WIND } from '../support/networks'
import { median } from './harness'

const site = { years: 25, startYear: 2027 }
const schedule = { kind: 'schedule', dischargeHour: 17, gridCharging: true }
const tight = tenBranches({ Main: { ratedKva: 45_000 }, 'PV units': { ratedKva: 46_000 } }, { holdLimits: true })

/** In turns, so that both meet the same machine. */
async function sideBySide(works, runs) {
  const times = works.map(() => [])
  for (let run = -runs / 2; run < runs; run++) {
    for (const [i, work] of works.entries()) {
      const start = performance.now()
      await work()
      if (run >= 0) times[i].push(performance.now() - start)
    }
  }
  return times.map(median)
}

async function lifeOf(project) {
  const [prepared, design] = [await prepare(project), designOf(project)]
  return () => evaluate(prepared, design)
}

const CASES = [
  ['Schedule', { dispatch: schedule }, lifeOf, 60],
  ['Schedule, with wind', { dispatch: schedule, wind: WIND }, lifeOf, 60],
  ['Optimal', {}, lifeOf, 20],
  ['Optimal, with limits that are held', { network: tight }, lifeOf, 20],
  ['Schedule, with limits that are held', { dispatch: schedule, network: tight }, lifeOf, 40],
  ['Schedule, with flows and reports', { dispatch: schedule }, (project) => () => simulate(project), 8],
]

export default async function measure() {
  const rows = []
  for (const [name, fields, workOf, runs] of CASES) {
    const projects = [hybridWith({ site, ...fields, network: null }), hybridWith({ site, ...fields })]
    const [flat, solved] = await sideBySide(await Promise.all(projects.map(workOf)), runs)
    rows.push(
      { what: `${name}: 25 hourly years on flat losses`, value: flat, unit: 'ms' },
      { what: 'With ten branches', value: solved, unit: 'ms' },
      { what: 'Times as long', value: solved / flat, atMost: 3 },
    )
  }
  return rows
}
