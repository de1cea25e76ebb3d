import { formatNumber, formatPercent, formatSignificant } from '@shared/format'
import { FIGURE_NAMES, type FigureName, type Figures, type PartResult, type StudyResult } from '@shared/results/study'
import { inputAt } from '@shared/schema/describe'
import { specOf } from '@shared/schema/field'
import type { Project } from '@shared/schema/project'
import { ENERGY_PRICE, priceUnitOf, shownAs, unitsOf } from '@shared/units'
import type { Cell, CellFormat, Column, ReportTable } from './report-table'

export interface FigureInfo {
  label: string
  unit?: string
  format: CellFormat
}

export function figureInfo({ finance: { currency } }: Project): Record<FigureName, FigureInfo> {
  return {
    irr: { label: 'IRR', format: 'percent' },
    equityIrr: { label: 'Equity IRR', format: 'percent' },
    npv: { label: 'NPV', unit: currency, format: 'money' },
    lcoe: { label: 'LCOE', unit: `${currency}/kWh`, format: 'price' },
    lcos: { label: 'LCOS', unit: `${currency}/kWh`, format: 'price' },
    paybackYears: { label: 'Payback', unit: 'years', format: 'decimal' },
    minDscr: { label: 'Minimum DSCR', format: 'decimal' },
    firstYearKwh: { label: 'Energy, first year', unit: 'kWh', format: 'whole' },
    meanYearKwh: { label: 'Energy, mean year', unit: 'kWh', format: 'whole' },
  }
}

/** Where no column or row names the unit: a levelized cost per MWh if that suits the plant, and what to multiply it by. */
export function shownFigure(project: Project, figure: FigureName): FigureInfo & { factor: number } {
  const info = figureInfo(project)[figure]
  const price = priceUnitOf(project)
  return info.format === 'price' && price.factor !== 1
    ? { ...info, ...price, format: 'decimal' }
    : { ...info, factor: 1 }
}

/** The figures that mean something for this project. */
export function figuresFor({ finance: { debt, tax }, storage }: Project): FigureName[] {
  const applies: Partial<Record<FigureName, unknown>> = { equityIrr: debt ?? tax, minDscr: debt, lcos: storage }
  return FIGURE_NAMES.filter((name) => applies[name] !== null)
}

export function inputText(value: number, unit: string, locale?: string): string {
  if (unit !== '%') return `${formatSignificant(value, 6, locale)} ${unit}`.trim()
  return formatPercent(value, (String(Number((value * 100).toPrecision(4))).split('.')[1] ?? '').length, locale)
}

/** A value that was tried for an input. A price of energy is in the unit of its field. */
export function triedText(
  project: Project,
  { path, unit }: { path: string; unit: string },
  value: number,
  locale?: string,
): string {
  const input = inputAt(project, path)
  if (!input || specOf(input).unit !== ENERGY_PRICE) return inputText(value, unit, locale)
  const shown = shownAs(specOf(input), unitsOf(project))
  return inputText(value * 10 ** shown.places, shown.unit, locale)
}

/** Widest swing of the figure first. */
export function sortedBars(bars: PartResult<'tornado'>, base: Figures, figure: FigureName): PartResult<'tornado'> {
  const swing = ({ low, high }: (typeof bars)[number]): number => {
    const ends = [base, low.figures, high.figures].map((figures) => figures?.[figure] ?? base[figure] ?? 0)
    return Math.max(...ends) - Math.min(...ends)
  }
  return [...bars].sort((a, b) => swing(b) - swing(a))
}

function figureColumn(project: Project, figure: FigureName, suffix = ''): Column {
  const { label, ...rest } = figureInfo(project)[figure]
  return { header: label + suffix, ...rest }
}

export function tornadoTable(
  project: Project,
  { base, tornado = [] }: StudyResult,
  figures: FigureName[],
  locale?: string,
): ReportTable {
  const text = (header: string): Column => ({ header, format: 'text' })
  return {
    title: 'Sensitivity, one input at a time',
    columns: [
      ...['Input', 'Low', 'Base', 'High'].map(text),
      ...figures.flatMap((figure) => [
        figureColumn(project, figure, ' at low'),
        figureColumn(project, figure, ' at high'),
      ]),
    ],
    rows: sortedBars(tornado, base, figures[0]).map(({ label, value, low, high, ...input }) => [
      label,
      ...[low.value, value, high.value].map((tried) => triedText(project, input, tried, locale)),
      ...figures.flatMap((figure) => [low.figures?.[figure] ?? null, high.figures?.[figure] ?? null]),
    ]),
  }
}

export function twoWayTable(
  project: Project,
  { rows, columns, cells }: PartResult<'twoWay'>,
  figure: FigureName,
  locale?: string,
): ReportTable {
  const { label, unit, format, factor } = shownFigure(project, figure)
  return {
    title: `${unit ? `${label} (${unit})` : label} by ${rows.label} (down) and ${columns.label} (across)`,
    columns: [
      { header: rows.label, format: 'text' },
      ...columns.values.map((value) => ({ header: triedText(project, columns, value, locale), format })),
    ],
    rows: cells.map((row, r) => [
      triedText(project, rows, rows.values[r], locale),
      ...row.map(({ figures }) => figures?.[figure] ?? null).map((value) => value && value * factor),
    ]),
  }
}

/** A row for each figure and a column for each case. */
function sideBySide(
  project: Project,
  title: string,
  cases: { name: string; figures: Figures | null }[],
  note?: string,
): ReportTable {
  const info = figureInfo(project)
  const names = figuresFor(project).concat(
    FIGURE_NAMES.filter(
      (name) => name === 'minDscr' && !project.finance.debt && cases.some(({ figures }) => figures?.minDscr),
    ),
  )
  return {
    title,
    note,
    columns: [
      { header: 'Figure', format: 'text' },
      { header: 'Unit', format: 'text' },
      ...cases.map(({ name }): Column => ({ header: name, format: 'decimal' })),
    ],
    rows: names.map((name): Cell[] => [
      info[name].label,
      info[name].unit ?? '',
      ...cases.map(({ figures }) => figures?.[name] ?? null),
    ]),
    rowFormats: names.map((name) => info[name].format),
  }
}

export function monteCarloTable(
  project: Project,
  base: Figures,
  { trials, seed, estimate, simulated = trials, mostError = 0, p50, p90, p99 }: PartResult<'monteCarlo'>,
): ReportTable {
  const cases = Object.entries({ 'Base case': base, P50: p50, P90: p90, P99: p99 }).map(([name, figures]) => ({
    name,
    figures,
  }))
  const offBy = formatNumber(Math.max(0.1, Math.ceil(1000 * mostError) / 10), 1, 'en-US')
  const method = ` Each level rests on trials that were simulated step by step, ${simulated} in all. The others were estimated, to rank them and for the histogram; no estimate that was checked was off by more than ${offBy}% of its figure's standard deviation.`
  const note = `P90 is matched or bettered in 90% of ${trials} trials (seed ${seed}). The plan and any loan stay as in the base case. A dash means that the figure does not exist at that level.${simulated < trials ? method : ''}`
  return sideBySide(project, estimate ? 'Monte Carlo (estimates)' : 'Monte Carlo', cases, note)
}

export function scenarioTable(project: Project, base: Figures, scenarios: PartResult<'scenarios'>): ReportTable {
  return sideBySide(project, 'Scenarios', [{ name: 'Base case', figures: base }, ...scenarios])
}

export function yearsTable(project: Project, base: Figures, years: PartResult<'years'>): ReportTable {
  const names = figuresFor(project).filter((name) => name !== 'meanYearKwh')
  return {
    title: 'Real years',
    note: 'Each row repeats one real year for the whole life.',
    columns: [{ header: 'Year', format: 'text' }, ...names.map((name) => figureColumn(project, name))],
    rows: [{ name: 'Base case', figures: base }, ...years].map(({ name, figures }) => [
      name,
      ...names.map((figure) => figures?.[figure] ?? null),
    ]),
  }
}

export function studyTables(project: Project, study: StudyResult, locale?: string): ReportTable[] {
  const { base, tornado, twoWay, monteCarlo, years, scenarios } = study
  const headline: FigureName[] = base.irr === null ? ['npv'] : ['irr', 'npv']
  return [
    ...(monteCarlo ? [monteCarloTable(project, base, monteCarlo)] : []),
    ...(tornado ? [tornadoTable(project, study, headline, locale)] : []),
    ...(twoWay ? headline.map((figure) => twoWayTable(project, twoWay, figure, locale)) : []),
    ...(scenarios?.length ? [scenarioTable(project, base, scenarios)] : []),
    ...(years?.length ? [yearsTable(project, base, years)] : []),
  ]
}
