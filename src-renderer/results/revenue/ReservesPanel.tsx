import { Chart, COLORS, Panel } from '@renderer/components'
import { useResult } from '@renderer/state/results'
import type { ReactNode } from 'react'

const PRODUCT_COLORS = [
  COLORS.battery,
  COLORS.price,
  COLORS.solar,
  COLORS.grid,
  COLORS.gain,
  COLORS.batterySoft,
  COLORS.solarSoft,
  COLORS.gridSoft,
]

/** Each product's pay and the power that it takes, by year. */
export function ReservesPanel(): ReactNode {
  const { result, project } = useResult()
  const reserves = result.revenue?.reserves ?? []
  if (reserves.length === 0) return null
  const x = result.operatingYears.map(({ year }) => year)
  const look = (name: string, i: number): { label: string; color: string } => ({
    label: name,
    color: PRODUCT_COLORS[i % PRODUCT_COLORS.length],
  })
  return (
    <>
      <Panel title="Reserve payments by product" half>
        <Chart
          label="Reserve payments by product and year"
          x={x}
          unit={project.finance.currency}
          money
          series={reserves.map(({ name, payments }, i) => ({ ...look(name, i), values: payments }))}
        />
      </Panel>
      <Panel title="Mean reserve offered" half>
        <Chart
          label="Mean reserve offered by product and year"
          x={x}
          unit="kW"
          series={reserves.map(({ name, meanOfferKw }, i) => ({ ...look(name, i), values: meanOfferKw, kind: 'line' }))}
        />
      </Panel>
    </>
  )
}
