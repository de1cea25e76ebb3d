/** The loan. Cash available for debt service is before tax, so that its size needs no iteration. */
import type { Metrics } from '../../../src-shared/results/finance'
import { type Debt, gearingOf } from '../../../src-shared/schema/finance'
import type { Ledger } from './ledger'

export type Cover = Pick<Metrics, 'debtSize' | 'gearing' | 'minDscr' | 'averageDscr' | 'llcr'>

export const NO_COVER: Cover = { debtSize: 0, gearing: null, minDscr: null, averageDscr: null, llcr: null }

/** Each later purchase is saved for in equal parts, over the operating periods up to its own. */
function bookAugmentationReserve({ lag, periods, lines }: Ledger, savingYears: number): void {
  for (let due = 1; due < periods; due++) {
    const cost = lines.laterCapex[due]
    if (cost === 0) continue
    const first = Math.max(lag, due - savingYears + 1)
    for (let p = first; p <= due; p++) lines.reserveDeposit[p] += cost / (due - first + 1)
    lines.reserveRelease[due] = cost
  }
}

/** The payment in one year of the term, in proportion to those of the others. */
function paymentWeight(debt: Debt, term: number, year: number, cfads: number): number {
  if (debt.kind === 'sculpted') return Math.max(0, cfads) / debt.targetDscr
  return debt.kind === 'annuity' ? 1 : 1 + debt.interestRate * (term - year)
}

/** Enters the loan, given the accounts before tax and debt. */
export function bookDebt(ledger: Ledger, debt: Debt): Cover {
  const { years, lag, periods, lines } = ledger
  const { cfads, debtService, interest, principal, debtBalance, serviceReserve } = lines
  if (debt.augmentationReserve) bookAugmentationReserve(ledger, debt.augmentationReserve.years)
  for (let p = lag; p < periods; p++)
    cfads[p] = lines.ebitda[p] - lines.laterCapex[p] + lines.reserveRelease[p] - lines.reserveDeposit[p]

  const term = Math.min(debt.termYears, years)
  const end = lag + term
  let presentWeight = 0
  let presentCfads = 0
  for (let p = end - 1; p >= lag; p--) {
    debtService[p] = paymentWeight(debt, term, p - lag, cfads[p])
    presentWeight = (presentWeight + debtService[p]) / (1 + debt.interestRate)
    presentCfads = (presentCfads + cfads[p]) / (1 + debt.interestRate)
  }

  // The debt funds its share of its own fee and reserve: size = gearing x (need + size x overhead).
  const need = ledger.constructionCost - lines.grant[0]
  const reserveShare = debt.reserveMonths / 12
  const overhead = presentWeight > 0 ? debt.fee + (reserveShare * debtService[lag]) / presentWeight : 0
  const gearing = gearingOf(debt)
  const geared = gearing * overhead < 1 ? (gearing * need) / (1 - gearing * overhead) : 0
  const size = debt.kind === 'sculpted' ? Math.min(geared, presentWeight) : geared
  if (size <= 0) {
    debtService.fill(0)
    return NO_COVER
  }

  lines.drawdown[0] = size
  lines.fee[0] = size * debt.fee
  debtBalance[0] = size
  let balance = size
  let minDscr = Number.POSITIVE_INFINITY
  let dscrSum = 0
  let payments = 0
  for (let p = lag; p < end; p++) {
    debtService[p] *= size / presentWeight
    interest[p] = balance * debt.interestRate
    principal[p] = debtService[p] - interest[p]
    balance -= principal[p]
    debtBalance[p] = p < end - 1 ? balance : 0
    if (p > 0) serviceReserve[p - 1] = reserveShare * debtService[p]
    if (debtService[p] > 0) {
      minDscr = Math.min(minDscr, cfads[p] / debtService[p])
      dscrSum += cfads[p] / debtService[p]
      payments++
    }
  }
  for (let p = 0; p < end; p++) lines.serviceReserveChange[p] = serviceReserve[p] - (p > 0 ? serviceReserve[p - 1] : 0)
  return {
    debtSize: size,
    gearing: size / (need + size * overhead),
    minDscr,
    averageDscr: dscrSum / payments,
    llcr: presentCfads / size,
  }
}
