/** Directs a map of battery sizes. The durations of one power share its samples. */

import { sampleGrid } from '@engine/analysis/optimize/2-sample/sampling'
import { collect, type Executor } from '@engine/analysis/optimize/executor'
import { compareMerits, meritOf } from '@engine/analysis/optimize/merit'
import { CancelledError, InputError } from '@shared/errors'
import { formatMoney } from '@shared/format'
import { designOf } from '@shared/model/plant'
import { generates } from '@shared/model/wind'
import type { Size, SizeMap, SizingResult } from '@shared/results/sizing'
import { FIGURES } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import { threeFigures } from '@shared/tables/plan-words'
import { sizeText } from '@shared/tables/sizing'

const POWER_SHARES = [1 / 8, 1 / 4, 3 / 8, 1 / 2, 3 / 4, 1]

const rising = (values: readonly number[]): number[] => [...new Set(values)].sort((a, b) => a - b)

/** The project that the steps of a map work on. Pins and ranges belong to the plan search. */
export function sizingProject(project: Project): Project {
  if (!project.storage) throw new InputError('This project has no battery to size. Add storage first.')
  const fixed = { objective: project.sizing.objective, pinned: [], pvScale: null, powerKw: null }
  return { ...project, optimizer: { ...project.optimizer, ...fixed } }
}

/** Round shares of the power that the plant can use. The project's own power takes the place of the nearest. */
function usualPowers(typicalKw: number, own: number | 'auto'): number[] {
  const powers = POWER_SHARES.map((share) => Number((share * typicalKw).toPrecision(share === 1 ? 3 : 2)))
  if (own === 'auto' || own === 0) return rising(powers)
  const distances = powers.map((kw) => Math.abs(Math.log(kw / own)))
  const nearest = distances.indexOf(Math.min(...distances))
  return rising([...powers.filter((_, i) => i !== nearest || distances[i] > 0.25), own])
}

/** Hours of usable energy at which revenue is sampled: from a faded shortest size to a grown longest one. */
function sampledHours(hours: readonly number[]): number[] {
  const [least, most] = [0.7 * hours[0], Math.max(12, 1.5 * hours[hours.length - 1])]
  return [0, ...Array.from({ length: 14 }, (_, i) => least * (most / least) ** (i / 13))]
}

function remarksOn({ sizing, finance }: Project, map: SizeMap, best: Size, pays: boolean): string[] {
  const { worth, noun } = FIGURES[sizing.objective]
  const isEnd = (values: number[], value: number): boolean => values.length > 1 && value === values.at(-1)
  const pvScales = map.pvSizes.map(({ pvScale }) => pvScale)
  const edges = [
    isEnd(map.powersKw, best.powerKw) && 'the highest power',
    isEnd(map.hours, best.hours) && 'the longest duration',
    isEnd(pvScales, best.pvScale) && 'the largest PV size',
  ].filter(Boolean)
  const within = map.sizes.filter(({ broken }) => broken.length === 0)
  const richest = within.reduce((most, size) => (size.metrics[worth] > most.metrics[worth] ? size : most), best)
  const lost = formatMoney(threeFigures(richest.metrics[worth] - best.metrics[worth]), finance.currency, 'en-US')
  const remarks = [
    pays && edges.length > 0 && `The best size has ${edges.join(' and ')} on the map. A larger one may do better.`,
    pays &&
      richest !== best &&
      `The highest ${noun} is won by giving up value: ${sizeText(richest, 'en-US')} has ${lost} more ${FIGURES[worth].noun}.`,
    within.length < map.sizes.length &&
      `${map.sizes.length - within.length} of the sizes break the guarantee or a limit of the optimizer, and are not ranked.`,
  ]
  return remarks.filter((text) => typeof text === 'string')
}

/** `project` is a `sizingProject`. After a cancel it resolves with the sizes so far, if there are any. */
export async function mapSizes(
  project: Project,
  executor: Executor,
  onSizes: (map: SizeMap, total: number) => void,
): Promise<Omit<SizingResult, 'seconds'>> {
  const { sizing, pv, load } = project
  const { worth } = FIGURES[sizing.objective]
  const own = designOf(project)
  const pvScales = pv && sizing.pvSizesKw ? rising(sizing.pvSizesKw).map((kw) => kw / pv.peakKw) : [own.pvScale]
  const bare = async (pvScale: number) => ({ pvScale, metrics: await executor.run('withoutBattery', pvScale) })
  const ownBare = bare(own.pvScale)
  const [{ typicalKw, names, years }, withoutBattery, ...pvSizes] = await Promise.all([
    executor.run('survey', null),
    ownBare,
    ...pvScales.map((pvScale) => (pvScale === own.pvScale ? ownBare : bare(pvScale))),
  ])
  const powersKw = sizing.powersKw ? rising(sizing.powersKw) : usualPowers(typicalKw, own.powerKw)
  const hours = rising(sizing.hours)
  const total = pvSizes.length * powersKw.length * hours.length
  const done = Array<Size | undefined>(total)
  const map = (): SizeMap => ({ powersKw, hours, pvSizes, sizes: done.filter((size) => size !== undefined) })
  onSizes(map(), total)

  // A row is sampled while the sizes of the row before are planned.
  let sampled: Promise<unknown> = Promise.resolve()
  const rows = pvSizes.flatMap((pvSize) => powersKw.map((powerKw) => ({ ...pvSize, powerKw })))
  const work = rows.flatMap(({ pvScale, powerKw, metrics }, row) => {
    const grid = { usableKwh: sampledHours(hours).map((h) => h * powerKw), pvScales: [pvScale], powers: [powerKw] }
    const samples = sampled.then(async () => (await sampleGrid(executor, { names, years }, grid, 'fine')).samples)
    sampled = samples
    // Without a battery, a plant that has neither generation nor a load is not built at all.
    const bareWorth = generates(project) || load ? metrics[worth] : 0
    return hours.map(async (h, i) => {
      const size = await executor.run('size', { pvScale, powerKw, hours: h, samples: await samples, bareWorth })
      if (executor.isCancelled()) return
      done[row * hours.length + i] = size
      onSizes(map(), total)
    })
  })
  await collect(executor, work).catch((error: unknown) => {
    if (!(error instanceof CancelledError) || map().sizes.length === 0) throw error
  })

  const { sizes } = map()
  const merit = ({ metrics, broken }: Size) => meritOf(sizing.objective, (name) => metrics[name], broken.length)
  const [best] = [...sizes].sort((a, b) => compareMerits(merit(a), merit(b)))
  const pays = sizes.some(({ gain, broken }) => gain > 0 && broken.length === 0)
  const complete = sizes.length === total
  const cancelled = complete ? [] : [`It was cancelled after ${sizes.length} of ${total} sizes.`]
  const warnings = [...cancelled, ...remarksOn(project, map(), best, pays)]
  return { withoutBattery, best, pays, ...map(), complete, warnings }
}
