import { Advanced, Field, Fields, Optional, Section } from '@renderer/components'
import { NEW_PPA } from '@renderer/starters/new-project'
import { useProject } from '@renderer/state/project'
import type { ReactNode } from 'react'
import { Periods } from './Periods'

export function ContractFields(): ReactNode {
  const { contracts, storage, grid } = useProject()
  return (
    <Section title="Contracts">
      <Optional path="contracts.ppa" starter={() => NEW_PPA}>
        <div className="nested">
          <Fields path="contracts.ppa" except={['periods', 'paysGridEnergy']} />
          {storage && <Field path="contracts.ppa.paysGridEnergy" />}
          <Advanced title="PPA price by time of use">
            <Periods path="contracts.ppa.periods" basePrice={contracts.ppa?.price ?? 0} />
          </Advanced>
        </div>
      </Optional>
      {(storage || contracts.capacity) && (
        <Optional path="contracts.capacity">
          <div className="nested">
            <Fields path="contracts.capacity" only={['type', 'pricePerKwYear']} />
            <Field path="contracts.capacity.powerKw" />
            <Fields path="contracts.capacity" only={['hours', 'years', 'escalation']} />
          </div>
        </Optional>
      )}
      <Field path="contracts.firm" starter={() => ({ powerKw: grid.exportKw / 2, hours: [17, 21] })} />
    </Section>
  )
}
