/** The finance of a project as rows. Their formulas follow its features, and hold none of its numbers or words. */
import type { Sheet } from '@engine/finance/graph/rows'
import type { Project } from '@shared/schema/project'
import { accountsSheet } from './accounts'
import { cashFlowSheet, type StatementSheet } from './cash-flow'
import { costLineInstallRows } from './cost-lines'
import { debtSheet } from './debt'
import { assumptionsSheet } from './inputs'
import { type Kit, kitOf, when } from './kit'
import { payDayRows } from './pay-days'
import { returnsSheet } from './returns'
import { simulationSheet } from './simulation'
import { taxSheet } from './tax'
import { workingsSheet } from './workings'

export interface Model {
  kit: Kit
  /** In the workbook's order. */
  sheets: Sheet[]
  statements: StatementSheet[]
  /** Worked out for the lines of the accounts, and not shown: a project before tax and debt stays simple. */
  unshown: Sheet[]
}

export function modelOf(project: Project): Model {
  const kit = kitOf(project)
  const { debt, tax } = project.finance
  const accounts = accountsSheet(kit)
  const isFinanced = debt !== null || tax !== null
  const statements = [
    cashFlowSheet(kit),
    ...(debt ? [debtSheet(kit, debt)] : []),
    ...(tax ? [taxSheet(kit, tax)] : []),
    ...when(isFinanced, accounts),
  ]
  const workings = workingsSheet(kit, [...costLineInstallRows(kit), ...payDayRows(kit)])
  const sheets = [assumptionsSheet(kit), ...statements, returnsSheet(kit), workings, simulationSheet(kit)]
  return { kit, sheets, statements, unshown: when(!isFinanced, accounts) }
}
