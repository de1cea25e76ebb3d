import { escaped } from '@main/report/markup'
import { formatSignificant } from '@shared/format'
import { roundTicks } from '@shared/ticks'
import type { Chart } from './memo-charts'

const MARGIN = { left: 44, right: 18, top: 8, bottom: 20 }

/** The chart as a figure for print. */
export function chartFigure({ title, thousands, categories, series }: Chart, width: number, height: number): string {
  const ends = categories.map(() => ({ up: 0, down: 0 }))
  const stacks = series.map(({ kind, values }) =>
    values.map((value, i) => {
      if (value === null) return null
      if (kind === 'line') return { from: 0, to: value }
      const side = value < 0 ? 'down' : 'up'
      const from = ends[i][side]
      ends[i][side] += value
      return { from, to: from + value }
    }),
  )
  const reached = stacks.flat().map((span) => span?.to ?? 0)
  const ticks = roundTicks(Math.min(0, ...reached), Math.max(0, ...reached))
  const [low, high] = [ticks[0], ticks[ticks.length - 1]]
  const step = (width - MARGIN.left - MARGIN.right) / categories.length
  const x = (i: number): number => MARGIN.left + step * (i + 0.5)
  const y = (value: number): number =>
    MARGIN.top + ((high - value) / (high - low)) * (height - MARGIN.top - MARGIN.bottom)

  const grid = ticks.map(
    (tick) =>
      `<path d="M${MARGIN.left} ${y(tick)}H${width - MARGIN.right}" stroke="${tick === 0 ? '#8b949e' : '#e5e7eb'}"/>
<text x="${MARGIN.left - 6}" y="${y(tick) + 3}" text-anchor="end">${formatSignificant(tick / 1000 ** thousands)}</text>`,
  )
  const skip = Math.ceil(categories.length / (width / 62))
  const labels = categories.map((label, i) =>
    i % skip === 0 ? `<text x="${x(i)}" y="${height - 5}" text-anchor="middle">${escaped(label)}</text>` : '',
  )
  const marks = series.map(({ kind, color }, s) => {
    const spans = stacks[s].flatMap((span, i) => (span ? [{ ...span, at: x(i) }] : []))
    if (kind === 'line')
      return `<polyline points="${spans.map(({ at, to }) => `${at},${y(to)}`).join(' ')}" fill="none" stroke="#${color}" stroke-width="1.5"/>`
    return `<path d="${spans.map(({ at, from, to }) => `M${at} ${y(from)}V${y(to)}`).join('')}" stroke="#${color}" stroke-width="${Math.min(40, step * 0.75)}"/>`
  })
  const legend = series.map(({ label, color }) => `<span><i style="background:#${color}"></i>${escaped(label)}</span>`)
  return `<figure><h3>${escaped(title)}</h3><svg viewBox="0 0 ${width} ${height}">${[...grid, ...marks, ...labels].join('')}</svg><figcaption>${legend.join('')}</figcaption></figure>`
}
