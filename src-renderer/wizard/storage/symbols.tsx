/** The symbols of a one-line diagram, each drawn around its centre. */
import { COLORS } from '@renderer/components'
import type { ReactNode } from 'react'

export const STROKE = { stroke: 'var(--muted)', strokeWidth: 1.25, fill: 'var(--surface)' }

const GLYPHS = {
  solar: 'M-9-7h18v14h-18zM-3-7v14M3-7v14M-9 0h18',
  wind: 'M0 11V-3M0-3V-12M0-3L8 2M0-3L-8 2',
  battery: 'M-10-6h17v12h-17zM10-2v4M-6-2v4M-2-2v4M2-2v4',
  grid: 'M-6 10L0-10L6 10M-8-4h16M-4 3h8',
}
export type TerminalKind = keyof typeof GLYPHS

export function Glyph({ x, y, kind }: { x: number; y: number; kind: TerminalKind }): ReactNode {
  return (
    <g transform={`translate(${x} ${y})`}>
      <rect x={-19} y={-15} width={38} height={30} rx={6} fill={COLORS[kind]} />
      <path d={GLYPHS[kind]} fill="none" stroke="var(--surface)" strokeWidth={1.5} strokeLinejoin="round" />
    </g>
  )
}

export function Windings(): ReactNode {
  return (
    <>
      <circle cx={-6} r={10} />
      <circle cx={6} r={10} />
      <circle cx={-6} r={10} fill="none" />
    </>
  )
}
