import { formatPercent } from '@shared/format'
import { byRate, familyHealth, type RateTable } from '@shared/model/health-tables'
import { typicalHealth } from '@shared/model/lfp-fade'
import { checked, group, list, number, optional, percent, type ValueOf, variant, variants } from './field'
import { MAX_YEARS } from './site'

/** OptiBESS's default table for lithium cells. */
const HEALTH = [
  1, 0.9244, 0.8974, 0.8771, 0.8602, 0.8446, 0.8321, 0.8191, 0.8059, 0.7928, 0.7796, 0.7664, 0.7533, 0.7402, 0.7271,
  0.7141, 0.701, 0.6879, 0.6748, 0.6618, 0.6487, 0.6356, 0.6225, 0.6094, 0.5963, 0.5832, 0.5701, 0.557, 0.5439, 0.5308,
  0.5177,
]

const stateOfHealth = percent({ label: 'State of health', help: 'Capacity left, as a share of nameplate.', max: 1.2 })

const table = variant(
  'table',
  { label: 'Warranty table', help: 'Health follows age alone.' },
  {
    health: list(
      {
        label: 'State of health',
        help: 'By year of age, interpolated. Beyond its end, the fade of its last year goes on.',
        unit: '%',
        min: 1,
        max: 51,
        default: HEALTH,
      },
      stateOfHealth,
    ),
    cyclesPerYear: optional(
      number({
        label: 'Warranted cycles',
        help: 'What the table assumes. The results warn when the battery does more. Left empty, it is taken as one a day.',
        empty: 'One a day',
        unit: 'a year',
        min: 1,
        max: 5000,
      }),
    ),
  },
)

const rateTable = group(
  { label: 'Health table', help: "The supplier's table for one cycling rate." },
  {
    cyclesPerYear: number({
      label: 'Cycling rate',
      help: 'The full cycles of the usable energy that this table assumes. 0 is a battery at rest.',
      unit: 'a year',
      min: 0,
      max: 5000,
    }),
    health: list(
      {
        label: 'State of health',
        help: 'By year of age, from 0. Beyond its end, the fade of its last year goes on.',
        unit: '%',
        min: 2,
        max: MAX_YEARS + 1,
      },
      stateOfHealth,
    ),
  },
)

function familyFault(given: readonly RateTable[]): string | undefined {
  const tables = byRate(given)
  const name = ({ cyclesPerYear }: RateTable): string => `table for ${cyclesPerYear} cycles a year`
  for (const [i, table] of tables.entries()) {
    const { health } = table
    const rises = health.findIndex((value, age) => age > 0 && value > health[age - 1])
    if (rises > 0) return `The ${name(table)} rises at age ${rises}. Health can only fall.`
    if (i === 0) continue
    const gentler = tables[i - 1]
    if (table.cyclesPerYear === gentler.cyclesPerYear)
      return `Two tables are for ${table.cyclesPerYear} cycles a year. Give each its own rate.`
    if (health[0] !== gentler.health[0]) {
      const starts = [gentler.health[0], health[0]].map((value) => formatPercent(value, 1, 'en-US'))
      return `The tables start at ${starts.join(' and at ')}. Age 0 is the new battery, and is the same in all.`
    }
    const better = health.findIndex((value, age) => value > gentler.health[age])
    if (better > 0)
      return `At age ${better} the ${name(table)} is above the ${name(gentler)}. More cycles cannot leave more health: check the rates.`
  }
}

const family = variant(
  'family',
  { label: 'Tables by cycling', help: "The supplier's tables for several rates. Each install follows its own cycles." },
  {
    tables: checked(
      list({ label: 'Health tables', help: 'One for each cycling rate, in any order.', min: 2, max: 8 }, rateTable),
      familyFault,
    ),
  },
)

const use = variant(
  'use',
  { label: 'From use', help: "Time and cycling fade each install, by NREL's model of a large LFP cell." },
  {
    temperatureC: number({
      label: 'Cell temperature',
      help: 'The mean that the cooling holds. The model was fitted from 10 to 45 °C.',
      unit: '°C',
      min: -20,
      max: 60,
      default: 25,
    }),
  },
)

export const ageing = variants({ label: 'Ageing', help: 'How each install loses capacity.' }, [table, family, use])
export type Ageing = ValueOf<typeof ageing>

/** Health by year of age, for sizing before any simulation. Where it depends on use, that is one cycle a day. */
export function healthTableOf(ageing: Ageing): readonly number[] {
  if (ageing.kind === 'table') return ageing.health
  const ages = Array.from({ length: MAX_YEARS + 1 }, (_, age) => age)
  if (ageing.kind === 'use') return ages.map((age) => typicalHealth(ageing.temperatureC, age))
  const tables = byRate(ageing.tables)
  return ages.map((age) => familyHealth(tables, age, 365))
}
