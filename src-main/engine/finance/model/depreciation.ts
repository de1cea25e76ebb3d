/** The basis of each purchase, the investment credit on it, and its depreciation. */
import type { Row } from '@engine/finance/graph/rows'
import { depreciatesByMonth, MACRS_PERCENT } from '@shared/model/finance-terms'
import type { CostGroup } from '@shared/results/finance'
import type { TaxClass } from '@shared/schema/cost-items'
import type { Depreciation, Tax } from '@shared/schema/tax'
import { markedUp, type Purchase, purchasesOf, replacedGroups } from './costs'
import { type Kit, part, section, series, sumOf, sumOfRows, when } from './kit'
import { boughtWithin } from './pay-days'
import { paidInstalls } from './workings'

const ASSETS = { land: 'other', fixed: 'other', pv: 'pv', wind: 'wind', battery: 'storage', pcs: 'storage' } as const

function earnsCredit({ investmentCredit }: Tax, group: CostGroup): boolean {
  return investmentCredit?.assets.includes(ASSETS[group]) ?? false
}

/** A row of purchases, moved to the period from which each serves. */
export function inService({ lag }: Kit, key: string): string {
  if (lag > 1) return `IF([start]=0,SUM([${key}:<]),[operating]*[${key}-1])`
  return lag ? `[${key}-1]` : `[${key}]`
}

function methodOf(tax: Tax, taxClass: TaxClass): Depreciation {
  const [kind, years] = taxClass.split('-')
  if (kind === 'macrs') return { kind, class: `${years}-year` as keyof typeof MACRS_PERCENT }
  return kind === 'straight' ? { kind: 'straight-line', years: Number(years), halfYear: false } : tax.depreciation
}

/** By period of service, from the first column. Only the plant's own method has inputs. */
function scheduleOf({ periods, perYear, perPeriod }: Kit, tax: Tax, taxClass: TaxClass): Row['cells'] {
  const method = methodOf(tax, taxClass)
  if (method.kind === 'macrs') {
    const percent = MACRS_PERCENT[method.class]
    return Array.from({ length: periods }, (_, age) => (percent[Math.floor(age / perYear)] ?? 0) / 100 / perYear)
  }
  const age = perYear > 1 ? `INT([period]/${perYear})` : '[period]'
  if (method.kind === 'declining-balance')
    return `Depreciation_rate*IF(${age}=0,1,(1-Depreciation_rate)^${age})${perPeriod}`
  const start = age + part(method.halfYear, '-0.5')
  const years = taxClass === 'plant' ? 'Depreciation_years' : method.years
  return `MAX(0,MIN(${start}+1,${years})-MAX(${start},0))/${years}${perPeriod}`
}

function afterGrant({ project }: Kit): string {
  return part(project.finance.grant, '*[afterGrant]')
}

/** A purchase within a period is depreciated as if a part had been bought at its start, and the rest at its end. */
function deferredRows(kit: Kit, tax: Tax, id: string): Row[] {
  const { months, hasPayDays, flow, balance } = kit
  const cost = '(([installCost]-[installAugmentation])*Markup+[installAugmentation])'
  const late = (month: string): string => `MOD(${month},${months})/${months}`
  const converter = `IF([period]=Converter_period,Converter_cost*Markup*${late('Converter_month')},0)`
  const reduced = (rate: string): string => part(earnsCredit(tax, 'battery'), `*(1-${rate}*Basis_reduction)`)
  const deferred = hasPayDays
    ? `SUMIF([installBefore:],[period],[installDeferred:])${reduced('[creditRate+1]')}`
    : `(${paidInstalls('installDeferred')}+${converter})${afterGrant(kit)}${reduced('[creditRate]')}`
  const label = 'Each install (one to a column): the part deferred'
  return [
    {
      ...balance('installDeferred', label, `${hasPayDays ? `[installWithin${id}]` : cost}*${late('[installMonth]')}`),
      byInstall: true,
    },
    flow('deferred', 'Deferred, for a purchase within the period', deferred),
  ]
}

/** The rows below count a purchase in the last period before it serves, and so move what is paid within a period. */
function withinRows({ flow, balance }: Kit, purchases: Purchase[], id: string): Row[] {
  const label = 'Each install (one to a column), if paid within a period'
  return [
    { ...balance(`installWithin${id}`, label, boughtWithin(purchases, 'markedUp')), byInstall: true },
    flow(
      `within${id}`,
      'Paid within the period, and so counted below in the one before',
      paidInstalls(`installWithin${id}`),
    ),
  ]
}

/** `id` ends the keys of one class's rows. */
function classRows(kit: Kit, tax: Tax, taxClass: TaxClass, purchases: Purchase[], id: string): Row[] {
  const { project, flow, total } = kit
  const isPlant = taxClass === 'plant'
  const earning = purchases.filter(({ group }) => earnsCredit(tax, group))
  const defers = isPlant && project.storage && depreciatesByMonth(tax.depreciation)
  const basis = `[cost${id}]${part(tax.investmentCredit, `-[credit${id}]*Basis_reduction`)}`
  const schedule = scheduleOf(kit, tax, taxClass)
  const moves = kit.hasPayDays && purchases.some(({ perInstall }) => perInstall)
  const moved = (rate: (offset: string) => string): string => `-[within${id}]${rate('')}+[within${id}+1]${rate('+1')}`
  const cost =
    markedUp(purchases) +
    afterGrant(kit) +
    part(
      moves,
      moved(() => ''),
    )
  const movedCredit = part(
    moves && earnsCredit(tax, 'battery'),
    moved((offset) => `*[creditRate${offset}]`),
  )
  return [
    section(isPlant ? 'Depreciation of the plant' : `Depreciation of the cost lines in class ${taxClass}`),
    ...(moves ? withinRows(kit, purchases, id) : []),
    flow(`cost${id}`, 'Capex with contingency and interest, less grants', cost),
    ...when(
      tax.investmentCredit,
      flow(
        `credit${id}`,
        'Investment credit earned',
        `${markedUp(earning)}${afterGrant(kit)}*[creditRate]${movedCredit}`,
      ),
    ),
    total(`basis${id}`, 'To be depreciated', basis + part(isPlant && replacedGroups(kit).length, '-[replacements]')),
    ...(defers ? deferredRows(kit, tax, id) : []),
    ...when(defers, flow('starting', 'To start being depreciated', `[basis${id}]-[deferred]+[deferred-1]`)),
    flow(`placed${id}`, 'Placed in service', inService(kit, defers ? 'starting' : `basis${id}`)),
    series(`schedule${id}`, 'Share by period of service, from the first column', schedule, 'percent', '%'),
    flow(`spread${id}`, 'Spread by those shares', `SPREAD([placed${id}:],[schedule${id}:])`),
  ]
}

export function depreciationRows(kit: Kit, tax: Tax): Row[] {
  const { project, flow, total } = kit
  const credit = tax.investmentCredit
  const purchases = purchasesOf(kit).filter(({ taxClass }) => taxClass !== 'none')
  const classes = [...new Set(purchases.map(({ taxClass }) => taxClass))]
  const ofAll = (key: string, suffix = ''): string => sumOf(classes.map((_, i) => `[${key}${i}${suffix}]`))
  const left = 'IF(Construction_cost>0,1-[building]*Grant_received/Construction_cost,1)'
  const rate = `Investment_credit*Eligible_share${part(!credit?.laterInstalls, '*[building]')}`
  const parts = [
    flow('bonus', 'Bonus depreciation', `Bonus_share*${sumOf(classes.map((_, i) => inService(kit, `basis${i}`)))}`),
    flow('scheduled', 'By the schedules', `(1-Bonus_share)*${ofAll('spread')}`),
    flow(
      'writeOff',
      'Written off at the end of the life',
      `[last]*ROUND(${ofAll('basis', '$')}-[bonus$]-[scheduled$],6)`,
    ),
  ]
  return [
    section('Depreciation and credits, in all'),
    ...parts,
    total('allowance', 'Depreciation', sumOfRows(parts)),
    ...when(project.finance.grant, series('afterGrant', 'Share of capex that the grant leaves', left)),
    ...when(
      credit,
      series('creditRate', 'Investment credit on a purchase', rate, 'percent', '%'),
      flow('creditEarned', 'Investment credit earned', ofAll('credit')),
    ),
    ...classes.flatMap((taxClass, i) =>
      classRows(
        kit,
        tax,
        taxClass,
        purchases.filter((each) => each.taxClass === taxClass),
        String(i),
      ),
    ),
  ]
}
