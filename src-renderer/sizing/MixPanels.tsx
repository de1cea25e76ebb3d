import { Chart, COLORS, Panel } from '@renderer/components'
import { useProject } from '@renderer/state/project'
import { formatPercent } from '@shared/format'
import type { Mix, MixMap, MixResult } from '@shared/results/mixes'
import { FIGURES } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import { isSameMix, mixText, mixValueText } from '@shared/tables/mixes'
import { pvText } from '@shared/tables/sizing'
import { roundTicks } from '@shared/ticks'
import type { CSSProperties, ReactNode } from 'react'
import { applyMix } from './mixes'

interface Props {
  /** As it was sized. */
  project: Project
  map: MixMap & Partial<Pick<MixResult, 'best' | 'safest'>>
  stale: boolean
}

/** Turbines down, PV across. A click puts a mix into the project. */
export function MixGrid({ project, map, stale }: Props): ReactNode {
  const { wind, pv } = useProject()
  const own = { turbines: wind?.turbines ?? 0, pvScale: pv?.scale ?? 0 }
  const { figure } = project.sizing.mixes
  const hurdle = figure === 'npv' ? 0 : project.finance.discountRate
  const merit = ({ p50 }: Mix): number => (p50.value === null ? 0 : p50.value - hurdle)
  const merits = map.mixes.map(merit)

  function cell(mix: Mix): ReactNode {
    const share = merit(mix) / (merit(mix) > 0 ? Math.max(...merits) : Math.min(...merits)) || 0
    const style = { '--tint': merit(mix) > 0 ? COLORS.gain : COLORS.loss, '--share': 0.05 + 0.35 * share }
    const [p50, p90] = [mix.p50, mix.p90].map(({ value }) => mixValueText(project, value, ''))
    const inUse = isSameMix(own, mix)
    const tags = [
      isSameMix(map.best ?? null, mix) && 'Best P50',
      isSameMix(map.safest ?? null, mix) && 'Best P90',
      inUse && 'In use',
    ].filter(Boolean)
    return (
      <button
        type="button"
        className="size-cell"
        style={style as CSSProperties}
        data-best={mix.efficient || undefined}
        aria-label={[
          mixText(project, mix),
          `P50 ${p50}`,
          `P90 ${p90}`,
          ...(mix.efficient ? ['best P50 for its P90'] : []),
          ...tags,
        ].join(', ')}
        aria-pressed={inUse}
        disabled={stale}
        onClick={() => inUse || applyMix(mix)}
      >
        <strong>{p50}</strong>
        <span>P90 {p90}</span>
        <span>{formatPercent(mix.curtailedShare, 0)} curtailed</span>
        {tags.length > 0 && <em>{tags.join(' · ')}</em>}
      </button>
    )
  }

  const unit = figure === 'npv' ? ` in ${project.finance.currency}` : ''
  const note = `Each cell has the ${FIGURES[figure].noun}${unit} at P50 and at P90. Outlined mixes give the best P50 for their P90. Click one to apply it.`
  return (
    <Panel title="Mixes" note={note} stale={stale}>
      <table className="size-grid" aria-label="Mixes">
        <thead>
          <tr>
            <th scope="col">Turbines</th>
            {map.pvScales.map((pvScale) => (
              <th key={pvScale} scope="col">
                {pvScale === 0 ? 'No PV' : pvText(project, pvScale)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {map.turbines.map((turbines) => (
            <tr key={turbines}>
              <th scope="row">{turbines}</th>
              {map.pvScales.map((pvScale) => {
                const mix = map.mixes.find((each) => isSameMix(each, { turbines, pvScale }))
                return <td key={pvScale}>{mix ? cell(mix) : <div className="size-cell" />}</td>
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </Panel>
  )
}

export function FrontierPanel({ project, map, stale }: Props): ReactNode {
  const { figure } = project.sizing.mixes
  const { currency } = project.finance
  const mixes = map.mixes
    .filter(({ p90 }) => p90.value !== null)
    .sort((a, b) => Number(a.p90.value) - Number(b.p90.value))
  if (mixes.length < 2) return null
  const values = (efficient: boolean): (number | null)[] =>
    mixes.map((mix) => (mix.efficient === efficient ? mix.p50.value : null))
  const p90s = mixes.map(({ p90 }) => Number(p90.value))
  const [least, most] = [p90s[0], p90s[p90s.length - 1]]
  const named = (p90: number): string =>
    `${mixText(project, mixes.find((mix) => mix.p90.value === p90) ?? mixes[0])}: P90 ${mixValueText(project, p90, currency)}`
  return (
    <Panel
      title={`${FIGURES[figure].label} at P50, against P90`}
      note="Higher is better, and further right is safer."
      stale={stale}
    >
      <Chart
        label="P50 against P90 for each mix"
        x={p90s}
        xTicks={roundTicks(least, most).filter((tick) => tick >= least && tick <= most)}
        numericX
        zoom
        tickText={(p90: number) => mixValueText(project, p90, '')}
        xText={named}
        xLabel="P90"
        unit={figure === 'npv' ? currency : '%'}
        money={figure === 'npv'}
        series={[
          { label: 'Best P50 for its P90', values: values(true), color: COLORS.gain, kind: 'dots' },
          { label: 'Other mixes', values: values(false), color: COLORS.gridSoft, kind: 'dots' },
        ]}
      />
    </Panel>
  )
}
