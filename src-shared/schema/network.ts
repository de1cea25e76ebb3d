import { flag, group, integer, list, number, percent, text, type ValueOf, variant, variants } from './field'

/** The bus of the meter, whose voltage the grid holds. */
export const GRID_BUS = 'grid'
const MAX_BRANCHES = 60

const kv = { unit: 'kV', min: 0.1, max: 1200 }
const ends = {
  name: text({ label: 'Name', help: 'For the diagram and the report.', default: '', maxLength: 60 }),
  from: text({ label: 'From bus', help: 'The end nearer the grid. The meter is the bus "grid".', maxLength: 60 }),
  to: text({ label: 'To bus', help: 'The end farther from the grid. A new name makes a new bus.', maxLength: 60 }),
}

const transformer = variant(
  'transformer',
  { label: 'Transformer', help: 'Enter like units in parallel as one, with their ratings and losses summed.' },
  {
    ...ends,
    ratedKva: number({ label: 'Rating', help: 'Of all units together.', unit: 'kVA', min: 1, max: 1e8 }),
    fromKv: number({
      label: 'Grid-side voltage',
      help: "The winding's rated voltage. One that differs from its bus's is a fixed tap.",
      ...kv,
    }),
    toKv: number({ label: 'Plant-side voltage', help: 'It is the nominal voltage of the buses behind.', ...kv }),
    noLoadLossKw: number({
      label: 'No-load loss',
      help: 'In the iron, at rated voltage, day and night.',
      unit: 'kW',
      keepsKilo: true,
      min: 0,
      max: 1e7,
    }),
    loadLossKw: number({
      label: 'Load loss',
      help: 'In the windings, at rated current.',
      unit: 'kW',
      keepsKilo: true,
      min: 0,
      max: 1e7,
    }),
    impedance: percent({ label: 'Impedance', help: 'The short-circuit voltage.', max: 0.5 }),
  },
)

const perKm = { unit: 'Ω/km', min: 0, max: 100 }
const cable = variant(
  'cable',
  { label: 'Cable or line', help: 'One or more like three-phase circuits.' },
  {
    ...ends,
    lengthKm: number({ label: 'Length', help: 'Of one circuit.', unit: 'km', min: 0, max: 1000 }),
    ohmPerKm: number({ label: 'Resistance', help: 'Of one phase, at its working temperature.', ...perKm }),
    reactanceOhmPerKm: number({ label: 'Reactance', help: 'Of one phase.', ...perKm }),
    ratedA: number({ label: 'Rated current', help: 'Of one circuit, as it is laid.', unit: 'A', min: 1, max: 1e6 }),
    parallel: integer({ label: 'Circuits', help: 'In parallel.', min: 1, max: 1000, default: 1 }),
  },
)

const branch = variants({ label: 'Branch', help: 'What joins two buses.' }, [transformer, cable])

const bus = (label: string, help: string) => text({ label, help, default: '', maxLength: 60 })
const voltage = { unit: 'pu', min: 0.5, max: 1.5 }

export const network = group(
  { label: 'Network', help: "The plant's transformers and cables, in place of the flat transformer losses." },
  {
    gridKv: number({ label: 'Grid voltage', help: 'Nominal and line to line, at the meter.', ...kv }),
    gridVoltagePu: number({
      label: 'Voltage at the meter',
      help: 'What the grid holds, as a multiple of its nominal voltage.',
      unit: 'pu',
      min: 0.8,
      max: 1.2,
      default: 1,
    }),
    branches: list(
      { label: 'Branches', help: 'A tree from the meter, in any order.', min: 1, max: MAX_BRANCHES },
      branch,
    ),
    at: group(
      { label: 'Connections', help: 'The bus that each part feeds.' },
      {
        pv: bus('PV bus', 'Where the inverters feed in.'),
        wind: bus('Wind bus', 'Where the turbines feed in.'),
        storage: bus('Battery bus', "Where the battery's converter feeds in. With DC coupling it is the PV's bus."),
      },
    ),
    minVoltagePu: number({ label: 'Lowest voltage', help: 'Allowed at any bus.', ...voltage, default: 0.9 }),
    maxVoltagePu: number({ label: 'Highest voltage', help: 'Allowed at any bus.', ...voltage, default: 1.1 }),
    maxLoading: percent({
      label: 'Highest loading',
      help: 'Allowed in any branch, as a share of its rated current.',
      min: 0.1,
      max: 2,
      default: 1,
    }),
    holdLimits: flag({
      label: 'Curtail to hold these limits',
      help: 'Otherwise overload and voltage are only reported.',
      default: false,
    }),
  },
)

export type Network = ValueOf<typeof network>
export type Branch = ValueOf<typeof branch>

export function branchName({ name }: Branch, index: number): string {
  return name.trim() || `Branch ${index + 1}`
}

export function busNames({ branches }: Network): string[] {
  return [GRID_BUS, ...branches.map(({ to }) => to)]
}
