import { Panel } from '@renderer/components'
import { useResults } from '@renderer/state/results'
import { Glyph, STROKE, type TerminalKind, Windings } from '@renderer/wizard/storage/symbols'
import {
  formatEnergy,
  formatNumber,
  formatPeakPower,
  formatPercent,
  formatPower,
  formatSignificant,
} from '@shared/format'
import { sum } from '@shared/lists'
import { breachesOf } from '@shared/model/network/breaches'
import type { Limb, Part } from '@shared/model/network/tree'
import { windSizeKw } from '@shared/model/wind'
import type { BranchReport } from '@shared/results/network'
import type { SimulationResult } from '@shared/results/simulation'
import { branchName, type Network } from '@shared/schema/network'
import type { Project } from '@shared/schema/project'
import { pvSizeKw } from '@shared/units'
import type { ReactNode } from 'react'
import { layoutOf, type PlacedBus } from './layout'
import './network.css'

const [COLUMN, ROW, LEFT, TOP] = [196, 88, 26, 58]
/** How far a part hangs below its bus. */
const DROP = 42
const MOST_LETTERS = 26

const xOf = (column: number): number => LEFT + column * COLUMN
const yOf = (row: number): number => TOP + row * ROW
const cut = (text: string, most: number): string => (text.length > most ? `${text.slice(0, most - 1)}…` : text)

function ratingText({ branch, ratedKva }: Limb): string {
  const rating = formatPower(Number(ratedKva.toPrecision(3))).replace(/W$/, 'VA')
  if (branch.kind === 'cable')
    return `${branch.parallel > 1 ? `${branch.parallel} × ` : ''}${formatSignificant(branch.lengthKm)} km, ${rating}`
  return `${rating}, ${formatSignificant(branch.fromKv, 5)}/${formatSignificant(branch.toKv)} kV`
}

interface BranchProps {
  limb: Limb
  bus: PlacedBus
  report: BranchReport
  network: Network
}

/** From the bus above down to `bus`. */
function BranchLine({ limb, bus, report, network }: BranchProps): ReactNode {
  const [x, y] = [xOf(bus.firstColumn), yOf(bus.row) - ROW / 2 - 4]
  const name = branchName(limb.branch, limb.index)
  const { overloaded } = breachesOf(network, report)
  return (
    <g>
      <title>{name}</title>
      <path
        d={`M${x} ${yOf(bus.row - 1)}V${yOf(bus.row)}`}
        {...STROKE}
        {...(overloaded && { stroke: 'var(--loss)' })}
      />
      <g transform={`translate(${x} ${y}) rotate(90)`} {...STROKE}>
        {limb.branch.kind === 'transformer' ? <Windings /> : <path d="M-16-4v8l7-4zM16-4v8l-7-4z" />}
      </g>
      <text x={x + 18} y={y - 16}>
        <tspan fontWeight={600}>{cut(name, MOST_LETTERS)}</tspan>
        <tspan x={x + 18} dy={13} fill="var(--muted)">
          {ratingText(limb)}
        </tspan>
        <tspan x={x + 18} dy={13}>
          {formatEnergy(Number((sum(report.lossKwh) / report.lossKwh.length).toPrecision(3)))} lost,{' '}
          <tspan data-breach={overloaded || undefined}>
            {formatPercent(Math.max(...report.maxLoading), overloaded ? 1 : 0)} {overloaded ? 'overload' : 'loading'}
          </tspan>
        </tspan>
      </text>
    </g>
  )
}

function Busbar({ bus, report, network }: Omit<BranchProps, 'limb' | 'report'> & { report?: BranchReport }): ReactNode {
  const [x, y] = [xOf(bus.firstColumn), yOf(bus.row)]
  const range = report ? [Math.min(...report.minVoltagePu), Math.max(...report.maxVoltagePu)] : [network.gridVoltagePu]
  const breaches = report && breachesOf(network, report)
  return (
    <g>
      <path
        d={`M${x - 16} ${y}H${xOf(bus.lastColumn) + 16}`}
        stroke="var(--ink)"
        strokeWidth={3}
        strokeLinecap="round"
      />
      <text x={x + 8} y={y - 6} className="bus-label">
        {cut(bus.name, 13)}, {formatSignificant(bus.kv)} kV,{' '}
        <tspan data-breach={breaches?.tooHigh || breaches?.tooLow || undefined}>
          {range.map((pu) => formatNumber(pu, 3)).join('–')} pu
        </tspan>
      </text>
    </g>
  )
}

function Terminal(props: { x: number; y: number; kind: TerminalKind; name: string; figure: string }): ReactNode {
  const { x, y, kind, name, figure } = props
  return (
    <>
      <Glyph x={x} y={y} kind={kind} />
      <text x={x + 26} y={y - 2}>
        <tspan fontWeight={600}>{name}</tspan>
        <tspan x={x + 26} dy={13} fill="var(--muted)">
          {figure}
        </tspan>
      </text>
    </>
  )
}

function partOf(part: Part, project: Project, result: SimulationResult): [TerminalKind, string, string] {
  if (part === 'pv') return ['solar', 'PV', formatPeakPower(pvSizeKw(project))]
  if (part === 'wind') return ['wind', 'Wind', formatPower(windSizeKw(project))]
  const name = project.pv && project.storage?.coupling === 'dc' ? 'Battery, DC-coupled' : 'Battery'
  return ['battery', name, formatPower(result.batteryPowerKw)]
}

/** The network of the live result, with each branch's loss and loading. Nothing until there is one. */
export function NetworkDiagram(): ReactNode {
  const { result, project, stale } = useResults()
  const network = project?.network
  if (!network || !result?.network) return null
  const { branches } = result.network
  const { limbs, buses, parts, columns, rows } = layoutOf(project, network)
  const [width, height] = [xOf(columns) - 8, yOf(rows - 1) + DROP + 20]
  const { exportKw, importKw } = project.grid
  return (
    <Panel
      title="One-line diagram"
      stale={stale}
      note="Losses are a year's mean. Loading is the life's peak, as a share of rated current, and voltages are its extremes."
    >
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div className="network-diagram" tabIndex={0}>
        <svg
          viewBox={`0 0 ${width} ${height}`}
          style={{ maxWidth: 1.1 * width, minWidth: 0.8 * width }}
          role="img"
          aria-label="One-line diagram of the network"
        >
          <path d={`M${LEFT} 16V${TOP}`} {...STROKE} />
          <Terminal
            x={LEFT}
            y={16}
            kind="grid"
            name="Grid"
            figure={`${formatPower(exportKw)} out, ${formatPower(importKw)} in`}
          />
          {buses.slice(1).map((bus) => (
            <BranchLine key={bus.name} limb={limbs[bus.limb]} bus={bus} report={branches[bus.limb]} network={network} />
          ))}
          {parts.map(({ part, row, column }) => {
            const [kind, name, figure] = partOf(part, project, result)
            return (
              <g key={part}>
                <path d={`M${xOf(column)} ${yOf(row)}v${DROP}`} {...STROKE} />
                <Terminal x={xOf(column)} y={yOf(row) + DROP} kind={kind} name={name} figure={figure} />
              </g>
            )
          })}
          {buses.map((bus) => (
            <Busbar key={bus.name} bus={bus} report={branches[bus.limb]} network={network} />
          ))}
        </svg>
      </div>
    </Panel>
  )
}
