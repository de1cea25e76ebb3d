import { Field, Optional } from '@renderer/components'
import { useProject } from '@renderer/state/project'
import { useResults } from '@renderer/state/results'
import type { ReactNode } from 'react'

export function GuaranteeFields(): ReactNode {
  const { site, storage } = useProject()
  const atConnection = storage?.ratedAt === 'connection'
  const energy = atConnection ? 'Energy delivered to the connection' : 'Usable energy at the cells'
  function starter(): unknown {
    const firstYearKwh =
      useResults.getState().result?.operatingYears.find(({ ratedKwhMin }) => ratedKwhMin > 0)?.ratedKwhMin ?? 1000
    return { usableKwh: Number((0.9 * firstYearKwh).toPrecision(2)), years: site.years }
  }
  return (
    <Optional path="storage.guarantee" help={`${energy}, which must hold on every day of a term.`} starter={starter}>
      <div className="nested">
        <Field path="storage.guarantee.usableKwh" index="year" shapes={['Flat', 'By year']} />
        <Field path="storage.guarantee.years" />
        <div className="caption">{energy}, from full to empty, on every day of the term.</div>
      </div>
    </Optional>
  )
}
