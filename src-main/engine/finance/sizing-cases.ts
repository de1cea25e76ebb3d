import { caseName, sizingCasesOf } from '@shared/model/sizing-cases'
import type { SizedCase } from '@shared/results/finance'
import type { Ledger } from './ledger'
import { caseKeysOf } from './model/sizing-cases'

/** The ledger has every row worked out. */
export function sizedCasesOf(ledger: Ledger): SizedCase[] {
  const [inTerm, allowed] = [ledger.row('inTerm'), ledger.row('payment')]
  return sizingCasesOf(ledger.project).map((sizingCase, i) => {
    const key = caseKeysOf(ledger.model.kit)[i]
    return {
      name: caseName(sizingCase),
      yieldDeviation: ledger.layout.has(`${key}_spread`) ? ledger.value(`${key}_spread`) : null,
      revenueShare: ledger.value(`${key}_share`),
      dscr: sizingCase.dscr,
      minDscr: ledger.value('Debt_size') > 0 ? ledger.value(`${key}Cover`) : null,
      tightestPeriods: ledger.row(`${key}Payment`).filter((payment, p) => inTerm[p] && payment === allowed[p]).length,
    }
  })
}
