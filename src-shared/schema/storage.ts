import type { Issue } from '@shared/errors'
import { formatMonth } from '@shared/format'
import { ageing } from './ageing'
import { choice, either, flag, group, integer, list, number, optional, percent, type ValueOf } from './field'
import { guarantee } from './optimizer'
import type { Project } from './project'
import { MAX_YEARS } from './site'
import { auxTemperature, converterCurve } from './storage-losses'

/** OptiBESS's default table for lithium cells. */
const ROUND_TRIP = [
  0.95, 0.95, 0.948, 0.948, 0.948, 0.945, 0.945, 0.945, 0.945, 0.943, 0.943, 0.943, 0.943, 0.94, 0.94, 0.94, 0.937,
  0.937, 0.937, 0.937, 0.935, 0.935, 0.935, 0.935, 0.935, 0.935, 0.933,
]

export const install = group(
  { label: 'Install', help: 'Blocks added on one date. They age from then.' },
  {
    month: integer({
      label: 'Date',
      help: 'When the blocks enter service. A project file counts months from the start of operation, which is month 0.',
      unit: 'month',
      min: 0,
      max: MAX_YEARS * 12 - 1,
    }),
    blocks: integer({ label: 'Blocks', help: 'The number of blocks added.', min: 0, max: 1e6 }),
  },
)
export type Install = ValueOf<typeof install>

const byHours = group(
  { label: 'Size by hours', help: 'Derives the installs from a duration.' },
  {
    hours: number({
      label: 'Duration',
      help: 'How long the new battery delivers its power, if that is rated at the connection, or else the export limit.',
      unit: 'h',
      min: 0,
      max: 100,
      default: 4,
    }),
    augment: flag({
      label: 'Augment after 8 and 16 years',
      help: 'Adds blocks that make up for the fade so far.',
      default: true,
    }),
  },
)

const byEnergy = group(
  { label: 'Size by energy', help: 'One install at the start, of the fewest blocks that deliver this when new.' },
  {
    energyKwh: number({
      label: 'Battery energy',
      help: 'What the new battery delivers from full to empty, where it is rated.',
      unit: 'kWh',
      min: 0,
      max: 1e9,
    }),
  },
)

const sizing = either(
  {
    label: 'Size',
    help: 'In hours or as energy.',
    isFirst: (value) => !(typeof value === 'object' && value !== null && 'energyKwh' in value),
  },
  byHours,
  byEnergy,
)

const powerInfo = {
  label: 'Battery power',
  help: 'Limits charge and discharge, where the battery is rated. "auto" fills the export limit.',
  unit: 'kW',
}
const byAge = {
  help: 'By whole years of age; the last value holds from then on.',
  unit: '%',
  min: 1,
  max: MAX_YEARS + 1,
}

export const storage = group(
  { label: 'Storage', help: 'The battery. `null` makes a plain PV plant.' },
  {
    coupling: choice({
      label: 'Coupling',
      help: 'With DC coupling, PV and battery share one converter.',
      options: { ac: 'AC', dc: 'DC' },
      default: 'ac',
    }),
    ratedAt: choice({
      label: 'Rated at',
      help: "Where the battery's power, its energy and the guarantee are measured.",
      options: { cells: 'Cells', connection: 'Connection' },
      default: 'cells',
    }),
    blockKwh: number({
      label: 'Block size',
      help: 'The nameplate energy of one block.',
      unit: 'kWh',
      min: 0.1,
      max: 1e6,
      default: 372.736,
    }),
    powerKw: either(
      { ...powerInfo, default: 'auto', isFirst: (value) => value === 'auto' },
      choice({ ...powerInfo, unit: undefined, options: { auto: 'Automatic' } }),
      number({ ...powerInfo, min: 0, max: 1e8 }),
    ),
    plan: either(
      {
        label: 'Plan',
        help: 'A list of installs, or a size in hours or as energy.',
        default: { hours: 4, augment: true },
        isFirst: Array.isArray,
      },
      list({ label: 'Installs', help: 'When blocks are added, and how many.', max: 100 }, install),
      sizing,
    ),
    ageing,
    fadeFactor: percent({
      label: 'Degradation adjustment',
      help: 'Scales all loss of health: 120% fades a fifth faster.',
      max: 5,
      default: 1,
    }),
    retireAtHealth: percent({
      label: 'End-of-life state of health',
      help: 'An install is switched off once its health is below this.',
      max: 0.99,
      default: 0,
    }),
    depthOfDischarge: list(
      { ...byAge, label: 'Depth of discharge', default: [0.9] },
      percent({ label: 'Depth of discharge', help: 'The share of the capacity that may be used.', min: 0.01 }),
    ),
    roundTrip: list(
      { ...byAge, label: 'Round-trip efficiency', default: ROUND_TRIP },
      percent({ label: 'Round-trip efficiency', help: 'Of the cells alone.', min: 0.1 }),
    ),
    auxIdle: percent({
      label: 'Auxiliary load, idle',
      help: 'Share of nameplate used in each idle hour.',
      max: 0.1,
      default: 0.002,
    }),
    auxActive: percent({
      label: 'Auxiliary load, active',
      help: 'Share of nameplate used in each hour of charging or discharging.',
      max: 0.1,
      default: 0.004,
    }),
    auxTemperature: optional(auxTemperature),
    converterCurve: optional(converterCurve),
    guarantee: optional(guarantee),
  },
)
export type Storage = ValueOf<typeof storage>

export function storageRules({ pv, wind, storage, site }: Project): Issue[] {
  if (!storage)
    return pv || wind ? [] : [{ path: ['storage'], message: 'A project without wind needs solar, storage or both.' }]
  if (!Array.isArray(storage.plan)) return []
  const lastMonth = site.years * 12 - 1
  const message = `The plant's last month is ${lastMonth}, ${formatMonth(site, lastMonth)}. Move or remove this install, or lengthen the life.`
  return storage.plan.flatMap(({ month }, i) =>
    month > lastMonth ? [{ path: ['storage', 'plan', i, 'month'], message }] : [],
  )
}
