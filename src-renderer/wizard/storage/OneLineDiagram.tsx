import { Panel } from '@renderer/components'
import { formatPeakPower, formatPercent, formatPower } from '@shared/format'
import { converterLossOf } from '@shared/model/converter'
import { efficienciesOf } from '@shared/model/plant'
import { windSizeKw } from '@shared/model/wind'
import type { Project } from '@shared/schema/project'
import { pvSizeKw } from '@shared/units'
import type { ReactNode } from 'react'
import { Glyph, STROKE, type TerminalKind, Windings } from './symbols'

type Loss = keyof Project['losses']

const [TOP, ROW] = [24, 80]
const [START, DC_BUS, END] = [50, 240, 516]
const DEVICE_NAMES: Record<Loss, string> = {
  pvTransformer: 'Transformer',
  batteryTransformer: 'Transformer',
  gridTransformer: 'Transformer',
  pcs: 'Converter',
  dcDc: 'DC/DC',
}

interface Place {
  x: number
  y: number
}

function Caption({ x, y, name, figure }: Place & { name: string; figure: string }): ReactNode {
  return (
    <text x={x} y={y + 29}>
      {name}
      <tspan x={x} dy={13} fill="var(--muted)">
        {figure}
      </tspan>
    </text>
  )
}

function Device({ x, y, kind, loss }: Place & { kind: Loss; loss: number }): ReactNode {
  const current = kind === 'pcs' ? 'M2 6q1.75-4 3.500 0t3.500 0' : 'M2 5h7M2 8h7'
  return (
    <>
      <g transform={`translate(${x} ${y})`} {...STROKE}>
        {kind.endsWith('Transformer') ? (
          <Windings />
        ) : (
          <path d={`M-13-13h26v26h-26zM-13 13L13-13M-9-8h7M-9-5h7${current}`} />
        )}
      </g>
      <Caption x={x} y={y} name={DEVICE_NAMES[kind]} figure={`${formatPercent(loss, 1)} loss`} />
    </>
  )
}

function Terminal({ x, y, kind, ...caption }: Place & { kind: TerminalKind; name: string; figure: string }): ReactNode {
  return (
    <>
      <Glyph x={x} y={y} kind={kind} />
      <Caption x={x} y={y} {...caption} />
    </>
  )
}

function pathsText(project: Project): string {
  const { pv, wind, storage } = project
  const { pvToGrid, pvToCells, gridToCells, windToGrid, windToCells } = efficienciesOf(project)
  const out = gridToCells * (storage?.roundTrip[0] ?? 0)
  const paths = [
    pv && `${formatPercent(pvToGrid, 1)} of PV sent straight out`,
    pv && storage && `${formatPercent(pvToCells * out, 1)} of PV that is stored first`,
    wind && `${formatPercent(windToGrid, 1)} of wind sent straight out`,
    wind && storage && `${formatPercent(windToCells * out, 1)} of wind that is stored first`,
    storage && `${formatPercent(gridToCells * out, 1)} of grid energy that is stored`,
  ]
  return `What reaches the connection${storage ? ', before auxiliary load' : ''}: ${paths.filter(Boolean).join('; ')}.`
}

function Bus({ x, top, bottom, name }: { x: number; top: number; bottom: number; name: string }): ReactNode {
  return (
    <>
      <path d={`M${x} ${top - 12}V${bottom + 12}`} stroke="var(--ink)" strokeWidth={3} strokeLinecap="round" />
      <text x={x} y={bottom + 29}>
        {name}
      </text>
    </>
  )
}

/** The plant from its sources to the connection, with the flat loss of each device on the way. */
export function OneLineDiagram({ project }: { project: Project }): ReactNode {
  const { pv, wind, storage, grid, load } = project
  const losses = { ...project.losses, pcs: converterLossOf(project) }
  const dc = storage?.coupling === 'dc'
  const rows = [wind && 'wind', pv && 'pv', storage && 'storage'].filter(Boolean)
  const bottom = TOP + ROW * Math.max(1, rows.length - 1)
  const middle = (TOP + bottom) / 2
  const [windY, pvY, cellsY] = ['wind', 'pv', 'storage'].map((row) =>
    rows.length > 1 ? TOP + ROW * rows.indexOf(row) : middle,
  )
  // Wind joins a DC-coupled plant behind its converter.
  const dcTop = wind ? (pv ? pvY : cellsY) : TOP
  const dcY = (dcTop + bottom) / 2
  const bus = dc ? 372 : 340
  const wires = [
    wind && `M${START} ${windY}H${bus}`,
    pv && `M${START} ${pvY}H${dc ? DC_BUS : bus}`,
    storage && `M${START} ${cellsY}H${dc ? DC_BUS : bus}`,
    dc && `M${DC_BUS} ${dcY}H${bus}`,
    `M${bus} ${middle}H${END}`,
  ]
  const device = (kind: Loss, x: number, y: number): ReactNode => <Device kind={kind} x={x} y={y} loss={losses[kind]} />
  const sources = wind ? (pv ? 'PV and wind' : 'Wind') : 'PV'
  const title = `${storage ? `${dc ? 'DC' : 'AC'}-coupled` : sources} plant`
  return (
    <Panel title={title} note={pathsText(project)}>
      <svg
        className="diagram"
        viewBox={`0 0 560 ${bottom + 48}`}
        style={{ maxHeight: 1.25 * (bottom + 48) }}
        role="img"
        aria-label={`One-line diagram of the ${title}`}
      >
        <path d={wires.filter(Boolean).join('')} {...STROKE} />
        {dc && <Bus x={DC_BUS} top={dcTop} bottom={bottom} name="DC bus" />}
        {(!dc || wind) && <Bus x={bus} top={TOP} bottom={dc ? dcY : bottom} name="AC bus" />}
        {wind && <Terminal kind="wind" x={START} y={windY} name="Wind" figure={formatPower(windSizeKw(project))} />}
        {wind && device('pvTransformer', 250, windY)}
        {pv && <Terminal kind="solar" x={START} y={pvY} name="PV" figure={formatPeakPower(pvSizeKw(project))} />}
        {pv && !dc && device('pvTransformer', 250, pvY)}
        {storage && (
          <Terminal
            kind="battery"
            x={START}
            y={cellsY}
            name="Battery"
            figure={`${formatPercent(storage.roundTrip[0], 0)} DC round trip`}
          />
        )}
        {storage && device(dc ? 'dcDc' : 'pcs', 150, cellsY)}
        {storage && (dc ? device('pcs', 310, dcY) : device('batteryTransformer', 250, cellsY))}
        {device('gridTransformer', 430, middle)}
        <Terminal
          kind="grid"
          x={END}
          y={middle}
          name={load ? 'Site and grid' : 'Grid'}
          figure={`${formatPower(grid.exportKw)} out`}
        />
      </svg>
    </Panel>
  )
}
