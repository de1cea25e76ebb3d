/** The headline figures, with what each means under the project's conventions. */
import { formatMoney, formatNumber, formatPercent, formatSignificant, NO_VALUE } from '../../src-shared/format'
import type { Metrics } from '../../src-shared/results/finance'
import type { SimulationResult } from '../../src-shared/results/simulation'
import type { Project } from '../../src-shared/schema/project'

export type FigureName = 'irr' | 'npv' | 'lcoe' | 'lcos' | 'paybackYears'

export interface Figure {
  label: string
  value: string
  unit: string
  /** The definition, after the reason when there is no value. */
  help: string
}

const LABELS: Record<FigureName, string> = {
  irr: 'IRR',
  npv: 'NPV',
  lcoe: 'LCOE',
  lcos: 'LCOS',
  paybackYears: 'Payback',
}

function definitionOf(name: FigureName, { finance, load }: Project): string {
  const standard = finance.conventions === 'standard'
  const rate = `${formatSignificant(finance.discountRate * 100)}%`
  const timing = standard
    ? 'Construction is the year before the first income.'
    : "Under OptiBESS's conventions, construction and the first year's income share one period, which flatters the result."
  const delivered = load ? 'delivered to the site and the grid' : 'exported'
  return {
    irr: `Internal rate of return: the discount rate at which the NPV is zero. Nominal, before tax and debt. ${timing}`,
    npv: `Net present value: all cash flows before tax and debt, discounted at ${rate}. ${timing}`,
    lcoe: standard
      ? `Levelized cost of energy: all costs and purchases over the energy ${delivered}, both discounted at ${rate}.`
      : `Levelized cost of energy as OptiBESS has it: land, PV, fixed costs and purchases, over PV delivered directly and grid energy stored, both discounted at ${rate}. It leaves the battery's costs out.`,
    lcos: standard
      ? `Levelized cost of storage: battery and converter costs and the cost of charging, over the energy that the battery delivers, both discounted at ${rate}.`
      : `Levelized cost of storage as OptiBESS has it: battery and converter costs over the energy that the battery delivers, both discounted at ${rate}. It leaves the cost of charging out.`,
    paybackYears: 'The time until the cash flows, not discounted, have repaid what was spent. Before tax and debt.',
  }[name]
}

function shown(name: FigureName, value: Metrics[FigureName], currency: string): [string, string] {
  if (value === null) return [NO_VALUE, '']
  if (name === 'irr') return [formatPercent(value), '']
  if (name === 'npv') return [formatMoney(value, ''), currency]
  return name === 'paybackYears' ? [formatNumber(value, 1), 'years'] : [formatSignificant(value), `${currency}/kWh`]
}

export function headlineFigures(project: Project, result: SimulationResult | null): Figure[] {
  const names = (Object.keys(LABELS) as FigureName[]).filter((name) => name !== 'lcos' || project.storage)
  return names.map((name) => {
    const metric = result?.metrics[name] ?? null
    const [value, unit] = shown(name, metric, project.finance.currency)
    const estimated = metric !== null && result?.estimate
    const lead = estimated
      ? 'An estimate, until the full simulation ends.'
      : metric === null && result?.finance.reasons[name]
    const help = [lead, definitionOf(name, project)].filter(Boolean).join(' ')
    return { label: LABELS[name], value: estimated ? `≈${value}` : value, unit, help }
  })
}
