import { Chart, COLORS, Panel } from '@renderer/components'
import type { SimulationResult } from '@shared/results/simulation'
import type { Project } from '@shared/schema/project'
import { cyclesByYear, WEAR_NOTE } from '@shared/tables/storage'
import { unitsOf } from '@shared/units'
import type { ReactNode } from 'react'

/** Nothing unless the dispatch prices its own fade. */
export function WearCostPanel({ result, project }: { result: SimulationResult; project: Project }): ReactNode {
  if (!result.wear) return null
  const { currency, pricePer } = unitsOf(project)
  const costs = result.wear.costPerKwh.map((cost) => cost && cost * (pricePer === 'MWh' ? 1000 : 1))
  return (
    <Panel title="Automatic wear cost" note={WEAR_NOTE}>
      <Chart
        label="Wear cost by year"
        unit={`${currency}/${pricePer}`}
        rightUnit="cycles a year"
        x={result.operatingYears.map(({ year }) => year)}
        series={[
          { label: 'Wear cost', values: costs, color: COLORS.battery },
          { label: 'Cycles', values: cyclesByYear(result), color: COLORS.grid, kind: 'line', right: true },
        ]}
      />
    </Panel>
  )
}
