import { Field, Section, StepLayout, VariantPicker, WithResult } from '@renderer/components'
import { HourlyPanel } from '@renderer/results/energy/HourlyPanel'
import { ComparisonPanel } from '@renderer/results/revenue/ComparisonPanel'
import { WearCostPanel } from '@renderer/results/storage/WearCostPanel'
import { useProject } from '@renderer/state/project'
import type { Project } from '@shared/schema/project'
import type { ReactNode } from 'react'
import { AvailabilityFields } from './AvailabilityFields'

function wearNote({ storage, dispatch }: Project): string | false {
  if (!storage || dispatch.kind !== 'optimal') return false
  const { wearCostPerKwh: cost } = dispatch
  if (storage.ageing.kind === 'table')
    return cost === 'auto' && 'With one warranty table, cycling costs no health, so the automatic wear cost is 0.'
  if (cost === 'auto') return "Each year's wear cost is what a cycle takes from the rest of the battery's life."
  return cost === 0 && 'This battery ages by its use, and with no wear cost it cycles for any margin. Try Automatic.'
}

export function OperationStep(): ReactNode {
  const project = useProject()
  const { storage, dispatch } = project
  const preview = (
    <WithResult>
      {(result, simulated) => (
        <>
          <HourlyPanel />
          <WearCostPanel result={result} project={simulated} />
          {result.plan.length > 0 && <ComparisonPanel />}
        </>
      )}
    </WithResult>
  )
  return (
    <StepLayout preview={preview}>
      <Section
        title="Charging and discharging"
        note={
          !storage && 'Without a battery the choice matters only at negative prices: optimal dispatch curtails then.'
        }
      >
        <VariantPicker path="dispatch" kinds={['optimal', 'schedule']} />
        {storage && (
          <>
            <Field path="dispatch.foresight" />
            <Field path="dispatch.dischargeHour" />
            <Field path="dispatch.gridCharging" />
          </>
        )}
      </Section>
      {dispatch.kind === 'optimal' && (storage || dispatch.maxCyclesPerYear !== null) && (
        <Section title="Wear and warranty" note={wearNote(project)}>
          <Field path="dispatch.wearCostPerKwh" />
          <Field path="dispatch.maxCyclesPerYear" />
        </Section>
      )}
      <AvailabilityFields />
    </StepLayout>
  )
}
