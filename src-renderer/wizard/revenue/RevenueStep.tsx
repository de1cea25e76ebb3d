import {
  Advanced,
  COLORS,
  Field,
  HeatMap,
  Panel,
  Section,
  StepLayout,
  VariantPicker,
  WithResult,
} from '@renderer/components'
import { StreamsChart } from '@renderer/results/revenue/StreamsChart'
import { useProject } from '@renderer/state/project'
import { useResults } from '@renderer/state/results'
import { yearName } from '@shared/model/years'
import type { ReactNode } from 'react'
import { ContractFields } from './ContractFields'
import { Periods } from './Periods'
import { ReserveFields } from './ReserveFields'

function Preview(): ReactNode {
  return (
    <WithResult>
      {(result, project) => (
        <>
          <Panel
            title={`Selling price in ${yearName(project.site, 0)}`}
            note={`The mean by month and hour of the local clock${project.contracts.ppa ? ', with the PPA at its share' : ''}.`}
          >
            <HeatMap
              label="Selling price"
              values={result.priceMap}
              unit={`${project.finance.currency}/kWh`}
              color={COLORS.price}
            />
          </Panel>
          <Panel title="Revenue by year">
            <StreamsChart result={result} project={project} />
          </Panel>
        </>
      )}
    </WithResult>
  )
}

/** A table starts from the prices in view, where those are the market's own. */
function tableStarter(): object {
  const { result, project } = useResults.getState()
  if (!result || !project || project.market.kind === 'retail' || project.contracts.ppa) return {}
  const level = project.market.priceFactor * (project.market.yearlyFactors?.[0] ?? 1)
  if (level === 0) return {}
  return { prices: result.priceMap.map((month) => month.map((price) => Number((price / level).toPrecision(4)))) }
}

export function RevenueStep(): ReactNode {
  const { market } = useProject()
  return (
    <StepLayout wide preview={<Preview />}>
      <Section title="Market prices">
        <VariantPicker path="market" kinds={['time-of-use', 'table', 'series']} starters={{ table: tableStarter }} />
        <Field path="market.basePrice" />
        {market.kind === 'time-of-use' && <Periods path="market.periods" basePrice={market.basePrice} />}
        <Field path="market.prices" />
        <Field path="market.series" />
        <Field path="market.money" />
        <Field path="market.buyFactor" />
        <Field path="market.buyAdder" />
      </Section>
      <ContractFields />
      <ReserveFields />
      <Advanced title="Market prices over the years">
        <Field path="market.priceFactor" />
        <Field path="market.escalation" />
        <Field path="market.yearlyFactors" index="year" starter={() => [1]} />
      </Advanced>
    </StepLayout>
  )
}
