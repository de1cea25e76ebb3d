import type { Issue } from '@shared/errors'
import { dateIssues } from './dates'
import { flag, group, number, optional } from './field'
import { type Curtailment, curtailment, type Limits, limitPeriodIssues, limits } from './limits'
import type { Project } from './project'

export const grid = group(
  { label: 'Grid', help: 'The limits of the connection.' },
  {
    exportKw: number({
      label: 'Export limit',
      help: 'The most that may flow to the grid.',
      unit: 'kW',
      min: 0,
      max: 1e8,
      default: 5000,
    }),
    importKw: number({
      label: 'Import limit',
      help: 'The most that may be drawn from the grid.',
      unit: 'kW',
      min: 0,
      max: 1e8,
      default: 5000,
    }),
    importFollowsExport: flag({
      label: 'Import limit follows the export limit',
      help: 'In the wizard, an edit of the export limit sets both, until the import limit is edited.',
      default: false,
    }),
    limits: optional(limits),
    curtailment: optional(curtailment),
  },
)

function limitIssues({ grid, load }: Project, limits: Limits): Issue[] {
  if (load)
    return [{ path: ['grid', 'limits'], message: 'Behind a meter these belong to the site. Move them to load.limits.' }]
  const above = limits.periods.flatMap((period, i) =>
    (['export', 'import'] as const).flatMap((way) => {
      const mostKw = grid[`${way}Kw`]
      const message = `This is more than the ${way} limit of ${mostKw.toLocaleString('en-US')} kW, which is the most at any time. Lower it, or raise the limit.`
      return (period[`${way}Kw`] ?? 0) > mostKw ? [{ path: ['grid', 'limits', 'periods', i, `${way}Kw`], message }] : []
    }),
  )
  return [...limitPeriodIssues(limits, 'grid'), ...above]
}

function orderIssues({ load }: Project, { orders, pay }: Curtailment): Issue[] {
  const at = ['grid', 'curtailment']
  const issues = dateIssues(orders, [...at, 'orders'])
  const fault = (message: string, ...path: (string | number)[]): void => {
    issues.push({ path: [...at, ...path], message })
  }
  orders.forEach(({ importKw, exportKw }, i) => {
    if (importKw === null && exportKw === null)
      fault('Give an import or an export limit, or remove this order.', 'orders', i, 'exportKw')
  })
  if (pay && load) fault('A plant behind a meter earns through its bill. Remove this pay.', 'pay')
  if (pay?.price === null && pay.escalation !== 0)
    fault('The selling price has its own escalation. Give a curtailment price, or enter 0%.', 'pay', 'escalation')
  return issues
}

export function gridRules(project: Project): Issue[] {
  const { limits, curtailment } = project.grid
  return [...(limits ? limitIssues(project, limits) : []), ...(curtailment ? orderIssues(project, curtailment) : [])]
}
