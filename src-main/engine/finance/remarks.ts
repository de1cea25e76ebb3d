/** What an appraisal has to say in words: why a figure is missing, and what deserves a second look. */

import { formatMoney, formatNumber, formatPercent } from '@shared/format'
import { hasFloor } from '@shared/model/finance-terms'
import { sizingCasesOf } from '@shared/model/sizing-cases'
import { periodLabelsOf } from '@shared/model/timeline'
import { generates } from '@shared/model/wind'
import { yearName } from '@shared/model/years'
import type { FinanceReport, Metrics } from '@shared/results/finance'
import type { Project } from '@shared/schema/project'
import type { Ledger } from './ledger'
import { costLinesOf } from './model/cost-lines'
import { irrRoots } from './returns'

/** A ledger with every row worked out. */
interface Accounts {
  ledger: Ledger
  lines: FinanceReport['lines']
  metrics: Metrics
}

/** A late outlay adds a root near -100%, which nobody would take for the return. */
const LEAST_NOTABLE_ROOT = -0.9

function whyNoReturn(flow: number[]): string {
  if (flow.every((amount) => amount >= 0))
    return 'No period has a net outlay, so there is no investment to earn a return on.'
  if (flow.every((amount) => amount <= 0)) return 'No period has a positive cash flow.'
  if ((flow.find((amount) => amount !== 0) ?? 0) > 0)
    return 'Money comes in before it goes out, so no rate measures a return. Go by NPV.'
  return 'NPV is negative at every rate.'
}

export function reasonsOf({ ledger: { project }, lines, metrics }: Accounts): FinanceReport['reasons'] {
  const noDebt = project.finance.debt ? 'No debt is drawn.' : 'The project has no debt.'
  const noEnergy = 'The plant delivers none of the energy that this cost is spread over.'
  const noPv = project.pv ? noEnergy : 'The project has no PV.'
  const noWind = project.wind ? noEnergy : 'The project has no wind.'
  const noBattery = project.storage ? 'The battery delivers no energy.' : 'The project has no battery.'
  const reasons: FinanceReport['reasons'] = {
    irr: whyNoReturn(lines.cashFlow),
    mirr: whyNoReturn(lines.cashFlow),
    irrAfterTax: whyNoReturn(lines.afterTaxCashFlow),
    equityIrr: whyNoReturn(lines.equityCashFlow),
    equityMirr: whyNoReturn(lines.equityCashFlow),
    paybackYears: "The costs are not recovered within the plant's life.",
    discountedPaybackYears: "At the discount rate, the costs are not recovered within the plant's life.",
    lcoe: noEnergy,
    lcoeReal: noEnergy,
    lcoePvOnly: noPv,
    lcoePvOnlyReal: noPv,
    lcoeWindOnly: noWind,
    lcoeWindOnlyReal: noWind,
    lcos: noBattery,
    lcosReal: noBattery,
    gearing: noDebt,
    minDscr: noDebt,
    averageDscr: noDebt,
    llcr: noDebt,
  }
  return Object.fromEntries(Object.entries(reasons).filter(([name]) => metrics[name as keyof Metrics] === null))
}

export function rootWarnings({ ledger, lines, metrics }: Accounts): string[] {
  const { tax, debt } = ledger.project.finance
  const flows: [string, number[], number | null, number | null][] = [
    ['cash flow', lines.cashFlow, metrics.irr, metrics.mirr],
  ]
  if (tax && debt) flows.push(['after-tax cash flow', lines.afterTaxCashFlow, metrics.irrAfterTax, null])
  if (tax || debt) flows.push(['equity cash flow', lines.equityCashFlow, metrics.equityIrr, metrics.equityMirr])
  return flows.flatMap(([name, flow, chosen, modified]) => {
    if (chosen === null) return []
    const roots = irrRoots(flow, ledger.entryTiming()).filter(
      (root) => root > Math.min(LEAST_NOTABLE_ROOT, chosen - 1e-9),
    )
    if (roots.length < 2) return []
    const all = roots.map((root) => formatPercent(root)).join(', ')
    const advice = modified === null ? 'Go by NPV.' : `Go by NPV, or by MIRR, which is ${formatPercent(modified)}.`
    return [
      `The ${name} changes sign more than once and has several IRRs (${all}); ${formatPercent(chosen)} is shown. ${advice}`,
    ]
  })
}

function currencyWarnings({ finance: { currency, equipmentCurrency, exchangeRate } }: Project): string[] {
  const same = (equipmentCurrency?.trim() || currency).trim().toUpperCase() === currency.trim().toUpperCase()
  if (same && exchangeRate !== 1) {
    return [
      `PV, battery and converter costs are multiplied by an exchange rate of ${exchangeRate}, though they are in ${currency} too. Set the rate to 1, or name the equipment currency.`,
    ]
  }
  if (same || exchangeRate !== 1) return []
  return [
    `The exchange rate is 1, though equipment is priced in ${equipmentCurrency} and all else in ${currency}. Check the rate.`,
  ]
}

/** `2030 to 2033, 2036` */
function yearsText({ site }: Project, years: number[]): string {
  const lasts = years.filter((year) => !years.includes(year + 1))
  return years
    .filter((year) => !years.includes(year - 1))
    .map((first, i) => [...new Set([first, lasts[i]])].map((year) => yearName(site, year)).join(' to '))
    .join(', ')
}

function debtWarnings({ ledger, lines, metrics: { debtSize, minDscr } }: Accounts): string[] {
  const { project, lag } = ledger.model.kit
  const { years } = project.site
  const { debt } = project.finance
  if (!debt) return []
  if (debtSize === 0)
    return [
      'No debt is drawn: there is nothing to fund or no cash to repay it, or its fee and reserve would use all of it.',
    ]
  const warnings: string[] = []
  const inTerm = ledger.row('inTerm')
  const yearsWhere = (holds: (period: number) => boolean): string =>
    yearsText(project, [...new Set(ledger.row('year').flatMap((year, p) => (inTerm[p] && holds(p) ? year : [])))])
  const remedy = (period: (p: number) => boolean): string =>
    !debt.augmentationReserve && yearsWhere((p) => period(p) && lines.laterCapex[p] > 0)
      ? ' An augmentation reserve would spread the cost of later purchases.'
      : ''
  if (lag === 0)
    warnings.push(
      "OptiBESS's conventions put the first debt payment in the period of the drawdown, which distorts equity IRR. Use the standard conventions for a lender.",
    )
  if (debt.termYears > years)
    warnings.push(
      `The debt's term of ${debt.termYears} years is longer than the plant's life, so it is repaid in ${years}.`,
    )
  const isShort = (p: number): boolean => lines.cfads[p] < lines.debtService[p] * (1 - 1e-9)
  const isGrowing = (p: number): boolean => lines.principal[p] < -1e-9 * debtSize
  if (yearsWhere(isShort)) {
    const lowest = minDscr !== null && minDscr < 1 ? ` (lowest DSCR ${formatNumber(minDscr, 2)})` : ''
    warnings.push(
      `Cash flow does not cover costs and debt service in ${yearsWhere(isShort)}${lowest}; the owners pay the rest.${remedy(isShort)}`,
    )
  }
  const [covered, afterGrace] = [ledger.row('covered'), ledger.row('afterGrace')]
  const graceEnd = afterGrace.indexOf(1)
  const unlimited = covered[graceEnd]
  if (debt.kind === 'sculpted' && covered[0] < Math.min(unlimited, ledger.value('Geared_debt')) * (1 - 1e-9)) {
    const tightest = periodLabelsOf(project)[covered.lastIndexOf(covered[0], graceEnd)]
    const carried = formatMoney(unlimited, project.finance.currency)
    warnings.push(
      `Interest during the grace period limits the loan: cash is tightest in the period "${tightest}". The later periods would carry ${carried}.`,
    )
  }
  if (yearsWhere(isGrowing)) {
    warnings.push(
      `The sculpted payment is less than the interest in ${yearsWhere(isGrowing)}, so the debt grows then.${remedy(isGrowing)}`,
    )
  }
  return warnings
}

function creditWarnings(project: Project): string[] {
  const { productionCredit, investmentCredit } = project.finance.tax ?? {}
  if (!productionCredit) return []
  const earning = productionCredit.assets.filter((source) => project[source])
  const name = (source: string): string => (source === 'pv' ? 'PV' : source)
  if (earning.length === 0) {
    const names = productionCredit.assets.map(name).join(' or ')
    return [
      names
        ? `The production credit is paid on ${names} energy, and the project has no ${names}.`
        : 'No source earns the production credit. Choose those that do.',
    ]
  }
  return earning
    .filter((source) => investmentCredit?.assets.includes(source))
    .map(
      (source) =>
        `The ${name(source)} earns both an investment credit and a production credit. If it may claim only one, take it off the assets that earn the investment credit.`,
    )
}

/** Inputs that have no effect, or less than they seem to. */
function idleInputWarnings({ ledger, lines }: Accounts): string[] {
  const { project, periods } = ledger.model.kit
  const { years } = project.site
  const constructionCost = ledger.value('Construction_cost')
  const { costs, finance } = project
  const { grant, tax, currency } = finance
  const warnings: string[] = []
  if (costs.replacement && costs.replacement.everyYears >= years)
    warnings.push(
      `No inverter is replaced: the interval of ${costs.replacement.everyYears} years is not shorter than the plant's life.`,
    )
  if (grant && constructionCost * grant.share + grant.amount > constructionCost)
    warnings.push(`The grant is cut to the construction cost, ${formatMoney(constructionCost, currency)}.`)
  warnings.push(...creditWarnings(project))
  if (!generates(project) && sizingCasesOf(project).some(({ exceedance }) => exceedance !== 'P50'))
    warnings.push("A sizing case's yield is left out: the project has no PV and no wind. Lower its revenue instead.")
  if (finance.revenueFloor && !hasFloor(project))
    warnings.push('The revenue floor is left out: it is for a battery that sells to a market.')
  if (tax && tax.transferPrice < 1 && tax.credits !== 'immediate')
    warnings.push('The transfer price is left out: credits that are carried forward are not sold.')
  const counted = costLinesOf(ledger.model.kit).map(({ item }) => item)
  for (const item of costs.items) {
    const reason =
      item.firstYear > years ? "it starts after the plant's life" : 'the plant lacks the part that it is for'
    if (item.firstYear > years || !counted.includes(item))
      warnings.push(`The cost line "${item.name}" costs nothing: ${reason}.`)
  }
  const firstMonth = ledger.row('installMonth')[0]
  const isLate = ledger.row('installPeriod')[0] > ledger.model.kit.close
  if (isLate && finance.debt && ledger.model.kit.dated)
    warnings.push(`The first install, in month ${firstMonth}, comes after construction, so the loan does not fund it.`)
  if (isLate && (grant || tax?.investmentCredit?.laterInstalls === false)) {
    const missed = [grant && 'grant', tax?.investmentCredit?.laterInstalls === false && 'investment credit']
    warnings.push(
      `The first install, in month ${firstMonth}, comes after construction, so it earns no ${missed.filter(Boolean).join(' and no ')}.${missed[1] ? ' If it qualifies for the credit, switch on "Later installs earn it too".' : ''}`,
    )
  }
  const unused = lines.creditsCarried[periods - 1]
  if (unused > 0)
    warnings.push(`Tax credits of ${formatMoney(unused, currency)} are never used: the project owes too little tax.`)
  return warnings
}

export function inputWarnings(accounts: Accounts): string[] {
  return [...currencyWarnings(accounts.ledger.project), ...debtWarnings(accounts), ...idleInputWarnings(accounts)]
}
