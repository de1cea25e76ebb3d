import { Chart, COLORS, COST_COLORS, Panel, type Series, ShareBars } from '@renderer/components'
import { formatMoney } from '@shared/format'
import { byYear, timelineOf, yearLabelsOf } from '@shared/model/timeline'
import { COST_GROUP_NAMES, COST_GROUPS, type LineName } from '@shared/results/finance'
import type { SimulationResult } from '@shared/results/simulation'
import type { Project } from '@shared/schema/project'
import type { ReactNode } from 'react'

export function CostsPreview({ result, project }: { result: SimulationResult; project: Project }): ReactNode {
  const { initialCapex, constructionCost, lines } = result.finance
  const { currency } = project.finance
  const money = (value: number): string => formatMoney(value, currency)
  const { dated, lag } = timelineOf(project)
  const inConstruction = (line: LineName): number => byYear(project, result.finance, lines[line])[0]
  const inOperation = (amounts: number[]): number[] =>
    byYear(project, result.finance, amounts).slice(-project.site.years)
  // A purchase is shown in the year from which it serves, which is that of the next entry.
  const bought = (amounts: number[]): number[] => inOperation(lag ? [0, ...amounts.slice(0, -1)] : amounts)
  const series = (label: string, color: string, values: number[]): Series | false =>
    values.some(Boolean) && { label, color, values }
  return (
    <>
      <Panel title={`Construction: ${money(constructionCost)}`} note="All that is bought for the first period.">
        <ShareBars
          format={money}
          items={[
            ...COST_GROUP_NAMES.map((group) => ({
              label: COST_GROUPS[group],
              value: initialCapex[group],
              color: COST_COLORS[group],
            })),
            { label: 'Contingency', value: inConstruction('contingency'), color: COLORS.gridSoft },
            { label: 'Interest', value: dated ? 0 : inConstruction('constructionInterest'), color: COLORS.price },
          ]}
        />
      </Panel>
      <Panel title="Costs after construction" note="In the money of each year. The inputs are in first-year money.">
        <Chart
          label="Costs after construction"
          unit={currency}
          money
          x={yearLabelsOf(project).slice(-project.site.years)}
          series={[
            series('Opex', COLORS.grid, inOperation(lines.opex)),
            series(
              'Later capex',
              COLORS.battery,
              bought(lines.laterCapex.map((capex, p) => capex - lines.replacements[p])),
            ),
            series('Inverters', COLORS.solar, bought(lines.replacements)),
            series(
              'Decommissioning less salvage',
              COLORS.curtailed,
              inOperation(lines.decommissioning.map((cost, p) => cost - lines.salvage[p])),
            ),
          ]}
        />
      </Panel>
    </>
  )
}
