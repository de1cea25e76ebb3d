import { COLORS } from '@renderer/components'
import { formatNumber, formatPercent } from '@shared/format'
import type { WaterfallStep } from '@shared/results/solar'
import { withLevels } from '@shared/tables/solar'
import type { ReactNode } from 'react'

/** Each gain and loss starts where the one before it ended. */
export function Waterfall({ steps, color = COLORS.solar }: { steps: WaterfallStep[]; color?: string }): ReactNode {
  const bars = withLevels(steps)
  const longest = Math.max(...bars.map(({ afterKwh }) => afterKwh)) || 1
  const [perUnit, unit] = longest < 1e6 ? [1, 'kWh'] : longest < 1e9 ? [1e3, 'MWh'] : [1e6, 'GWh']
  const width = (kwh: number): string => `${(100 * Math.max(0, kwh)) / longest}%`
  return (
    <table className="share-bars" aria-label="Loss waterfall">
      <tbody>
        {bars.map(({ label, kind, kwh, afterKwh, share }) => {
          const isTotal = kind === 'total'
          const sign = !isTotal && kwh > 0 ? '+' : ''
          const background = isTotal ? color : kwh > 0 ? COLORS.gain : COLORS.loss
          return (
            <tr key={label} style={{ fontWeight: isTotal ? 600 : undefined }}>
              <th scope="row" style={{ fontWeight: 'inherit' }}>
                {label}
              </th>
              <td>
                <div
                  style={{
                    marginLeft: width(Math.min(afterKwh, afterKwh - kwh)),
                    width: width(Math.abs(kwh)),
                    background,
                  }}
                />
              </td>
              <td data-number>{`${sign}${formatNumber(kwh / perUnit)} ${unit}`}</td>
              <td data-number>{share !== null && sign + formatPercent(share, 1)}</td>
            </tr>
          )
        })}
      </tbody>
    </table>
  )
}
