/** Sources and uses at construction, read off the model's own rows. */
import { dot } from '@shared/lists'
import { COST_GROUP_NAMES } from '@shared/results/finance'
import type { Funding } from '@shared/results/memo'
import type { Project } from '@shared/schema/project'
import { ledgerOf, type Operated } from './ledger'

const USES = [...COST_GROUP_NAMES.map((group) => `${group}Capex`), 'contingency', 'constructionInterest', 'fee']

export function fundingOf(project: Project, operated: Operated): Funding {
  const ledger = ledgerOf(project).enter(operated).workOutAll()
  const amountOf = (name: string): number => (ledger.layout.has(name) ? ledger.value(name) : 0)
  const building = ledger.row('building')
  const spent = ledger.rows.flatMap(({ key = '', line = key, label }) =>
    USES.includes(line) ? { label, amount: -dot(ledger.row(key), building) } : [],
  )
  const reserve = { label: 'Debt service reserve', amount: amountOf('Initial_reserve') }
  return {
    uses: [...spent, reserve].filter(({ amount }) => amount !== 0),
    debt: amountOf('Debt_drawn'),
    grant: amountOf('Grant_received'),
    equity: amountOf('Equity_paid_in'),
  }
}
