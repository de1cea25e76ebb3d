/** The lender's downside cases: the revenue that each leaves, and the cover that the loan has in it. */
import type { Row } from '@engine/finance/graph/rows'
import { caseName, DEVIATIONS, type Source, sizingCasesOf, uncertainSourcesOf } from '@shared/model/sizing-cases'
import type { SizingCase } from '@shared/schema/debt'
import { type Kit, NONE, part, section, series, single, when } from './kit'
import { waiting } from './revenue'

/** The names of each source's spreads, in the order of `YIELD_SPREADS`. */
export const SPREAD_NAMES = { pv: ['PV_long_term', 'PV_yearly'], wind: ['Wind_long_term', 'Wind_yearly'] }

/** Whether the case takes its revenue from the yield's uncertainty. */
export function hasLevel({ project }: Kit, { exceedance }: SizingCase): boolean {
  return exceedance !== 'P50' && uncertainSourcesOf(project).length > 0
}

export function dscrOf(cash: string): string {
  return `IF([debtService]<-Debt_size/10^12,-[${cash}]/[debtService],${NONE})`
}

/** Of the mean yield over `years`. The sources are independent, as are the years, and each weighs by its energy. */
function deviation(sources: Source[], years: string): string {
  const variances = sources.map((source) => {
    const [longTerm, yearly] = SPREAD_NAMES[source]
    const weight = source === 'wind' ? 'Wind_weight' : '(1-Wind_weight)'
    return `${part(sources.length > 1, `${weight}^2*`)}(${longTerm}^2+${yearly}^2/${years})`
  })
  return `(${variances.join('+')})^0.5`
}

function caseRows(kit: Kit, sizingCase: SizingCase, name: string): Row[] {
  const { project, balance } = kit
  const isLevel = hasLevel(kit, sizingCase)
  const atLevel = `*MAX(0,1-${name}_deviations*${name}_spread)`
  const spread = deviation(uncertainSourcesOf(project), `${name}_years`)
  return [
    section(`Sizing case: ${caseName(sizingCase)}`),
    ...when(
      isLevel,
      single(`${name}_spread`, "Standard deviation of the plant's yield", spread, 'percent', '%'),
      single(`${name}_deviations`, `Of those, down to ${sizingCase.exceedance}`, DEVIATIONS[sizingCase.exceedance]),
    ),
    single(`${name}_share`, 'Energy revenue that is left', `${name}_revenue${part(isLevel, atLevel)}`, 'percent', '%'),
    balance(`${name}Cash`, 'Cash available', `[cfads]-(1-${name}_share)*[energyCash]`),
    balance(`${name}Payment`, 'Payment that it allows', `[${name}Cash]/${name}_DSCR`),
    {
      ...series(`${name}Cover`, 'DSCR, with its minimum', dscrOf(`${name}Cash`), 'decimal', '×'),
      value: `MIN([${name}Cover:])`,
    },
  ]
}

/** Each starts the names of a case's inputs and rows. */
export function caseKeysOf({ project }: Kit): string[] {
  return sizingCasesOf(project).map((_, i) => `Case${i + 1}`)
}

/** What a case scales. Revenue that is lost ties up no working capital. */
function energyRows(kit: Kit): Row[] {
  const { project, balance } = kit
  const energy = `([netRevenue]${part(project.contracts.capacity, '-[capacityPayments]')})`
  const { workingCapital } = project.finance
  return [
    ...when(
      workingCapital,
      balance('energyOpen', 'Receivables for energy', `${waiting(kit, 'Receivable_days')}*${energy}`),
    ),
    balance(
      'energyCash',
      'Net revenue from energy, as received',
      energy + part(workingCapital, '+[energyOpen-1]-[energyOpen]'),
    ),
  ]
}

export function sizingCaseRows(kit: Kit): Row[] {
  if (caseKeysOf(kit).length === 0) return []
  const generated = '([sim_pvKwh$]+[sim_windKwh$])'
  const weight = `IF(${generated}>0,[sim_windKwh$]/${generated},0)`
  return [
    section('Sizing cases'),
    ...energyRows(kit),
    ...when(
      uncertainSourcesOf(kit.project).length > 1,
      single('Wind_weight', "Wind's share of the energy generated", weight, 'percent', '%'),
    ),
    ...sizingCasesOf(kit.project).flatMap((each, i) => caseRows(kit, each, caseKeysOf(kit)[i])),
  ]
}
