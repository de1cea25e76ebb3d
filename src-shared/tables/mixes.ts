/** The mixes of wind and PV, in words and as a table. */
import { formatMoney, formatPercent } from '@shared/format'
import { turbineKw } from '@shared/model/wind'
import type { Mix, MixResult } from '@shared/results/mixes'
import { FIGURES } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import { threeFigures } from './plan-words'
import type { Column, ReportTable } from './report-table'
import { pvText } from './sizing'
import { figureInfo } from './study'

type Size = Pick<Mix, 'turbines' | 'pvScale'>

export const isSameMix = (a: Size | null, b: Size): boolean => a?.turbines === b.turbines && a.pvScale === b.pvScale

/** `12 turbines and 50 MWp of PV` */
export function mixText(project: Project, { turbines, pvScale }: Size, locale?: string): string {
  const wind = turbines === 0 ? 'no turbines' : turbines === 1 ? '1 turbine' : `${turbines} turbines`
  if (!project.pv) return wind
  return `${wind} and ${pvScale === 0 ? 'no PV' : `${pvText(project, pvScale, locale)} of PV`}`
}

/** The figure that ranks the mixes. */
export function mixValueText({ sizing }: Project, value: number | null, currency: string, locale?: string): string {
  if (sizing.mixes.figure !== 'npv') return formatPercent(value, 2, locale)
  return formatMoney(threeFigures(value ?? 0), currency, locale)
}

/** The answer, in a few sentences. */
export function mixVerdict(project: Project, { best, safest, mixes }: MixResult, locale?: string): string {
  const { figure } = project.sizing.mixes
  const { noun } = FIGURES[figure]
  if (!best) return `No mix has an ${noun} in half of the trials. Compare them by NPV.`
  const value = (amount: number | null): string => mixValueText(project, amount, project.finance.currency, locale)
  const both = (mix: Mix): string =>
    `${mixText(project, mix, locale)}: ${value(mix.p50.value)} at P50 and ${value(mix.p90.value)} at P90`
  const loses = figure === 'npv' && (best.p50.value ?? 0) < 0 ? 'No mix pays. ' : ''
  if (!safest) return `${loses}The best ${noun} at P50 comes from ${both(best)}.`
  if (isSameMix(best, safest)) return `${loses}The best ${noun} at both levels comes from ${both(best)}.`
  const between = mixes.filter(({ efficient }) => efficient).length - 2
  const others =
    between > 0
      ? ` ${between} more ${between === 1 ? 'mix lies' : 'mixes lie'} between them, with the best P50 for ${between === 1 ? 'its' : 'their'} P90.`
      : ''
  return `${loses}The best ${noun} at P50 comes from ${both(best)}. The safest is ${both(safest)}.${others}`
}

export function mixesTable(project: Project, { mixes, best, safest }: MixResult): ReportTable {
  const { label, ...shown } = figureInfo(project)[project.sizing.mixes.figure]
  const ofPv = <T>(item: T): T[] => (project.pv ? [item] : [])
  const ratedKw = project.wind ? turbineKw(project.wind) : 0
  const note = (mix: Mix): string =>
    [isSameMix(best, mix) && 'Best P50.', isSameMix(safest, mix) && 'Best P90.'].filter(Boolean).join(' ') ||
    (mix.efficient ? 'Best P50 for its P90.' : '')
  return {
    title: project.pv ? 'Mixes of wind and PV' : 'Numbers of turbines',
    note: `The ${project.storage ? 'battery, the ' : ''}connection and the wind losses stay as they are. The levels are estimates over the risk study's trials; energy is what a mean year delivers.`,
    columns: [
      { header: 'Turbines', format: 'whole' },
      { header: 'Wind', unit: 'kW', format: 'whole' },
      ...ofPv<Column>({ header: 'PV', unit: 'kWp', format: 'whole' }),
      { header: `${label}, P50`, ...shown },
      { header: `${label}, P90`, ...shown },
      { header: 'Energy, P50', unit: 'kWh', format: 'whole' },
      { header: 'Energy, P90', unit: 'kWh', format: 'whole' },
      { header: 'Curtailed', format: 'percent' },
      { header: 'Note', format: 'text' },
    ],
    rows: mixes.map((mix) => [
      mix.turbines,
      mix.turbines * ratedKw,
      ...ofPv((project.pv?.peakKw ?? 0) * mix.pvScale),
      mix.p50.value,
      mix.p90.value,
      mix.p50.meanYearKwh,
      mix.p90.meanYearKwh,
      mix.curtailedShare,
      note(mix),
    ]),
  }
}

/** All that the workbook shows of them. */
export function mixTables(project: Project, result: MixResult): ReportTable[] {
  const lines = [mixVerdict(project, result, 'en-US'), ...result.warnings]
  return [
    mixesTable(project, result),
    { title: 'The answer', columns: [{ header: 'Note', format: 'text' }], rows: lines.map((line) => [line]) },
  ]
}
