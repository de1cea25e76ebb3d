/** The run as a dispatch should see it where limits are held: with no more generation or connection than gets through. */
import type { Generation } from '@engine/plant/generators'
import type { Plant, Run } from '@engine/plant/run'
import type { Capacity } from './capacity'

const connections = new WeakMap<Plant, Plant>()
const generations = new WeakMap<Generation, { plant: Plant; pvScale: number; capped: Generation }>()

function narrowed(plant: Plant, { exportKw, importKw }: Capacity): Plant {
  const { project, limits } = plant
  const { grid } = project
  const within = (byStep: Float64Array, mostKw: number): Float64Array => byStep.map((kw) => Math.min(kw, mostKw))
  const narrow = { ...grid, exportKw: Math.min(grid.exportKw, exportKw), importKw: Math.min(grid.importKw, importKw) }
  return {
    ...plant,
    project: { ...project, grid: narrow },
    limits: limits && {
      exportKw: within(limits.exportKw, exportKw),
      importKw: within(limits.importKw, importKw),
      unorderedExportKw: within(limits.unorderedExportKw, exportKw),
    },
  }
}

function capped({ generation, plant, pvScale }: Run, { pvKw, windKw }: Capacity): Generation {
  const known = generations.get(generation)
  if (known?.plant === plant && known.pvScale === pvScale) return known.capped
  const { pv, wind } = generation.byKind
  const kw = known?.capped.kw ?? new Float64Array(generation.kw.length)
  for (let step = 0; step < kw.length; step++) {
    const pvOverKw = pv !== null && pv[step] > pvKw ? pv[step] - pvKw : 0
    const windOverKw = wind !== null && wind[step] > windKw ? wind[step] - windKw : 0
    kw[step] = generation.kw[step] - pvOverKw * plant.mix.pvWeight - windOverKw * plant.mix.windWeight
  }
  const view: Generation = known?.capped ?? Object.create(generation, { kw: { value: kw } })
  generations.set(generation, { plant, pvScale, capped: view })
  return view
}

export function plannedRun(run: Run): Run {
  const capacity = run.plant.network?.capacity
  if (!capacity) return run
  const plant = connections.get(run.plant) ?? narrowed(run.plant, capacity)
  connections.set(run.plant, plant)
  return { ...run, plant, generation: capped(run, capacity) }
}
