import { formatPercent } from '@shared/format'
import { sum } from '@shared/lists'
import { revenueStreamsOf } from '@shared/model/revenue-streams'
import { generates, sourcesName } from '@shared/model/wind'
import { type MarketYear, type RevenueReport, STRATEGIES, type StrategyResult } from '@shared/results/revenue'
import type { SimulationResult } from '@shared/results/simulation'
import type { Project } from '@shared/schema/project'
import { moneyColumn, YEAR } from './columns'
import type { Cell, Column, ReportTable } from './report-table'

function foresightNote(netRevenue: number, { perfectRevenue }: RevenueReport): string {
  if (perfectRevenue === null || perfectRevenue <= 0) return ''
  return ` Day-ahead dispatch keeps ${formatPercent(netRevenue / perfectRevenue, 1, 'en-US')} of the net revenue of perfect foresight.`
}

function streamsTable(
  project: Project,
  { operatingYears: years }: SimulationResult,
  revenue: RevenueReport,
): ReportTable {
  const streams = [...revenueStreamsOf(project), { total: 'netRevenue', label: 'Net revenue', sign: 1 } as const]
  // Adding 0 turns a cost of -0 into 0.
  const amounts = streams.map(({ total, sign }) => years.map((year) => sign * year[total] + 0))
  return {
    title: 'Revenue by stream',
    note: `In the money of each year.${foresightNote(sum(years.map(({ netRevenue }) => netRevenue)), revenue)}`,
    columns: [YEAR, ...streams.map(({ label }) => moneyColumn(project, label))],
    rows: [...years.map(({ year }, i) => [year, ...amounts.map((byYear) => byYear[i])]), ['Life', ...amounts.map(sum)]],
    totalRows: [years.length],
  }
}

/** The plant without its battery. */
export function aloneName(project: Project): string {
  return project.wind && !project.pv ? 'Wind alone' : `${sourcesName(project)} alone`
}

function pricesTable(project: Project, result: SimulationResult, { years, life }: RevenueReport): ReportTable {
  const price = (header: string): Column => ({ header, unit: `${project.finance.currency}/kWh`, format: 'price' })
  const all: [keyof MarketYear, Column][] = [
    ['marketPrice', price('Mean market price')],
    ['capturedPrice', price('Captured price')],
    ['pvAlonePrice', price(aloneName(project))],
    ['dischargePrice', price('Discharge price')],
    ['chargePrice', price('Charge price')],
    ['spread', price('Battery spread')],
    ['cycles', { header: 'Cycles a year', format: 'whole' }],
    ['negativePriceHours', { header: 'Negative prices', unit: 'h a year', format: 'whole' }],
    ['capacityShare', { header: 'Capacity paid', format: 'percent' }],
    ['firmShare', { header: 'Firm block delivered', format: 'percent' }],
  ]
  const shown = all.filter(([name]) =>
    years.some((year) => year[name] !== null && (name !== 'negativePriceHours' || year[name] > 0)),
  )
  const cells = (figures: Partial<MarketYear>): Cell[] => shown.map(([name]) => figures[name] ?? null)
  const givenUp = generates(project) ? ` and the ${sourcesName(project)} sales given up` : ''
  const notes = [
    project.storage &&
      `The charge price is purchases${givenUp}, over the energy into the cells. The spread is before round-trip losses.`,
    project.reserves.some(({ activatedShare }) => activatedShare > 0) &&
      'Activated reserve energy is paid apart, and is left out.',
  ]
  return {
    title: 'Captured prices',
    note: notes.filter(Boolean).join(' ') || undefined,
    columns: [YEAR, ...shown.map(([, column]) => column)],
    rows: [...years.map((year, i) => [result.operatingYears[i].year, ...cells(year)]), ['Life', ...cells(life)]],
    totalRows: [years.length],
  }
}

/** As the trade compares batteries. With PV, the energy streams are the whole plant's. */
function perKwTable(project: Project, result: SimulationResult, { reserves }: RevenueReport): ReportTable {
  const { operatingYears: years, batteryPowerKw } = result
  const streams = revenueStreamsOf(project).flatMap(({ total, label, sign }) =>
    total === 'reservePayments'
      ? reserves.map(({ name, payments }) => ({ label: name, amounts: payments }))
      : [{ label, amounts: years.map((year) => sign * year[total] + 0) }],
  )
  streams.push({ label: 'Net revenue', amounts: years.map(({ netRevenue }) => netRevenue) })
  const unit = `${project.finance.currency}/kW`
  return {
    title: 'Revenue per kW of battery',
    note: `A year, in the money of each year.${generates(project) ? ` The energy is the whole plant's, with the ${sourcesName(project)}.` : ''}`,
    columns: [YEAR, ...streams.map(({ label }): Column => ({ header: label, unit, format: 'decimal' }))],
    rows: [
      ...years.map(({ year }, i) => [year, ...streams.map(({ amounts }) => amounts[i] / batteryPowerKw)]),
      ['Mean', ...streams.map(({ amounts }) => sum(amounts) / years.length / batteryPowerKw)],
    ],
    totalRows: [years.length],
  }
}

function reservesTable(
  project: Project,
  { operatingYears: years }: SimulationResult,
  { reserves }: RevenueReport,
): ReportTable {
  return {
    title: 'Reserves by product',
    note: 'Payments for capacity, in the money of each year, and the mean power offered.',
    columns: [
      YEAR,
      ...reserves.map(({ name }) => moneyColumn(project, name)),
      ...reserves.map(({ name }): Column => ({ header: `${name} offered`, unit: 'kW', format: 'whole' })),
    ],
    rows: [
      ...years.map(({ year }, i) => [
        year,
        ...reserves.map(({ payments }) => payments[i]),
        ...reserves.map(({ meanOfferKw }) => meanOfferKw[i]),
      ]),
      [
        'Life',
        ...reserves.map(({ payments }) => sum(payments)),
        ...reserves.map(({ meanOfferKw }) => sum(meanOfferKw) / years.length),
      ],
    ],
    totalRows: [years.length],
  }
}

/** The streams, the reserves, then the prices. None behind a meter. */
export function revenueTables(project: Project, result: SimulationResult): ReportTable[] {
  const { revenue } = result
  if (!revenue) return []
  const hasReserves = revenue.reserves.length > 0 && result.batteryPowerKw > 0
  const tables = [streamsTable, ...(hasReserves ? [reservesTable, perKwTable] : []), pricesTable]
  return tables.map((table) => table(project, result, revenue))
}

function strategyLabel({ strategy, dispatch }: StrategyResult): string {
  return STRATEGIES[strategy] + (dispatch.kind === 'schedule' ? ` from ${dispatch.dischargeHour}:00` : '')
}

export function comparisonTable(
  { finance: { currency: unit }, reserves }: Project,
  results: StrategyResult[],
): ReportTable {
  return {
    title: 'Dispatch compared',
    ...(reserves.length > 0 && { note: 'The schedule holds no reserves.' }),
    columns: [
      { header: 'Dispatch', format: 'text' },
      { header: 'Lifetime net revenue', unit, format: 'money' },
      { header: 'Revenue captured', format: 'percent' },
      { header: 'Battery uplift captured', format: 'percent' },
      { header: 'Cycles a year', format: 'whole' },
      { header: 'IRR', format: 'percent' },
      { header: 'NPV', unit, format: 'money' },
    ],
    rows: results.map((result) => {
      const { netRevenue, shareKept, batteryShareKept, cyclesPerYear, irr, npv } = result
      return [strategyLabel(result), netRevenue, shareKept, batteryShareKept, cyclesPerYear, irr, npv]
    }),
  }
}
