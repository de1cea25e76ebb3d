import { Chart, COLORS, Panel, TablePanel } from '@renderer/components'
import { CopyButton } from '@renderer/components/layout/TableView'
import { formatEnergy, formatMoney } from '@shared/format'
import type { FigureName, StudyResult } from '@shared/results/study'
import type { Project } from '@shared/schema/project'
import { formatCell } from '@shared/tables/report-table'
import {
  figureInfo,
  monteCarloTable,
  scenarioTable,
  shownFigure,
  sortedBars,
  tornadoTable,
  triedText,
  twoWayTable,
  yearsTable,
} from '@shared/tables/study'
import type { CSSProperties, ReactNode } from 'react'

export interface PanelsProps {
  /** As it was studied. */
  project: Project
  study: StudyResult
  figure: FigureName
}

function figureText({ project, figure }: PanelsProps, value: number | null): string {
  const { format, unit, factor } = shownFigure(project, figure)
  if (format === 'money') return formatMoney(value, '')
  return unit === 'kWh' ? formatEnergy(value) : formatCell(value && value * factor, format)
}

function figureTitle({ project, figure }: PanelsProps): string {
  const { label, unit } = shownFigure(project, figure)
  return unit && unit !== 'kWh' ? `${label} (${unit})` : label
}

export function TornadoPanels(props: PanelsProps): ReactNode {
  const { project, study, figure } = props
  const base = study.base[figure]
  const bars = sortedBars(study.tornado ?? [], study.base, figure)
  const changeAt = (end: (typeof bars)[number]['low']): number => (end.figures?.[figure] ?? base ?? 0) - (base ?? 0)
  const widest = Math.max(...bars.flatMap(({ low, high }) => [low, high].map((end) => Math.abs(changeAt(end))))) || 1
  return (
    <>
      <Panel
        title={`What moves ${figureTitle(props)}`}
        note={`The line is the base case: ${figureText(props, base)}. Amber is the input lower, blue is the input higher.`}
      >
        {bars.map(({ path, label, unit, low, high }) => (
          <div key={path} className="tornado-bar">
            <span>{label}</span>
            <div data-same-side={changeAt(low) * changeAt(high) > 0 || undefined}>
              {Object.entries({ low, high }).map(([side, end]) => {
                const share = base === null ? 0 : changeAt(end) / widest
                // An end that does not move takes the side that the other leaves free.
                const isLeft = share === 0 ? changeAt(low) > changeAt(high) === (side === 'high') : share < 0
                const style = {
                  '--share': Math.abs(share),
                  color: side === 'low' ? COLORS.solar : COLORS.gain,
                } as CSSProperties
                return (
                  <div
                    key={side}
                    data-left={isLeft || undefined}
                    style={style}
                    title={triedText(project, { path, unit }, end.value)}
                  >
                    <i />
                    <span>{figureText(props, end.figures?.[figure] ?? null)}</span>
                  </div>
                )
              })}
            </div>
          </div>
        ))}
      </Panel>
      <TablePanel table={tornadoTable(project, study, [figure])} />
    </>
  )
}

export function TwoWayPanels(props: PanelsProps): ReactNode {
  const { project, study, figure } = props
  if (!study.twoWay) return null
  const table = twoWayTable(project, study.twoWay, figure)
  const values = study.twoWay.cells.map((row) => row.map(({ figures }) => figures?.[figure] ?? null))
  const base = study.base[figure] ?? 0
  const widest = Math.max(...values.flat().map((value) => Math.abs((value ?? base) - base))) || 1
  function shade(value: number | null): CSSProperties {
    const share = ((value ?? base) - base) / widest
    return {
      background: `color-mix(in srgb, ${share < 0 ? COLORS.solar : COLORS.gain} ${Math.abs(share) * 40}%, transparent)`,
    }
  }
  return (
    <Panel
      title={table.title}
      note={`Amber is below the base case of ${figureText(props, study.base[figure])}, and blue above it.`}
      actions={<CopyButton table={table} />}
    >
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div className="table-view" tabIndex={0}>
        <table aria-label={table.title}>
          <thead>
            <tr>
              {[...table.columns.entries()].map(([c, { header }]) => (
                <th key={c} data-number={c > 0 || undefined}>
                  {header}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {[...values.entries()].map(([r, row]) => (
              <tr key={r}>
                <td>{table.rows[r][0]}</td>
                {[...row.entries()].map(([c, value]) => (
                  <td key={c} data-number style={shade(value)}>
                    {figureText(props, value)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Panel>
  )
}

export function MonteCarloPanels(props: PanelsProps): ReactNode {
  const { project, study, figure } = props
  const { monteCarlo } = study
  if (!monteCarlo) return null
  const histogram = monteCarlo.histograms[figure]
  const binOf = (value: number): number =>
    histogram ? Math.min(histogram.counts.length - 1, Math.floor((value - histogram.from) / histogram.width)) : 0
  const marks = (['p50', 'p90', 'p99'] as const).flatMap((level) => {
    const value = monteCarlo[level][figure]
    return value === null ? [] : [{ label: level.toUpperCase(), x: binOf(value) }]
  })
  return (
    <>
      <TablePanel table={monteCarloTable(project, study.base, monteCarlo)} />
      <Panel title={`${figureTitle(props)} in the trials`}>
        {histogram ? (
          <Chart
            label="Trials by outcome"
            unit="trials"
            x={[...histogram.counts.keys()]}
            tickText={(bin: number) => figureText(props, histogram.from + (bin + 0.5) * histogram.width)}
            series={[{ label: 'Trials', values: histogram.counts, color: COLORS.gain }]}
            marks={marks}
          />
        ) : (
          <span className="caption">This figure does not vary between the trials.</span>
        )}
      </Panel>
    </>
  )
}

function CasesChart({ cases, ...props }: PanelsProps & { cases: NonNullable<StudyResult['scenarios']> }): ReactNode {
  const { project, study, figure } = props
  const { format, unit = '' } = figureInfo(project)[figure]
  const names = ['Base case', ...cases.map(({ name }) => name)]
  const values = [study.base, ...cases.map(({ figures }) => figures)].map((figures) => figures?.[figure] ?? null)
  return (
    <Panel title={figureTitle(props)}>
      <Chart
        label={figureTitle(props)}
        unit={format === 'percent' ? '%' : unit}
        money={format === 'money'}
        x={[...names.keys()]}
        tickText={(i: number) => names[i].split(':')[0]}
        series={[{ label: figureInfo(project)[figure].label, values, color: COLORS.gain }]}
      />
    </Panel>
  )
}

export function ScenarioPanels(props: PanelsProps): ReactNode {
  const { base, scenarios = [] } = props.study
  return (
    <>
      <TablePanel table={scenarioTable(props.project, base, scenarios)} />
      <CasesChart {...props} cases={scenarios} />
    </>
  )
}

export function YearsPanels(props: PanelsProps): ReactNode {
  const { base, years = [] } = props.study
  if (years.length === 0) {
    return (
      <Panel title="No real years to compare">
        No file in this project holds more than one year. Import several years of PV output, weather, prices or load.
      </Panel>
    )
  }
  return (
    <>
      <CasesChart {...props} cases={years} />
      <TablePanel table={yearsTable(props.project, base, years)} />
    </>
  )
}
