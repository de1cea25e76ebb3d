import { Advanced, Field, Fields, Section, StepLayout, Warnings, WithResult } from '@renderer/components'
import { placeholdersAt } from '@renderer/state/placeholders'
import { useProject } from '@renderer/state/project'
import type { ReactNode } from 'react'
import { AreaUnitChoice } from './AreaUnitChoice'
import { CostsPreview } from './CostsPreview'
import './costs.css'

const US_COSTS = "The placeholders follow NREL's costs for the United States. Many markets are far cheaper."
const WIND_COSTS = "The wind's placeholders are round figures for a large farm on land. Enter your supplier's."

export function CostsStep(): ReactNode {
  const project = useProject()
  const { pv, wind, storage, costs, site } = project
  const { capexByYear, capexPerKwh, priceDecline } = costs.battery
  const decliningPrices = (): number[] =>
    Array.from({ length: site.years }, (_, year) => Number((capexPerKwh * (1 - priceDecline) ** year).toPrecision(4)))
  const preview = (
    <>
      <WithResult>{(result, simulated) => <CostsPreview result={result} project={simulated} />}</WithResult>
      <Warnings
        warnings={placeholdersAt(project, ['costs'])
          .filter((path) => path.includes('capexPerKw'))
          .map((path) => (path.startsWith('costs.wind') ? WIND_COSTS : US_COSTS))}
      />
    </>
  )
  return (
    <StepLayout preview={preview}>
      {pv && (
        <Section title="PV">
          <Fields path="costs.pv" />
        </Section>
      )}
      {wind && (
        <Section title="Wind">
          <Fields path="costs.wind" />
        </Section>
      )}
      {storage && (
        <Section title="Battery and converter">
          {!capexByYear && <Fields path="costs.battery" only={['capexPerKwh', 'priceDecline']} />}
          <Field path="costs.battery.capexByYear" index="year" starter={decliningPrices} />
          <Fields path="costs.battery" only={['opexPerKwh', 'visitCost']} />
          <Fields path="costs.pcs" />
        </Section>
      )}
      <Section title="Land and fixed costs">
        <AreaUnitChoice />
        <Fields path="costs.land" except={['unit']} />
        <Fields path="costs.fixed" />
      </Section>
      <Section title="Your own costs">
        <div className="cost-lines">
          <Field
            path="costs.items"
            placeholder="None. Add a grid connection, development, leases, grid fees or a trader's share."
          />
        </div>
      </Section>
      <Advanced title="Contingency, insurance, replacement and end of life">
        <Fields
          path="costs"
          only={['contingency', 'insurance', 'propertyTax', 'replacement', 'decommissioning', 'salvage']}
        />
      </Advanced>
    </StepLayout>
  )
}
