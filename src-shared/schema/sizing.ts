import { choice, flag, group, integer, list, number, optional, type ValueOf } from './field'
import { OBJECTIVES } from './optimizer'
import { MAX_TURBINES } from './wind'

const { npv, irr, equityNpv, equityIrr } = OBJECTIVES
const power = {
  label: 'Battery powers',
  help: 'Where the battery is rated. Left out, six up to the export limit, or up to the peak load of a site.',
  unit: 'kW',
}
const duration = { label: 'Durations', help: 'Hours at full power when new, where the battery is rated.', unit: 'h' }
const pvSize = { label: 'PV sizes', help: 'Each gets a map of its own. Left out, the PV stays as it is.', unit: 'kWp' }

const counts = { label: 'Numbers of turbines', help: "Left out, five from none to twice the project's own." }
const mixPvSize = {
  label: 'PV sizes of the mixes',
  help: "Left out, five from none to twice the project's own.",
  unit: 'kWp',
}
const mixes = group(
  { label: 'Mixes of wind and PV', help: 'Each number of turbines is tried with each PV size.' },
  {
    figure: choice({
      label: 'Compare by',
      help: "Its P50 and P90 over the risk study's trials rank the mixes.",
      options: { npv, irr, equityIrr },
      default: 'npv',
    }),
    turbines: optional(list({ ...counts, min: 1, max: 20 }, integer({ ...counts, min: 0, max: MAX_TURBINES }))),
    pvSizesKw: optional(list({ ...mixPvSize, min: 1, max: 8 }, number({ ...mixPvSize, min: 0, max: 1e8 }))),
  },
)

export const sizing = group(
  { label: 'Sizing', help: 'The sizes that are compared.' },
  {
    objective: choice({
      label: 'Objective',
      help: 'Ranks the sizes, and chooses the augmentation plan of each.',
      options: { npv, irr, equityNpv, equityIrr },
      default: 'npv',
    }),
    powersKw: optional(list({ ...power, min: 1, max: 10 }, number({ ...power, min: 0.1, max: 1e8 }))),
    hours: list(
      { ...duration, min: 1, max: 10, default: [1, 2, 4, 6, 8] },
      number({ ...duration, min: 0.1, max: 100 }),
    ),
    pvSizesKw: optional(list({ ...pvSize, min: 1, max: 6 }, number({ ...pvSize, min: 0.1, max: 1e8 }))),
    keepSize: flag({
      label: 'Augment only up to the size',
      help: 'Later installs only make up for fade. Otherwise they may also enlarge the battery, where that pays.',
      default: false,
    }),
    mixes,
  },
)
export type Sizing = ValueOf<typeof sizing>
