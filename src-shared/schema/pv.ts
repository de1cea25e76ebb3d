import type { Issue } from '../errors'
import { group, number, percent, type ValueOf, variant, variants } from './field'
import type { Project } from './project'
import { series } from './series'

const profile = variant(
  'profile',
  { label: 'Output file', help: 'Hourly output from PVsyst or another tool.' },
  {
    series: series('pv', { label: 'PV output', help: 'A year or more of output at the peak power given.', unit: 'kW' }),
  },
)

export const pv = group(
  { label: 'Solar', help: 'The PV plant. `null` makes a standalone battery.' },
  {
    peakKw: number({
      label: 'Peak power',
      help: 'The rated DC power of the modules.',
      unit: 'kWp',
      min: 0.01,
      max: 1e8,
      default: 10_000,
    }),
    scale: percent({
      label: 'PV scale',
      help: 'Scales the output and the PV costs, but not the land.',
      max: 1000,
      default: 1,
    }),
    yieldFactor: percent({
      label: 'Yield adjustment',
      help: 'Scales the output but not the costs, as for a P90 case.',
      max: 2,
      default: 1,
    }),
    degradation: percent({
      label: 'Yearly degradation',
      help: 'Output lost with each year of age.',
      max: 0.2,
      default: 0.0035,
    }),
    source: variants({ label: 'Source of the output', help: 'Where the hourly output comes from.' }, [profile]),
  },
)
export type Pv = ValueOf<typeof pv>

export function pvRules(_project: Project): Issue[] {
  return []
}
