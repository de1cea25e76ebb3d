import { COLORS, Panel } from '@renderer/components'
import { applyDesign } from '@renderer/optimizer/search'
import { useProject } from '@renderer/state/project'
import { formatEnergy, formatMoney, formatPercent, formatPower } from '@shared/format'
import { designOf, isSameDesign } from '@shared/model/plant'
import { generates } from '@shared/model/wind'
import type { Size, SizeMap } from '@shared/results/sizing'
import { FIGURES } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import { additionsText, blocksText, threeFigures } from '@shared/tables/plan-words'
import { pvText, sizeAt, sizeText, sizingFigures } from '@shared/tables/sizing'
import type { CSSProperties, ReactNode } from 'react'

interface Props {
  /** As it was sized. */
  project: Project
  map: SizeMap
  /** One of `map.pvSizes`. */
  bare: SizeMap['pvSizes'][number]
  best: Size | null
  stale: boolean
}

/** A plan that reaches this much more than its first install has enlarged the battery. */
const GROWN = 1.2

/** Powers down, durations across. A click puts a size and its plan into the project. */
export function SizeGrid({ project, map, bare, best, stale }: Props): ReactNode {
  const current = designOf(useProject())
  const { value, rate } = sizingFigures(project)
  const { currency, discountRate } = project.finance
  const byRate = FIGURES[project.sizing.objective].metric === rate.metric
  const bareRate = bare.metrics[rate.metric]
  const merit = ({ gain, metrics }: Size): number =>
    byRate ? (metrics[rate.metric] ?? 0) - (bareRate ?? discountRate) : gain
  const merits = map.sizes.filter(({ pvScale }) => pvScale === bare.pvScale).map(merit)

  function shade(size: Size): CSSProperties {
    const own = merit(size)
    const share = own === 0 ? 0 : own / (own > 0 ? Math.max(...merits) : Math.min(...merits))
    return { '--tint': own > 0 ? COLORS.gain : COLORS.loss, '--share': 0.05 + 0.35 * share } as CSSProperties
  }

  function cell(size: Size): ReactNode {
    const isBest = best !== null && best.hours === size.hours && isSameDesign(best, size)
    const inUse = isSameDesign(size, current)
    const figures = [
      `${size.gain > 0 ? '+' : ''}${formatMoney(threeFigures(size.gain), '')}`,
      formatPercent(size.metrics[rate.metric]),
    ]
    const [main, other] = byRate ? figures.reverse() : figures
    const energies = [size.energyKwh, ...(size.peakEnergyKwh > GROWN * size.energyKwh ? [size.peakEnergyKwh] : [])]
    const tags = [isBest && 'Best', inUse && 'In use'].filter(Boolean)
    const fault = size.broken.length > 0 && (/guarantee/.test(size.broken[0]) ? 'Under guarantee' : 'Outside limits')
    const plan = `Build ${blocksText(size.plan[0].blocks)}, and ${additionsText(project, size.plan)}.`
    return (
      <button
        type="button"
        className="size-cell"
        style={size.broken.length === 0 ? shade(size) : undefined}
        data-best={isBest || undefined}
        aria-label={[sizeText(size), main, other, ...tags, ...size.broken].join(', ')}
        aria-pressed={inUse}
        title={[plan, ...size.broken].join(' ')}
        disabled={stale}
        onClick={() => inUse || applyDesign(size)}
      >
        <strong>{main}</strong>
        <span>{other}</span>
        <span>{fault || energies.map((kwh) => formatEnergy(threeFigures(kwh))).join(' → ')}</span>
        {tags.length > 0 && <em>{tags.join(' · ')}</em>}
      </button>
    )
  }

  const title = map.pvSizes.length > 1 ? `Sizes with ${pvText(project, bare.pvScale)} of PV` : 'Sizes'
  const without = `Without a battery: ${value.noun} ${formatMoney(bare.metrics[value.metric], currency)}, ${rate.noun} ${formatPercent(bareRate)}.`
  const legend = `Each cell has the ${value.noun} that the battery adds in ${currency}, the ${rate.noun} and the energy in whole blocks. Click one to apply it with its plan.`
  return (
    <Panel title={title} note={generates(project) || project.load ? `${legend} ${without}` : legend} stale={stale}>
      <table className="size-grid" aria-label={title}>
        <thead>
          <tr>
            <td />
            {map.hours.map((hours) => (
              <th key={hours} scope="col">
                {hours} h
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {map.powersKw.map((powerKw) => (
            <tr key={powerKw}>
              <th scope="row">{formatPower(powerKw)}</th>
              {map.hours.map((hours) => {
                const size = sizeAt(map, bare.pvScale, powerKw, hours)
                return <td key={hours}>{size ? cell(size) : <div className="size-cell" />}</td>
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </Panel>
  )
}
