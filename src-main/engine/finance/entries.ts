/** The lines of the accounts by date: those by period, with an entry for each install that is paid within a period. */

import { isoDate } from '@shared/model/timeline'
import { type FinanceReport, LINE_NAMES, type LineName } from '@shared/results/finance'
import type { Ledger } from './ledger'

type Entries = Pick<FinanceReport, 'dates' | 'lines' | 'dscr'>

/** What stands at a date. All other lines are what moves. */
const BALANCES: LineName[] = [
  'debtBalance',
  'serviceReserve',
  'lossesCarried',
  'creditsCarried',
  'totalAssets',
  'totalLiabilities',
  'totalEquity',
]

/** What each install moves on its own day. Cash available stays whole at the period's end, beside its DSCR. */
function movesOf(ledger: Ledger): Partial<Record<LineName, number>>[] {
  const [battery, pcs, paid] = ['batteryWithin', 'pcsWithin', 'installPaid'].map((key) => ledger.row(key))
  const byOwners = ledger.layout.has('installUnsaved') ? ledger.row('installUnsaved') : paid
  return paid.map((all, i) => ({
    batteryCapex: battery[i],
    pcsCapex: pcs[i],
    contingency: all - battery[i] - pcs[i],
    laterCapex: all,
    reserveRelease: all - byOwners[i],
    cashFlow: 0 - all,
    afterTaxCashFlow: 0 - all,
    equityCashFlow: 0 - byOwners[i],
    totalAssets: byOwners[i],
    totalEquity: byOwners[i],
  }))
}

/** Less than this share of a period's amount is rounding, once its installs are taken out. */
const DUST = 1e-12

export function entriesOf(ledger: Ledger, { lines, dscr }: Entries): Entries {
  if (!ledger.model.kit.dated) return { lines, dscr }
  const { columns, days } = ledger.datedFlow()
  const moves = ledger.model.kit.hasPayDays ? movesOf(ledger) : []
  function byDate(name: LineName): number[] {
    let moved = 0
    let before = 0
    return columns.map((column) => {
      const isBalance = BALANCES.includes(name)
      if (column < 0) {
        const move = moves[~column][name] ?? 0
        moved += move
        return isBalance ? before + moved : move
      }
      before = lines[name][column]
      const left = isBalance ? before : before - moved
      moved = 0
      return Math.abs(left) > DUST * Math.abs(before) ? left : 0
    })
  }
  return {
    dates: days.map(isoDate),
    lines: Object.fromEntries(LINE_NAMES.map((name) => [name, byDate(name)])) as Entries['lines'],
    dscr: columns.map((column) => (column < 0 ? null : dscr[column])),
  }
}
