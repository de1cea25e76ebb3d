import type { Issue } from '@shared/errors'
import type { Metrics } from '@shared/results/finance'
import {
  checked,
  choice,
  either,
  flag,
  group,
  type Info,
  type Input,
  integer,
  list,
  nullable,
  number,
  optional,
  percent,
  type ValueOf,
} from './field'
import type { Project } from './project'
import { MAX_YEARS } from './site'

export const MAX_SEED = 2 ** 31 - 1
export const MAX_BUDGET = 1e6

const months = { min: 0, max: MAX_YEARS * 12 }
const energy = {
  label: 'Guaranteed energy',
  help: 'Usable energy at the cells: one figure, or one for each year, of which the last holds from then on.',
  unit: 'kWh',
}
const kwh = number({ ...energy, min: 0, max: 1e9 })

export const guarantee = group(
  { label: 'Capacity guarantee', help: 'Usable energy that must hold on every day of a term.' },
  {
    usableKwh: either(
      { ...energy, isFirst: (value) => !Array.isArray(value) },
      kwh,
      list({ ...energy, min: 1, max: MAX_YEARS }, kwh),
    ),
    years: integer({
      label: 'Term',
      help: "From the start of operation, and at most to the end of the plant's life.",
      unit: 'years',
      min: 1,
      max: MAX_YEARS,
      default: MAX_YEARS,
    }),
  },
)

/** The guaranteed energy in each year of the life: 0 after the term, and without a guarantee. */
export function guaranteeByYear({ storage, site }: Project): number[] {
  const { usableKwh = 0, years = 0 } = storage?.guarantee ?? {}
  const profile = [usableKwh].flat()
  return Array.from({ length: site.years }, (_, year) =>
    year < years ? profile[Math.min(year, profile.length - 1)] : 0,
  )
}

/** The least and the most that the search may choose. */
function range(info: Info & { default?: number[] }, end: (info: Info) => Input<number>): Input<number[]> {
  const { label, help, unit } = info
  return checked(list({ ...info, min: 2, max: 2 }, end({ label, help, unit })), ([least, most]) =>
    least > most ? 'Give the lower end first.' : undefined,
  )
}

const pinnedInstall = group(
  { label: 'Pinned install', help: 'Stays in every plan as it is.' },
  {
    month: integer({
      label: 'Date',
      help: 'A project file counts months from the start of operation, which is month 0.',
      unit: 'month',
      ...months,
    }),
    blocks: integer({ label: 'Blocks', help: 'The number of blocks added.', min: 1, max: 1e6 }),
  },
)

export const OBJECTIVES = {
  irr: 'Highest IRR',
  npv: 'Highest NPV',
  equityIrr: 'Highest equity IRR',
  equityNpv: 'Highest equity NPV',
  lcos: 'Lowest LCOS',
  cost: 'Lowest storage cost',
}
export type Objective = keyof typeof OBJECTIVES

export interface Figure {
  metric: keyof Metrics
  /** As a heading, and within a sentence. */
  label: string
  noun: string
  /** 1 where more is better. */
  sign: 1 | -1
  /** The present value to the same owner. */
  worth: 'npv' | 'equityNpv'
}

/** The figure that each objective judges by. */
export const FIGURES: Record<Objective, Figure> = {
  irr: { metric: 'irr', label: 'IRR', noun: 'IRR', sign: 1, worth: 'npv' },
  npv: { metric: 'npv', label: 'NPV', noun: 'NPV', sign: 1, worth: 'npv' },
  equityIrr: { metric: 'equityIrr', label: 'Equity IRR', noun: 'equity IRR', sign: 1, worth: 'equityNpv' },
  equityNpv: { metric: 'equityNpv', label: 'Equity NPV', noun: 'equity NPV', sign: 1, worth: 'equityNpv' },
  lcos: { metric: 'lcos', label: 'LCOS', noun: 'LCOS', sign: -1, worth: 'npv' },
  cost: { metric: 'storageCost', label: 'Storage cost', noun: 'storage cost', sign: -1, worth: 'npv' },
}

export const optimizer = group(
  { label: 'Optimizer', help: 'What the search aims at, and its limits.' },
  {
    objective: choice({
      label: 'Objective',
      help: 'The lowest storage cost is the cheapest way to hold a guarantee. It keeps PV size and battery power as they are.',
      options: OBJECTIVES,
      default: 'irr',
    }),
    maxInstalls: integer({
      label: 'Maximum installs',
      help: 'The first install and every augmentation, pinned ones included.',
      min: 1,
      max: 100,
      default: 6,
    }),
    minGapMonths: integer({
      label: 'Minimum interval',
      help: 'Between one install and the next.',
      unit: 'months',
      ...months,
      default: 12,
    }),
    stepMonths: integer({
      label: 'Install dates every',
      help: 'Installs fall on multiples of this: 12 for each January, 1 for any month.',
      unit: 'months',
      ...months,
      min: 1,
      default: 12,
    }),
    firstInstallMonth: optional(
      range(
        { label: 'First install', help: 'The earliest and latest month for it, counted from 0.', unit: 'month' },
        (info) => integer({ ...info, ...months }),
      ),
    ),
    lastInstallMonth: optional(
      integer({
        label: 'Last install',
        help: 'No install comes after this month.',
        empty: 'Any',
        unit: 'month',
        ...months,
      }),
    ),
    minBlocks: integer({
      label: 'Minimum order',
      help: 'The fewest blocks in one install.',
      unit: 'blocks',
      min: 1,
      max: 1e6,
      default: 1,
    }),
    maxBlocks: optional(
      integer({
        label: 'Space for blocks',
        help: 'The most blocks that the pad holds, in all installs together.',
        empty: 'Any',
        unit: 'blocks',
        min: 1,
        max: 1e6,
      }),
    ),
    maxHours: optional(
      number({
        label: 'Maximum duration',
        help: 'Just after an install, the battery can fill the export limit for at most this long.',
        empty: 'Any',
        unit: 'h',
        min: 0.01,
        max: 10_000,
      }),
    ),
    pinned: list(
      {
        label: 'Pinned installs',
        help: 'They stay in every plan, and need not fit the install dates, the last date or the minimum order.',
        max: 100,
        default: [],
      },
      pinnedInstall,
    ),
    pvScale: nullable(
      range(
        {
          label: 'PV scale',
          help: "Searched within this range, as shares of the PV's peak power before scaling. Without a range it stays as it is.",
          unit: '%',
          default: [0.5, 2],
        },
        (info) => percent({ ...info, max: 100 }),
      ),
    ),
    powerKw: optional(
      range(
        { label: 'Battery power', help: 'Searched within this range. Without one it stays as it is.', unit: 'kW' },
        (info) => number({ ...info, min: 0, max: 1e8 }),
      ),
    ),
    topUpAt: percent({
      label: 'Top-up threshold',
      help: 'The plans for comparison keep usable energy above this share of its first level, or above the guarantee.',
      min: 0.1,
      default: 0.85,
    }),
    initialInstalls: optional(
      integer({
        label: 'Installs in the first guess',
        help: 'Adds a starting plan with this many evenly spaced installs.',
        empty: 'Auto',
        min: 1,
        max: 100,
      }),
    ),
    budget: optional(
      integer({
        label: 'Simulation budget',
        help: 'The most whole-life simulations in the search. Left empty, it suits the kind of dispatch.',
        empty: 'Auto',
        unit: 'runs',
        min: 1,
        max: MAX_BUDGET,
      }),
    ),
    patience: optional(
      integer({
        label: 'Stop early after',
        help: 'The search ends once this many plans in a row have brought no gain.',
        unit: 'runs',
        min: 1,
        max: MAX_BUDGET,
      }),
    ),
    minGain: percent({
      label: 'Minimum improvement',
      help: "For stopping early: a smaller gain, as a share of the objective's value, counts as none.",
      default: 0,
    }),
    memo: flag({
      label: 'Skip repeated plans',
      help: 'A plan that was simulated before is not run again.',
      default: true,
    }),
    seed: integer({
      label: 'Seed',
      help: 'The same seed gives the same result, with any number of cores.',
      min: 0,
      max: MAX_SEED,
      default: 1,
    }),
  },
)
export type Optimizer = ValueOf<typeof optimizer>

/** Limits that clash with the plant are reported by the search itself, so that they never block a plain run. */
export function optimizerRules({ optimizer: { initialInstalls, maxInstalls } }: Project): Issue[] {
  if ((initialInstalls ?? 0) <= maxInstalls) return []
  return [{ path: ['optimizer', 'initialInstalls'], message: `Enter at most ${maxInstalls}, or allow more installs.` }]
}
