import { Field, VariantPicker } from '@renderer/components'
import { starterTables } from '@shared/model/health-tables'
import type { ReactNode } from 'react'
import { HealthTables } from './HealthTables'

/** How installs lose capacity, for the Storage step. */
export function AgeingFields(): ReactNode {
  return (
    <>
      <VariantPicker path="storage.ageing" starters={{ family: () => ({ tables: starterTables() }) }} />
      <HealthTables />
      <Field path="storage.ageing.health" index="age" />
      <Field path="storage.ageing.cyclesPerYear" />
      <Field path="storage.ageing.temperatureC" />
      <Field path="storage.fadeFactor" />
      <Field path="storage.retireAtHealth" />
    </>
  )
}
