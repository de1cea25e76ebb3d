import { stepAdjective } from '@shared/files/series-steps'
import { formatEnergy, formatPeakPower, formatPercent, formatPower, formatSignificant } from '@shared/format'
import { sum } from '@shared/lists'
import { productionKwh } from '@shared/model/production'
import { generates, turbineKw, windSizeKw } from '@shared/model/wind'
import { lifeText, startsInJanuary } from '@shared/model/years'
import type { Metrics } from '@shared/results/finance'
import { FLOWS, type FlowName, flowNamesFor } from '@shared/results/flows'
import type { OperatingYear, SimulationResult } from '@shared/results/simulation'
import { listInputs } from '@shared/schema/describe'
import type { Network } from '@shared/schema/network'
import type { Project } from '@shared/schema/project'
import { moneyColumn, YEAR } from './columns'
import { figureGroupsOf, figuresOf } from './finance-figures'
import type { Column, ReportTable } from './report-table'
import { batterySizeText } from './storage'

/** The figures of a one-page summary. */
export function headlineFigures(project: Project): (keyof Metrics)[] {
  const wanted = [
    'irr',
    'npv',
    'paybackYears',
    'irrAfterTax',
    'equityIrr',
    'debtSize',
    'minDscr',
    'lcoe',
    'lcoePvOnly',
    'lcoeWindOnly',
    'lcos',
  ]
  return Object.values(figureGroupsOf(project))
    .flat()
    .filter((name) => wanted.includes(name) && (name !== 'lcoe' || generates(project)))
}

export function headlineTable(project: Project, { metrics, finance }: SimulationResult): ReportTable {
  const figures = figuresOf(project)
  const names = headlineFigures(project)
  return {
    title: 'Results',
    note:
      names
        .flatMap((name) =>
          metrics[name] === null && finance.reasons[name] ? [`${figures[name].label}: ${finance.reasons[name]}`] : [],
        )
        .join(' ') || undefined,
    columns: [
      { header: 'Figure', format: 'text' },
      { header: 'Value', format: 'decimal' },
      { header: 'Unit', format: 'text' },
    ],
    rows: names.map((name) => [figures[name].label, metrics[name], figures[name].unit]),
    rowFormats: names.map((name) => figures[name].format),
  }
}

/** The share of each asset that faults and planned outages leave, over the life. */
function inServiceTexts({ service, operatingYears }: SimulationResult, locale?: string): string[] {
  if (!service) return []
  const kept = (output: 'pvKwh' | 'windKwh', loss: 'pvUnavailableKwh' | 'windUnavailableKwh'): number => {
    const kwh = sum(operatingYears.map((year) => year[output]))
    return kwh / (kwh + sum(service.map((year) => year[loss] ?? 0)))
  }
  const battery = service.flatMap(({ batteryAvailability }) => batteryAvailability ?? [])
  const shares = {
    PV: kept('pvKwh', 'pvUnavailableKwh'),
    wind: kept('windKwh', 'windUnavailableKwh'),
    battery: sum(battery) / battery.length,
  }
  // An asset that the plant lacks has no share.
  return Object.entries(shares).flatMap(([asset, share]) =>
    share < 1 ? `${asset} ${formatPercent(share, 1, locale)}` : [],
  )
}

/** `132 kV, 2 transformers, 1 cable` */
function networkText({ gridKv, branches }: Network, locale?: string): string {
  const counts = (['transformer', 'cable'] as const).flatMap((kind) => {
    const { length } = branches.filter((branch) => branch.kind === kind)
    return length === 0 ? [] : `${length} ${kind}${length > 1 ? 's' : ''}`
  })
  return [`${formatSignificant(gridKv, 4, locale)} kV`, ...counts].join(', ')
}

export function plantTable(project: Project, result: SimulationResult, locale?: string): ReportTable {
  const { site, grid, pv, wind, storage, finance } = project
  const inputs = listInputs(project)
  function chosen(path: string): string {
    const { spec, value } = inputs.find((input) => input.path.join('.') === path) ?? {}
    return spec?.type === 'choice' ? spec.options[value as string] : ''
  }
  const [first, ...later] = result.installs
  const laterKwh = later.reduce((sum, { nameplateKwh }) => sum + nameplateKwh, 0)
  const [firstYear] = result.operatingYears
  const inService = inServiceTexts(result, locale)
  const rows = [
    site.place && ['Place', site.place],
    ['Operation', lifeText(site)],
    ['Grid', `${formatPower(grid.exportKw, locale)} export, ${formatPower(grid.importKw, locale)} import`],
    pv && ['Solar', formatPeakPower(result.pvPeakKw, locale)],
    pv && ['Solar source', chosen('pv.source.kind')],
    wind && [
      'Wind',
      `${formatPower(windSizeKw(project), locale)} (${wind.turbines} × ${formatPower(turbineKw(wind), locale)})`,
    ],
    storage && ['Battery', first ? batterySizeText(project, result, locale) : 'None installed'],
    pv && first && ['Coupling', chosen('storage.coupling')],
    later.length > 0 && [
      'Augmentation',
      `${formatEnergy(laterKwh, locale)} in ${later.length} install${later.length > 1 ? 's' : ''}`,
    ],
    project.network && ['Network', networkText(project.network, locale)],
    inService.length > 0 && ['In service', inService.join(', ')],
    storage && ['Dispatch', chosen('dispatch.kind')],
    ['Prices', chosen('market.kind')],
    ['Time step', `${site.stepMinutes} minutes`],
    generates(project) && ['First-year energy', formatEnergy(productionKwh(firstYear), locale)],
    !project.load &&
      firstYear.resoldKwh >= 1 && ['First-year resale', `${formatEnergy(firstYear.resoldKwh, locale)} of grid energy`],
    finance.conventions === 'optibess' && ['Conventions', chosen('finance.conventions')],
  ]
  return {
    title: 'Plant',
    columns: [
      { header: 'Item', format: 'text' },
      { header: 'Value', format: 'text' },
    ],
    rows: rows.filter((row) => Array.isArray(row)),
  }
}

export function yearSummaryTable(project: Project, { operatingYears }: SimulationResult): ReportTable {
  return yearsTable(project, operatingYears)
}

/** Only where those are not the years of operation. */
export function calendarYearTables(project: Project, { years, estimate }: SimulationResult): ReportTable[] {
  if (startsInJanuary(project.site)) return []
  const note = `${lifeText(project.site)}, so the first and the last are in part.${estimate ? ' An estimate shares each year of operation evenly among its months.' : ''}`
  return [{ ...yearsTable(project, years), title: 'By calendar year', note }]
}

function yearsTable(project: Project, years: OperatingYear[]): ReportTable {
  const { pv, wind, storage } = project
  const sources = [...(pv || !wind ? [['PV', 'pvKwh'] as const] : []), ...(wind ? [['Wind', 'windKwh'] as const] : [])]
  const energy = (header: string): Column => ({ header, unit: 'MWh', format: 'whole' })
  const hasEnd = years.some(({ endOfLife }) => endOfLife !== 0)
  return {
    title: 'Year by year',
    columns: [
      YEAR,
      ...[...sources.map(([name]) => name), 'Export', 'Import', 'Curtailed', ...(storage ? ['From battery'] : [])].map(
        energy,
      ),
      ...['Net revenue', 'Opex', 'Capex', ...(hasEnd ? ['End of life'] : [])].map((header) =>
        moneyColumn(project, header),
      ),
    ],
    rows: years.map((year) => {
      const kwh = [
        ...sources.map(([, total]) => year[total]),
        year.exportKwh,
        year.importKwh,
        year.curtailedKwh,
        ...(storage ? [year.batteryExportKwh] : []),
      ]
      return [
        year.year,
        ...kwh.map((value) => value / 1000),
        year.netRevenue,
        year.opex,
        year.capex,
        ...(hasEnd ? [year.endOfLife] : []),
      ]
    }),
  }
}

/** Other flows are left out where they never run. */
const ALWAYS_SHOWN: FlowName[] = ['exportKw', 'importKw']

export function annualEnergyTable(
  project: Project,
  { operatingYears: years, flowsByYear }: SimulationResult,
): ReportTable {
  const always = generates(project) ? [...ALWAYS_SHOWN, 'curtailedKw'] : ALWAYS_SHOWN
  const notes = [
    `Simulated in ${stepAdjective(project.site.stepMinutes)} steps.`,
    project.pv && 'PV output is at its own terminals, net of night consumption.',
    project.storage && 'Charge and discharge are at the cells.',
  ]
  const flows = flowNamesFor(project).filter(
    (flow) =>
      FLOWS[flow].role !== 'level' && (always.includes(flow) || flowsByYear[flow].some((kwh) => Math.abs(kwh) >= 0.5)),
  )
  return {
    title: 'Annual energy',
    note: notes.filter(Boolean).join(' '),
    columns: [YEAR, ...flows.map((flow): Column => ({ header: FLOWS[flow].label, unit: 'kWh', format: 'whole' }))],
    rows: years.map(({ year }, i) => [year, ...flows.map((flow) => flowsByYear[flow][i])]),
  }
}
