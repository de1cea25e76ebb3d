import { useUnits } from '@renderer/components/form/use-input'
import { formatSignificant } from '@shared/format'
import type { ReactNode } from 'react'
import { Area, Bar, CartesianGrid, ComposedChart, Line, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts'
import { type ValueAxis, valueAxis } from './axis'
import type { ChartProps, Series } from './Chart'
import { largestOf, type Scale, scaleFor } from './scale'

const ALIGNED_AXIS_PX = 48
const AXIS = { tickLine: false, axisLine: false, tick: { fontSize: 11, fill: 'var(--muted)' } }

function mark(series: Series, key: string, grouped?: boolean): ReactNode {
  const { kind = 'bar', color, stepped, dashed, right } = series
  const shared = { dataKey: key, yAxisId: right ? 'right' : 0, isAnimationActive: false }
  const type = stepped === 'centred' ? 'step' : stepped ? 'stepAfter' : 'linear'
  if (kind === 'bar')
    return <Bar key={key} {...shared} fill={color} stackId={grouped ? undefined : 'bar'} maxBarSize={44} />
  if (kind === 'band')
    return <Area key={key} {...shared} type={type} fill={color} fillOpacity={0.2} stroke="none" activeDot={false} />
  if (kind === 'area') {
    return (
      <Area
        key={key}
        {...shared}
        type={type}
        stackId="area"
        fill={color}
        fillOpacity={0.9}
        stroke="none"
        activeDot={false}
      />
    )
  }
  return (
    <Line
      key={key}
      {...shared}
      type={type}
      stroke={color}
      strokeWidth={kind === 'dots' ? 0 : 1.75}
      strokeDasharray={dashed ? '5 4' : undefined}
      dot={(kind === 'dots' || series.values.length === 1) && { r: 3, fill: color }}
    />
  )
}

function pointOf({ values, from }: Series, i: number): number | number[] | null {
  return from ? [from[i], from[i] + (values[i] ?? 0)] : values[i]
}

function Key({ series: { color, kind, dashed } }: { series: Series }): ReactNode {
  return (
    <span
      className="key"
      data-kind={dashed ? 'dashed' : kind}
      style={{ color, opacity: kind === 'band' ? 0.35 : undefined }}
    />
  )
}

/** A `blank` plot has its legend and takes its room, but draws nothing. */
export function Plot(props: ChartProps & { blank: boolean }): ReactNode {
  const { label, x, unit, money, rightUnit = '', xLabel, numericX, xTicks, grouped, marks = [], height } = props
  const series = props.series.filter((one): one is Series => Boolean(one))
  const onRight = series.filter(({ right }) => right)
  const stacked = series.filter(({ kind = 'bar' }) => kind === 'bar' || kind === 'area')
  const leftAxis =
    props.axes?.left ??
    valueAxis(
      series.filter(({ right }) => !right),
      props,
    )
  const rightAxis = props.axes?.right ?? valueAxis(onRight)
  const units = useUnits()
  const left = scaleFor(unit, largestOf(leftAxis.domain), money, units)
  const right = scaleFor(rightUnit, largestOf(rightAxis.domain), money && rightUnit === unit, units)
  const plain = (value: string | number): string =>
    numericX && !Number.isInteger(value) ? formatSignificant(+value) : String(value)
  const xText = (props.xText ?? props.tickText ?? plain) as typeof plain
  const data = x.map((at, i) => ({ x: at, ...Object.fromEntries(series.map((one, s) => [`s${s}`, pointOf(one, i)])) }))

  const size = { width: '100%', height: height ?? 'var(--chart-height)' }

  const axis = ({ ticks, domain }: ValueAxis, scale: Scale): object => ({
    ...AXIS,
    ticks,
    interval: 0,
    domain,
    allowDataOverflow: props.axes !== undefined,
    tickFormatter: scale.text,
    width: props.aligned ? ALIGNED_AXIS_PX : 14 + 6.5 * Math.max(3, ...ticks.map((tick) => scale.text(tick).length)),
  })

  const tip = ({ activeIndex }: { activeIndex?: unknown }): ReactNode => {
    const i = Number(activeIndex ?? Number.NaN)
    if (x[i] === undefined) return null
    return (
      <div className="chart-tip">
        <strong>{xText(x[i])}</strong>
        {series.map((one) => {
          const [value, scale] = [one.values[i] ?? null, one.right ? right : left]
          if (value === null) return null
          return (
            <div key={one.label}>
              <Key series={one} />
              {one.label}
              <span data-number>{`${scale.text(value)} ${scale.unit}`}</span>
            </div>
          )
        })}
        {props.total && stacked.length > 1 && (
          <div>
            <strong>Total</strong>
            <strong
              data-number
            >{`${left.text(stacked.reduce((sum, { values }) => sum + (values[i] ?? 0), 0))} ${left.unit}`}</strong>
          </div>
        )}
      </div>
    )
  }

  return (
    <figure className="chart" aria-label={label}>
      <div className="chart-head">
        <span>{left.unit}</span>
        <span className="legend">
          {series.length > 1 &&
            series.map((one) => (
              <span key={one.label}>
                <Key series={one} />
                {one.label}
              </span>
            ))}
        </span>
        <span>{onRight.length > 0 && right.unit}</span>
      </div>
      {props.blank ? (
        <div style={size} />
      ) : (
        <ComposedChart
          responsive
          aria-label={label}
          data={data}
          stackOffset="sign"
          barCategoryGap={x.length > 60 ? 0 : '14%'}
          barGap={1}
          margin={{
            top: marks.some(({ y }) => y === undefined) ? 20 : 8,
            right: onRight.length > 0 ? 0 : props.aligned ? ALIGNED_AXIS_PX : 14,
            bottom: 0,
            left: 0,
          }}
          style={size}
        >
          <CartesianGrid syncWithTicks vertical={false} stroke="var(--line-soft)" />
          <XAxis
            {...AXIS}
            dataKey="x"
            height={22}
            type={numericX ? 'number' : 'category'}
            domain={numericX ? ['dataMin', 'dataMax'] : undefined}
            ticks={xTicks}
            interval="equidistantPreserveStart"
            minTickGap={10}
            tickFormatter={(props.tickText ?? plain) as typeof plain}
          />
          <YAxis {...axis(leftAxis, left)} />
          {onRight.length > 0 && <YAxis {...axis(rightAxis, right)} yAxisId="right" orientation="right" />}
          <Tooltip content={tip} isAnimationActive={false} cursor={{ stroke: 'var(--line-strong)' }} />
          {series.map((one, s) => mark(one, `s${s}`, grouped))}
          <ReferenceLine y={0} stroke="var(--line-strong)" />
          {marks.map(({ label: text, ...at }) => (
            <ReferenceLine
              key={text}
              {...at}
              stroke="var(--muted)"
              strokeDasharray="4 4"
              label={{
                value: text,
                position: at.y === undefined ? 'top' : 'insideBottomRight',
                ...AXIS.tick,
              }}
            />
          ))}
        </ComposedChart>
      )}
      {xLabel && <figcaption>{xLabel}</figcaption>}
    </figure>
  )
}
