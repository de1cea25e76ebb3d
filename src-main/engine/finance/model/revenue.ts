/** What contracts secure of the revenue, a floor under the rest, and the invoices that wait to be paid. */
import type { Row } from '@engine/finance/graph/rows'
import { hasFloor, sharesConverter } from '@shared/model/finance-terms'
import { revenueStreamsOf } from '@shared/model/revenue-streams'
import { type Kit, section, sumOf, when } from './kit'

/** At prices that contracts fix. */
export function contractedRevenue({ project }: Kit): string {
  return sumOf(
    revenueStreamsOf(project).flatMap(({ total, escalation }) => when(escalation === 'contract', `[${total}]`)),
  )
}

export function allRevenue({ project }: Kit): string {
  return hasFloor(project) ? '([netRevenue]+[floorPayment])' : '[netRevenue]'
}

/** It is settled at the end of each year. */
export function floorPaymentRow({ flow, perYear }: Kit): Row {
  const ofYear = (key: string): string => (perYear > 1 ? `SUMIF([year:],[year],[${key}:])` : `[${key}]`)
  const gap = ofYear('floorGap')
  const settled = `IF(${ofYear('floor')}>0,MAX(0,${gap})+Floor_upside*MIN(0,${gap}),0)`
  return flow('floorPayment', 'Revenue floor, less upside', perYear > 1 ? `IF(MOD([end],12)=0,${settled},0)` : settled)
}

export function floorRows(kit: Kit): Row[] {
  // A converter that the PV shares is in service without a battery.
  const serving = sharesConverter(kit.project)
    ? `MAX(0,MIN(MAX([installEnd:]),[end])-MAX([installMonth@0],[start]))/${kit.months}`
    : '[pcsShare]'
  const level = `Floor_price*MIN(Battery_power,Export_limit)*${serving}*(1+Floor_escalation)^MAX(0,[year])${kit.perPeriod}`
  return when(
    hasFloor(kit.project),
    section('Revenue floor'),
    kit.flow('floor', 'Floor', `IF([year]<Floor_years,${level},0)`),
    kit.flow('floorGap', 'Less net revenue from the market', `[floor]-[netRevenue]+${contractedRevenue(kit)}`),
  )
}

/** The share of a period's invoices that is still open at its end. */
export function waiting({ inPeriods }: Kit, days: string): string {
  return `(1-[last])*${days}/365${inPeriods}`
}

export function workingCapitalRows(kit: Kit): Row[] {
  const { project, balance } = kit
  return when(
    project.finance.workingCapital,
    section('Working capital'),
    balance('receivables', 'Receivables', `${waiting(kit, 'Receivable_days')}*${allRevenue(kit)}`),
    balance('payables', 'Payables', `${waiting(kit, 'Payable_days')}*(${allRevenue(kit)}-[ebitda])`),
  )
}
