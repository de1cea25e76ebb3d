import { Chart, COLORS, Page, Panel, type Series, Stats, TablePanel } from '@renderer/components'
import { useResult } from '@renderer/state/results'
import { formatMoney, formatNumber, formatPercent, formatPrice } from '@shared/format'
import type { MarketFigures } from '@shared/results/revenue'
import { aloneName, revenueTables } from '@shared/tables/revenue'
import type { ReactNode } from 'react'
import { ComparisonPanel } from './ComparisonPanel'
import { ReservesPanel } from './ReservesPanel'
import { StreamsChart } from './StreamsChart'

export function RevenuePage(): ReactNode {
  const { result, project } = useResult()
  const { revenue, operatingYears: years } = result
  if (!revenue) return null
  const { currency } = project.finance
  const { life } = revenue
  const hasBattery = result.plan.length > 0
  const line = (label: string, name: keyof MarketFigures, color: string, dashed = false): Series | false =>
    life[name] !== null && { label, values: revenue.years.map((year) => year[name]), color, kind: 'line', dashed }

  return (
    <Page>
      <Stats
        items={[
          {
            label: 'Lifetime net revenue',
            value: formatMoney(
              years.reduce((sum, { netRevenue }) => sum + netRevenue, 0),
              currency,
            ),
            note: `${formatMoney(years[0].netRevenue, currency)} in ${years[0].year}`,
            help: 'All income less purchases and shortfall charges, in the money of each year and not discounted.',
          },
          {
            label: 'Captured price',
            value: formatPrice(life.capturedPrice, project),
            note:
              life.capturedPrice !== null && life.marketPrice > 0
                ? `${formatPercent(life.capturedPrice / life.marketPrice, 0)} of the mean market price`
                : undefined,
            help: 'What an exported kWh earns over the life, from the market, the PPA and the firm block.',
          },
          hasBattery && {
            label: 'Battery spread',
            value: formatPrice(life.spread, project),
            note: 'Before round-trip losses',
            help: "What the battery's export earns for a kWh, less what a kWh into the cells costs in purchases and sales given up.",
          },
          hasBattery && {
            label: 'Cycles a year',
            value: formatNumber(life.cycles),
            note: 'Mean over the life',
            help: 'The energy drawn from the cells in a year, over their mean usable energy.',
          },
        ]}
      />
      <Panel title="Revenue by year" half>
        <StreamsChart result={result} project={project} />
      </Panel>
      <Panel title="Prices by year" half>
        <Chart
          label="Market and captured prices by year"
          x={years.map(({ year }) => year)}
          unit={`${currency}/kWh`}
          series={[
            line('Captured', 'capturedPrice', COLORS.gain),
            line('Market mean', 'marketPrice', COLORS.grid, true),
            hasBattery && line(aloneName(project), 'pvAlonePrice', project.pv ? COLORS.solar : COLORS.wind),
            line('Battery spread', 'spread', COLORS.battery),
          ]}
        />
      </Panel>
      <ReservesPanel />
      {hasBattery && <ComparisonPanel />}
      {revenueTables(project, result).map((table) => (
        <TablePanel key={table.title} table={table} maxHeight={360} />
      ))}
    </Page>
  )
}
