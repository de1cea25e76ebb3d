import { Stats } from '@renderer/components'
import { formatEnergy, formatNumber, formatPercent, formatPower } from '@shared/format'
import { sum } from '@shared/lists'
import type { SimulationResult } from '@shared/results/simulation'
import type { ReactNode } from 'react'

export function NetworkStats({ result: { network, operatingYears: years } }: { result: SimulationResult }): ReactNode {
  if (!network) return null
  const lossKwh = sum(years.map(({ networkLossKwh }) => networkLossKwh))
  const exportKwh = sum(years.map((year) => year.exportKwh))
  const all = (name: 'maxLoading' | 'minVoltagePu' | 'maxVoltagePu'): number[] => years.map((year) => year[name] ?? 0)
  const voltages = [Math.min(...all('minVoltagePu')), Math.max(...all('maxVoltagePu'))]
  return (
    <Stats
      items={[
        {
          label: 'Loss a year',
          value: formatEnergy(lossKwh / years.length),
          note: exportKwh > 0 ? `${formatPercent(lossKwh / exportKwh)} of export` : undefined,
          help: 'In all transformers and cables, as a mean over the life.',
        },
        {
          label: 'Peak loading',
          value: formatPercent(Math.max(...all('maxLoading')), 1),
          help: 'Of any branch in any step, as a share of its rated current.',
        },
        {
          label: 'Voltage',
          value: voltages.map((pu) => formatNumber(pu, 3)).join('–'),
          note: 'per unit',
          help: 'The lowest and the highest of any bus in any step.',
        },
        {
          label: 'Reactive draw',
          value: formatPower(Number(network.maxKvar.toPrecision(3))).replace(/W$/, 'var'),
          note: 'peak, at the meter',
          help: 'The plant feeds in at unity power factor, so the grid supplies what the transformers and cables absorb.',
        },
      ]}
    />
  )
}
