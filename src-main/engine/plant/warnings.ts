import { sumOf } from '@engine/base/sums'
import { stepAdjective, stepOf } from '@shared/files/series-steps'
import { formatEnergy } from '@shared/format'
import { atYear } from '@shared/model/plant'
import { simulatedSite } from '@shared/model/simulated-step'
import { yearName } from '@shared/model/years'
import { isRecord, valueAt } from '@shared/paths'
import { listInputs } from '@shared/schema/describe'
import { fileKindOf } from '@shared/schema/series'
import type { Run } from './run'
import { stretchedInputs } from './stretched-inputs'

function importWarnings({ plant }: Run): string[] {
  return listInputs(plant.project).flatMap(({ spec, value }) => {
    if (!fileKindOf(spec) || !isRecord(value)) return []
    const warnings = (valueAt(value, 'origin.warnings') ?? []) as string[]
    const [own, used] = [stepOf(value), plant.project.site.stepMinutes]
    const averaged = `Its ${own}-minute steps were averaged to ${used === 60 ? 'hours' : `${used} minutes`}, the project's time step.`
    return [...warnings, ...(own < used ? [averaged] : [])].map((warning) => `${spec.label}: ${warning}`)
  })
}

function heldStepWarnings({ plant: { project } }: Run): string[] {
  const [asked, used] = [project.site, simulatedSite(project)].map(({ stepMinutes }) => stepMinutes)
  if (used === asked) return []
  return [
    `No input is finer than ${stepAdjective(used)}, so the ${stepAdjective(asked)} steps change nothing: the battery holds each flow for ${used} minutes. Import prices, load or PV output in shorter steps.`,
  ]
}

function unservedWarnings({ totals, plant }: Run): string[] {
  const unservedKwh = sumOf(totals.unservedKwh)
  // Behind a meter this is part of an outage, and reported with it.
  if (unservedKwh < 1 || plant.project.load) return []
  return [
    `The import limit is too low for the plant's own consumption: ${formatEnergy(unservedKwh, 'en-US')} over its life needs another supply, and is charged at the buying price. Raise the import limit.`,
  ]
}

function guaranteeWarnings({ totals, plant }: Run): string[] {
  const { storage, site } = plant.project
  if (!storage?.guarantee) return []
  const required = [storage.guarantee.usableKwh].flat()
  const { years } = storage.guarantee
  const year = totals.ratedKwhMin.findIndex((usableKwh, i) => i < years && usableKwh < atYear(required, i) * (1 - 1e-9))
  if (year < 0) return []
  const [has, needs] = [totals.ratedKwhMin[year], atYear(required, year)].map((kwh) => formatEnergy(kwh, 'en-US'))
  return [
    `The plan breaks the capacity guarantee in ${yearName(site, year)}: ${storage.ratedAt === 'cells' ? 'usable' : 'delivered'} energy falls to ${has}, and ${needs} is guaranteed.`,
  ]
}

function idleBatteryWarnings({ plan, totals }: Run): string[] {
  if (plan.length === 0 || sumOf(totals.batteryDrawKwh) > 0) return []
  return [
    'The battery is never used. Check its power, the grid limits, the prices, and whether it may charge from the grid.',
  ]
}

export function plantWarnings(run: Run): string[] {
  return [
    importWarnings,
    heldStepWarnings,
    stretchedInputs,
    unservedWarnings,
    guaranteeWarnings,
    idleBatteryWarnings,
  ].flatMap((find) => find(run))
}
