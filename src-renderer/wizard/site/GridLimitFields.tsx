import { Advanced, Field, Fields, Optional } from '@renderer/components'
import { useProject } from '@renderer/state/project'
import type { ReactNode } from 'react'

function PayFields({ hasPrice }: { hasPrice: boolean }): ReactNode {
  return (
    <Optional path="grid.curtailment.pay">
      <div className="nested">
        <Field path="grid.curtailment.pay.price" />
        <Fields path="grid.curtailment.pay" only={[...(hasPrice ? ['escalation'] : []), 'share', 'years']} />
      </div>
    </Optional>
  )
}

/** Behind a meter the limits by hour are in the Load step, and orders are not paid. */
export function GridLimitFields(): ReactNode {
  const { grid, load } = useProject()
  const pay = grid.curtailment?.pay
  const order = (): object => ({ year: null, month: 5, day: 1, hour: 10, hours: 6, exportKw: 0, importKw: null })
  return (
    <Advanced title={load ? 'Curtailment orders' : 'Grid limits by hour, and curtailment orders'}>
      {(!load || grid.limits) && (
        <Optional path="grid.limits">
          <Field path="grid.limits.periods" ordered newRow={() => ({ hours: [11, 15], exportKw: grid.exportKw / 2 })} />
          <Fields path="grid.limits" except={['periods']} />
        </Optional>
      )}
      <Optional path="grid.curtailment">
        <Field path="grid.curtailment.orders" newRow={order} />
        <Field path="grid.curtailment.exportSeries" />
        {(!load || pay) && <PayFields hasPrice={Boolean(pay && (pay.price !== null || pay.escalation !== 0))} />}
      </Optional>
    </Advanced>
  )
}
