import { Chart } from '@renderer/components/charts/Chart'
import { COLORS } from '@renderer/components/charts/colors'
import { Panel, Stats } from '@renderer/components/layout/Panel'
import type { FileKind } from '@shared/files/series-units'
import { followsWeather } from '@shared/files/series-units'
import { formatNumber, MONTH_NAMES } from '@shared/format'
import type { FileSummary, YearProfile } from '@shared/results/import'
import type { ReactNode } from 'react'
import { KIND_VIEWS } from './kinds'

const HOURS = Array.from({ length: 24 }, (_, hour) => hour)
const CHART_HEIGHT = 150

interface Props {
  kind: FileKind
  summary: FileSummary
  profile: YearProfile
  currency: string
}

/** The figures and shapes in which a wrong unit or a shifted clock shows. */
export function ReadingView({ kind, summary, profile, currency }: Props): ReactNode {
  const { color, scale, headline, value, unit } = KIND_VIEWS[kind]
  const scaled = (values: number[]): number[] => values.map((each) => each * scale)
  const followsSun = followsWeather(kind)
  return (
    <>
      <Stats
        items={[
          { label: headline[0], value: headline[1](profile.yearlySum, profile.mean, currency) },
          { label: 'Highest hour', value: value(profile.max, currency) },
          { label: 'Lowest hour', value: value(profile.min, currency) },
          { label: 'Steps read', value: formatNumber(summary.steps), help: `${summary.from} to ${summary.to}` },
        ]}
      />
      <div className="import-charts">
        <Panel title="Average day">
          <Chart
            label="Average day"
            x={HOURS}
            xTicks={[0, 6, 12, 18]}
            tickText={(hour: number) => `${hour}:00`}
            xText={(hour: number) => `${hour}:00 to ${hour + 1}:00`}
            xLabel={followsSun ? 'Site’s standard time' : 'Site’s clock'}
            unit={unit(currency)}
            height={CHART_HEIGHT}
            series={
              followsSun
                ? [{ label: 'Mean', values: scaled(profile.averageDay), color }]
                : [
                    { label: 'January', values: scaled(profile.januaryDay), color, kind: 'line', stepped: 'centred' },
                    {
                      label: 'July',
                      values: scaled(profile.julyDay),
                      color: COLORS.solar,
                      kind: 'line',
                      stepped: 'centred',
                      dashed: true,
                    },
                  ]
            }
          />
        </Panel>
        <Panel title="Monthly means">
          <Chart
            label="Monthly means"
            x={MONTH_NAMES}
            unit={unit(currency)}
            height={CHART_HEIGHT}
            series={[{ label: 'Mean', values: scaled(profile.monthlyMeans), color }]}
          />
        </Panel>
      </div>
    </>
  )
}

/** The headings and first rows, with the columns that are read marked. */
export function SampleRows({ sample: [names, ...rows], read }: { sample: string[][]; read: unknown[] }): ReactNode {
  if (!names) return null
  // A column that is read stays in view in a wide file.
  const places = names.map((_, i) => i)
  const first = places.filter((i) => i < 3 || /^(hour|minute)$/i.test(names[i]) || read.includes(names[i]))
  const order = names.length > 6 ? [...first, ...places.filter((i) => !first.includes(i))] : places
  const numbered = rows.map((cells, line) => ({ cells, line }))
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section className="import-sample" aria-label="First rows of the file" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {order.map((i) => (
              <th key={names[i]} data-read={read.includes(names[i]) || undefined}>
                {names[i]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {numbered.map(({ cells, line }) => (
            <tr key={line}>
              {order.map((i) => (
                <td key={names[i]} data-read={read.includes(names[i]) || undefined}>
                  {cells[i]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  )
}
