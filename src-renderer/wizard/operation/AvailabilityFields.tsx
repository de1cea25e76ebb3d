import { Advanced, Field, Optional } from '@renderer/components'
import { useProject } from '@renderer/state/project'
import type { ReactNode } from 'react'

export function AvailabilityFields(): ReactNode {
  const { pv, wind, storage, availability } = useProject()
  // Usual guarantees of operators and suppliers.
  const starter = (): unknown => ({
    ...{ pv: pv ? 0.99 : 1, wind: wind ? 0.97 : 1, storage: storage ? 0.97 : 1 },
    ...{ storageFaults: 'blocks', outages: [] },
  })
  return (
    <Advanced title="Availability and outages">
      <Optional path="availability" label="Count faults and outages" starter={starter}>
        {(pv || availability?.pv !== 1) && <Field path="availability.pv" />}
        {(wind || availability?.wind !== 1) && <Field path="availability.wind" />}
        {(storage || availability?.storage !== 1) && <Field path="availability.storage" />}
        {storage && <Field path="availability.storageFaults" />}
        <Field path="availability.outages" />
      </Optional>
    </Advanced>
  )
}
