import { COLORS, COST_COLORS, Panel, Picker, ShareBars } from '@renderer/components'
import { formatNumber } from '@shared/format'
import type { CostPart, LevelizedName } from '@shared/results/finance'
import { COST_PARTS, figureGroupsOf, figuresOf, formatFigure } from '@shared/tables/finance-figures'
import { priceUnitOf } from '@shared/units'
import { type ReactNode, useState } from 'react'
import type { ResultProps } from './FigureStats'

const PART_COLORS: Record<CostPart, string> = { ...COST_COLORS, purchases: COLORS.gridSoft, charging: COLORS.solarSoft }
const CHOICES: Record<LevelizedName, string> = {
  lcoe: 'LCOE',
  lcoePvOnly: 'PV only',
  lcoeWindOnly: 'Wind only',
  lcos: 'LCOS',
}

/** One levelized cost, nominal and real, and what it is made of. */
export function LevelizedPanel({ result, project }: ResultProps): ReactNode {
  const [chosen, choose] = useState<LevelizedName>('lcoe')
  const { metrics, finance } = result
  const offered = Object.entries(CHOICES).filter(([name]) =>
    figureGroupsOf(project).levelized.includes(name as LevelizedName),
  )
  const name = offered.some(([key]) => key === chosen) ? chosen : 'lcoe'
  const parts = Object.entries(finance.levelizedParts[name]) as [CostPart, number][]
  const { factor } = priceUnitOf(project)
  const picker = (
    <Picker label="Levelized cost" options={Object.fromEntries(offered)} value={name} onChange={choose} room={30} />
  )
  return (
    <Panel
      half
      title="Levelized costs"
      actions={offered.length > 1 && picker}
      note={finance.reasons[name] ?? figuresOf(project)[name].definition}
    >
      <div className="stack">
        <dl className="facts">
          <dt>Nominal: a price that stays the same</dt>
          <dd>{formatFigure(project, name, metrics[name])}</dd>
          <dt>Real: a price that rises with inflation</dt>
          <dd>{formatFigure(project, name, metrics[`${name}Real`])}</dd>
        </dl>
        <ShareBars
          format={(value) => formatNumber(value * factor, factor === 1 ? 4 : 1)}
          items={parts.map(([part, value]) => ({ label: COST_PARTS[part], value, color: PART_COLORS[part] }))}
        />
      </div>
    </Panel>
  )
}
