import { list, percent, type ValueOf, variant, variants } from './field'

/** OptiBESS's default table for lithium cells. */
const HEALTH = [
  1, 0.9244, 0.8974, 0.8771, 0.8602, 0.8446, 0.8321, 0.8191, 0.8059, 0.7928, 0.7796, 0.7664, 0.7533, 0.7402, 0.7271,
  0.7141, 0.701, 0.6879, 0.6748, 0.6618, 0.6487, 0.6356, 0.6225, 0.6094, 0.5963, 0.5832, 0.5701, 0.557, 0.5439, 0.5308,
  0.5177,
]

const table = variant(
  'table',
  { label: 'Warranty table', help: 'Health follows age alone.' },
  {
    health: list(
      {
        label: 'State of health',
        help: 'By year of age, interpolated; the last value holds from then on.',
        unit: '%',
        min: 1,
        max: 51,
        default: HEALTH,
      },
      percent({ label: 'State of health', help: 'Capacity left, as a share of nameplate.', max: 1.2 }),
    ),
  },
)

export const ageing = variants({ label: 'Ageing', help: 'How each install loses capacity.' }, [table])
export type Ageing = ValueOf<typeof ageing>

/** Health by year of age, for sizing before any simulation. */
export function healthTableOf(ageing: Ageing): readonly number[] {
  return ageing.health
}
