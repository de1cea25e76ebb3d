import { memo, type ReactNode, useDeferredValue } from 'react'
import type { ValueAxis } from './axis'
import { Plot } from './Plot'
import { useTrailing } from './use-trailing'

export interface Series {
  label: string
  /** One for each `x`. `null` leaves a gap. */
  values: readonly (number | null)[]
  color: string
  /** Bars unless given. Bars stack, and so do areas, with negative values below the axis. */
  kind?: 'bar' | 'area' | 'line' | 'dots' | 'band'
  /** Where a band starts, for each `x`. Its values are its signed widths. */
  from?: readonly number[]
  /** A line or an area that holds each value up to the next point, or for half the way to each neighbour. */
  stepped?: boolean | 'centred'
  dashed?: boolean
  /** On the right axis, in `rightUnit`. */
  right?: boolean
}

export interface ChartProps {
  /** For screen readers. */
  label: string
  x: readonly (string | number)[]
  series: (Series | false | null | undefined)[]
  /** kW and kWh scale to MW, GWh and so on. `%` takes fractions. */
  unit: string
  /** The unit is a currency, and scales to thousands or millions. */
  money?: boolean
  rightUnit?: string
  xLabel?: string
  /** `x` holds numbers to be placed by their size. Not for bars. */
  numericX?: boolean
  /** The ticks to show, and the text of a tick and of the tooltip's heading. */
  xTicks?: (string | number)[]
  tickText?: (x: never) => string
  xText?: (x: never) => string
  /** The tooltip adds up the bars or areas. */
  total?: boolean
  /** Bars stand side by side. */
  grouped?: boolean
  /** The axis spans the values, and need not reach zero. */
  zoom?: boolean
  /** Axes to use instead of those that hold every value. What lies beyond them is cut off. */
  axes?: { left: ValueAxis; right: ValueAxis }
  /** Leaves the same room on both sides as other aligned charts, so that they can share an x axis. */
  aligned?: boolean
  /** Dashed lines at a value of the left axis (`y`) or at an `x`. */
  marks?: { label: string; x?: string | number; y?: number }[]
  height?: number | string
}

const StablePlot = memo(Plot)

/** Bars, areas and lines over one axis of categories or numbers. Give it at most about a thousand points. */
export function Chart(props: ChartProps): ReactNode {
  const picture = JSON.stringify([props, (props.x as never[]).map((x) => (props.xText ?? props.tickText)?.(x))])
  const shown = useTrailing(props, picture)
  // A page's charts take half a second to draw for the first time, and its figures should not wait for them.
  const isTurn = useDeferredValue(true, false)
  return <StablePlot {...shown} blank={!isTurn} />
}
