import type { ReactNode } from 'react'
import { Field, Optional } from '../components'
import { useProject } from '../state/project'
import { useResults } from '../state/results'

export function GuaranteeFields(): ReactNode {
  const { years } = useProject().site
  function starter(): unknown {
    const firstYearKwh =
      useResults.getState().result?.years.find(({ usableKwhMin }) => usableKwhMin > 0)?.usableKwhMin ?? 1000
    return { usableKwh: Number((0.9 * firstYearKwh).toPrecision(2)), years }
  }
  return (
    <Optional path="storage.guarantee" starter={starter}>
      <div className="nested">
        <Field path="storage.guarantee.usableKwh" index="year" shapes={['Flat', 'By year']} />
        <Field path="storage.guarantee.years" />
      </div>
    </Optional>
  )
}
