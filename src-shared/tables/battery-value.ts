/** What the battery adds to the plant, and AC against DC coupling, in words and as tables. */

import { formatMoney, formatPercent } from '@shared/format'
import { converterLossOf } from '@shared/model/converter'
import { isEstimatedFromHours, simulatedSite } from '@shared/model/simulated-step'
import { sourcesName } from '@shared/model/wind'
import { yearName } from '@shared/model/years'
import type { CouplingResult, WithoutBattery } from '@shared/results/assessment'
import type { Metrics } from '@shared/results/finance'
import type { Project } from '@shared/schema/project'
import { moneyColumn } from './columns'
import { type FigureName, figuresOf } from './finance-figures'
import type { ReportTable } from './report-table'

function moneyText({ finance }: Project, amount: number, locale?: string): string {
  return formatMoney(Number(Math.abs(amount).toPrecision(3)), finance.currency, locale)
}

function irrText(from: number | null, to: number | null, locale?: string): string {
  const [before, after] = [from, to].map((irr) => formatPercent(irr, 2, locale))
  if (from === null) return to === null ? '' : `The project IRR is ${after} with it; without it there is none.`
  if (to === null) return `The project IRR is ${before} without it; with it there is none.`
  if (before === after) return `It leaves the project IRR at ${after}.`
  return `It ${to > from ? 'raises' : 'lowers'} the project IRR from ${before} to ${after}.`
}

/** A battery can lower the project's IRR and still add NPV. Its own return shows why. */
function ownReturnText({ finance }: Project, irr: number | null, locale?: string): string {
  if (irr === null) return ''
  const [own, hurdle] = [irr, finance.discountRate].map((rate) => formatPercent(rate, 2, locale))
  return `Its own incremental IRR is ${own}, against a discount rate of ${hurdle}.`
}

export interface BatteryVerdict {
  pays: boolean
  /** `The battery destroys 12.9M EUR of NPV.` */
  npv: string
  /** The IRR, and the NPV after tax, which a credit for storage can turn round. */
  detail: string
}

export function batteryVerdict(
  project: Project,
  own: Metrics,
  { metrics: without, incrementalIrr, estimate }: WithoutBattery,
  locale?: string,
): BatteryVerdict {
  const change = (gain: number): string =>
    `${gain >= 0 ? 'adds' : 'destroys'} ${estimate ? 'about ' : ''}${moneyText(project, gain, locale)}`
  const { tax } = project.finance
  const afterTax = tax && `After tax and credits it ${change(own.npvAfterTax - without.npvAfterTax)}.`
  return {
    pays: own.npv >= without.npv,
    npv: `The battery ${change(own.npv - without.npv)} of NPV${tax ? ' before tax' : ''}.`,
    detail: [irrText(without.irr, own.irr, locale), ownReturnText(project, incrementalIrr, locale), afterTax]
      .filter(Boolean)
      .join(' '),
  }
}

function estimateNote(project: Project): string {
  if (!isEstimatedFromHours(project)) return ''
  return `The comparison is an estimate: it runs the first year in ${simulatedSite(project).stepMinutes}-minute steps, and the rest in hours.`
}

/** What the plant without a battery keeps or loses, where that decides the comparison. */
export function withoutBatteryNote(project: Project): string {
  const {
    contracts: { capacity, firm },
    storage,
    load,
  } = project
  const notes = [
    `Against the same ${sourcesName(project)}, connection and contracts with no battery. Land and fixed costs stay.`,
    project.pv && storage?.coupling === 'dc' && 'The PV then has its own inverters.',
    capacity && `The ${capacity.type} payment goes with the battery.`,
    project.reserves.length > 0 && 'Reserves need the battery.',
    firm && 'The firm block is still owed, with its shortfall charges.',
    load && 'What the battery saves in an outage is not counted.',
    estimateNote(project),
  ]
  return notes.filter(Boolean).join(' ')
}

export function batteryValueTable(project: Project, own: Metrics, without: Metrics): ReportTable {
  const { tax, debt } = project.finance
  const figures = figuresOf(project)
  const names: FigureName[] = [
    'npv',
    'irr',
    ...(tax ? (['npvAfterTax', 'irrAfterTax'] as const) : []),
    ...(debt ? (['equityIrr', 'minDscr'] as const) : []),
  ]
  return {
    title: 'What the battery adds',
    note: withoutBatteryNote(project),
    columns: [
      { header: 'Figure', format: 'text' },
      ...['With battery', 'Without', 'Difference'].map((header) => ({ header, format: 'decimal' as const })),
    ],
    rows: names.map((name) => {
      const { label, format, unit } = figures[name]
      const [a, b] = [own[name], without[name]]
      return [format === 'money' ? `${label} (${unit})` : label, a, b, a === null || b === null ? null : a - b]
    }),
    rowFormats: names.map((name) => figures[name].format),
  }
}

export function couplingVerdict(project: Project, [ac, dc]: readonly CouplingResult[], locale?: string): string {
  const [better, worse] = dc.npv > ac.npv ? ['DC', 'AC'] : ['AC', 'DC']
  return `${better} coupling has ${moneyText(project, dc.npv - ac.npv, locale)} more NPV than ${worse}.`
}

/** The losses entered often decide the comparison, so it names them. */
function couplingNote(project: Project): string {
  const { pv, losses, network } = project
  const [pcs, transformer] = [converterLossOf(project), losses.pvTransformer].map((loss) =>
    formatPercent(loss, 1, 'en-US'),
  )
  const path =
    pv && 'model' in pv.source
      ? `With DC, PV passes the shared converter (${pcs} loss, no clipping) in place of its own inverters${network ? ', and the battery feeds the network at their bus' : ` and transformer (${transformer} loss)`}.`
      : `The PV output is given after its inverters, which understates DC: it recovers no clipping, and the shared converter's ${pcs} loss comes on top.`
  return `Both use the unit costs entered, though quotes for the two differ. ${path} ${estimateNote(project)}`.trimEnd()
}

export function couplingTable(project: Project, results: readonly CouplingResult[]): ReportTable {
  const firstYear = yearName(project.site, 0)
  return {
    title: 'AC against DC coupling',
    note: couplingNote(project),
    columns: [
      { header: 'Coupling', format: 'text' },
      { header: 'Initial blocks', format: 'whole' },
      { header: `Delivered, ${firstYear}`, unit: 'MWh', format: 'whole' },
      moneyColumn(project, `${project.load ? 'Savings' : 'Net revenue'}, ${firstYear}`),
      moneyColumn(project, 'NPV'),
      { header: 'IRR', format: 'percent' },
    ],
    rows: results.map(({ coupling, blocks, deliveredKwh, netRevenue, npv, irr }) => [
      coupling.toUpperCase(),
      blocks,
      deliveredKwh / 1000,
      netRevenue,
      npv,
      irr,
    ]),
  }
}
