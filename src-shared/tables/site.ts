import { sum } from '@shared/lists'
import { peaksNote } from '@shared/model/demand-interval'
import { monthNamesOf, yearName } from '@shared/model/years'
import type { SimulationResult } from '@shared/results/simulation'
import type { Bill, BillPair, Charge, SiteReport, Survival } from '@shared/results/site'
import type { Project } from '@shared/schema/project'
import { moneyColumn, YEAR } from './columns'
import type { Cell, Column, ReportTable } from './report-table'

const MONTH: Column = { header: 'Month', format: 'text' }
const SURVIVAL_STEPS = [1, 2, 4, 8, 12, 24, 48, 72, 168, 336]

const whole = (header: string, unit: string): Column => ({ header, unit, format: 'whole' })

export function monthsOfYear({ months }: SiteReport, year: number): BillPair[] {
  return months.slice(year * 12, year * 12 + 12)
}

export function amountOfKind(charges: Charge[], { amounts }: Bill, ...kinds: Charge['kind'][]): number {
  return sum(amounts.filter((_, i) => kinds.includes(charges[i].kind)))
}

/** The indices of the charges that ever come to something. */
function chargesInUse({ charges, years }: SiteReport): number[] {
  return [...charges.keys()].filter((i) => years.some((year) => year.without.amounts[i] || year.with.amounts[i]))
}

/** `year` counts from 0. */
export function chargesTable(project: Project, site: SiteReport, year: number): ReportTable {
  const bills = site.years[year]
  const used = chargesInUse(site)
  const row = (label: string, without: number, withPlant: number): Cell[] => [
    label,
    without,
    withPlant,
    without - withPlant,
  ]
  return {
    title: `Bill by charge, ${yearName(project.site, year)}`,
    totalRows: [used.length],
    columns: [
      { header: 'Charge', format: 'text' },
      ...['Without the plant', 'With the plant', 'Savings'].map((header) => moneyColumn(project, header)),
    ],
    rows: [
      ...used.map((i) => row(site.charges[i].label, bills.without.amounts[i], bills.with.amounts[i])),
      row('Total', bills.without.total, bills.with.total),
    ],
  }
}

export function monthsTable(project: Project, site: SiteReport, year: number): ReportTable {
  const row = (label: string, { without, with: withPlant }: BillPair): Cell[] => [
    label,
    without.total,
    withPlant.total,
    without.total - withPlant.total,
    without.importKwh,
    withPlant.importKwh,
    withPlant.exportKwh,
    without.peakKw,
    withPlant.peakKw,
    without.peakKw - withPlant.peakKw,
  ]
  return {
    title: `Bill by month, ${yearName(project.site, year)}`,
    note: peaksNote(project),
    totalRows: [12],
    columns: [
      MONTH,
      ...['Bill without', 'Bill with', 'Savings'].map((header) => moneyColumn(project, header)),
      ...['Import without', 'Import with', 'Export'].map((header) => whole(header, 'kWh')),
      ...['Peak without', 'Peak with', 'Peak reduction'].map((header) => whole(header, 'kW')),
    ],
    rows: [
      ...monthsOfYear(site, year).map((bills, month) => row(monthNamesOf(project.site)[month], bills)),
      row('Year', site.years[year]),
    ],
  }
}

export function itemizedTable(project: Project, site: SiteReport, year: number, side: keyof BillPair): ReportTable {
  const used = chargesInUse(site)
  const row = (label: string, bill: Bill): Cell[] => [label, ...used.map((i) => bill.amounts[i]), bill.total]
  return {
    title: `Each charge ${side} the plant, ${yearName(project.site, year)}`,
    totalRows: [12],
    columns: [MONTH, ...used.map((i) => moneyColumn(project, site.charges[i].label)), moneyColumn(project, 'Total')],
    rows: [
      ...monthsOfYear(site, year).map((bills, month) => row(monthNamesOf(project.site)[month], bills[side])),
      row('Year', site.years[year][side]),
    ],
  }
}

/** Null without net metering. */
export function nettingTable(project: Project, site: SiteReport, year: number): ReportTable | null {
  if (!site.years[year].with.netMetering) return null
  const row = (label: string, { importKwh, exportKwh, netMetering }: Bill): Cell[] => [
    label,
    importKwh,
    exportKwh,
    ...(['billedKwh', 'bankedKwh', 'paidKwh', 'lapsedKwh'] as const).map((part) => netMetering?.[part] ?? null),
  ]
  const headers = ['Import', 'Export', 'Billed', 'In the bank', 'Bought at true-up', 'Lapsed']
  return {
    title: `Net metering, ${yearName(project.site, year)}`,
    note: "Each energy period has its own bank, shown at the month's end. The true-up buys the surplus of all periods together, and the rest lapses.",
    totalRows: [12],
    columns: [MONTH, ...headers.map((header) => whole(header, 'kWh'))],
    rows: [
      ...monthsOfYear(site, year).map((bills, month) => row(monthNamesOf(project.site)[month], bills.with)),
      row('Year', site.years[year].with),
    ],
  }
}

const SAVINGS: Record<Charge['kind'], string> = {
  energy: 'On energy charges',
  demand: 'On demand charges',
  fixed: 'On fixed charges',
  minimum: 'On the minimum bill',
  export: 'Export credit',
}

/** By year. They add up to the savings. */
export function savingsByKind({ charges, years }: SiteReport): { label: string; amounts: number[] }[] {
  return (Object.keys(SAVINGS) as Charge['kind'][]).map((kind) => ({
    label: SAVINGS[kind],
    amounts: years.map((year) => amountOfKind(charges, year.without, kind) - amountOfKind(charges, year.with, kind)),
  }))
}

export function yearsTable(project: Project, site: SiteReport): ReportTable {
  const saved = ({ without, with: withPlant }: BillPair, ...kinds: Charge['kind'][]): number =>
    amountOfKind(site.charges, without, ...kinds) - amountOfKind(site.charges, withPlant, ...kinds)
  return {
    title: 'Bill by year',
    note: 'In the money of each year. The bill with the plant is net of export credit.',
    columns: [
      YEAR,
      ...['Bill without', 'Bill with', 'Savings', 'On energy', 'On demand', 'Export credit'].map((header) =>
        moneyColumn(project, header),
      ),
      whole('Peak reduction', 'kW'),
      { header: 'Self-consumption', format: 'percent' },
      { header: 'Self-sufficiency', format: 'percent' },
      whole('Avoided CO₂', 't'),
    ],
    rows: site.years.map((year, i) => [
      yearName(project.site, i),
      year.without.total,
      year.with.total,
      year.without.total - year.with.total,
      saved(year, 'energy', 'minimum'),
      saved(year, 'demand'),
      saved(year, 'export'),
      year.without.peakKw - year.with.peakKw,
      year.selfConsumption,
      year.selfSufficiency,
      year.avoidedCo2Kg / 1000,
    ]),
  }
}

/** Null where no load ever goes unmet, with the plant or without. */
export function outagesTable(
  project: Project,
  { operatingYears: years }: SimulationResult,
  site: SiteReport,
): ReportTable | null {
  if (!site.years.some(({ outageHours, unmetKwhWithout }) => outageHours > 0 || unmetKwhWithout > 0)) return null
  return {
    title: 'Outages and unmet load',
    note: 'The cost of unmet load is not a cash flow: it is in neither the savings nor the IRR.',
    columns: [
      YEAR,
      whole('Grid down', 'h'),
      whole('Unmet without', 'kWh'),
      whole('Unmet with', 'kWh'),
      moneyColumn(project, 'Cost of unmet load'),
      moneyColumn(project, 'Cost avoided'),
    ],
    rows: site.years.map(({ outageHours, unmetKwhWithout, unmetKwh, unmetCost }, i) => [
      years[i].year,
      outageHours,
      unmetKwhWithout,
      unmetKwh,
      unmetCost,
      years[i].outageSavings,
    ]),
  }
}

/** The share of the year's hours from which the critical load lasts at least this long. */
export function survivalShare({ hours }: Survival, atLeastHours: number): number {
  return hours.filter((survived) => survived >= atLeastHours).length / hours.length
}

function survivalTable(project: Project, { survival }: SiteReport): ReportTable {
  return {
    title: `Critical load in an outage, ${yearName(project.site, survival.year - project.site.startYear)}`,
    note: 'For an outage that starts in any hour of the year, with what the battery then holds.',
    columns: [whole('Outage', 'h'), { header: 'Share survived', format: 'percent' }],
    rows: SURVIVAL_STEPS.map((hours) => [hours, survivalShare(survival, hours)]),
  }
}

export function siteTables(project: Project, result: SimulationResult): ReportTable[] {
  const { site } = result
  if (!site) return []
  const netting = nettingTable(project, site, 0)
  const outages = outagesTable(project, result, site)
  return [
    chargesTable(project, site, 0),
    monthsTable(project, site, 0),
    itemizedTable(project, site, 0, 'without'),
    itemizedTable(project, site, 0, 'with'),
    ...(netting ? [netting] : []),
    yearsTable(project, site),
    ...(outages ? [outages] : []),
    survivalTable(project, site),
  ]
}
