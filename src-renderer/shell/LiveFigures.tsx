import { Tooltip } from '@mantine/core'
import type { ReactNode } from 'react'
import { useProject } from '../state/project'
import { useResults } from '../state/results'
import { headlineFigures } from './figures'

export function LiveFigures(): ReactNode {
  const edited = useProject()
  const { result, project, stale } = useResults()
  return (
    <section className="figures" aria-label="Live figures" aria-busy={stale} data-stale={stale || undefined}>
      {headlineFigures(project ?? edited, result).map(({ label, value, unit, help }) => (
        <Tooltip key={label} label={stale && result ? `Out of date. ${help}` : help} position="bottom-start">
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to reach the definition */}
          <div className="figure" data-figure={label} tabIndex={0}>
            <span>{label}</span>
            <strong>
              {value} {unit && <small>{unit}</small>}
            </strong>
          </div>
        </Tooltip>
      ))}
    </section>
  )
}
