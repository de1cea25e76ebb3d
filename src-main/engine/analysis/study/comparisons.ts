/** The parts of a study that are lists of cases. */

import { datedYears } from '@engine/time/repeat'
import { axesOf, changedBy, numericInputAt, swingsOf } from '@shared/analysis/study-inputs'
import { InputError } from '@shared/errors'
import { isRecord } from '@shared/paths'
import type { CaseOutcome, PartResult } from '@shared/results/study'
import { listInputs } from '@shared/schema/describe'
import type { Project } from '@shared/schema/project'
import type { Axis, Change, Scenario } from '@shared/schema/study'
import { standardOffsetMinutes } from '@shared/time-zones'

export interface Comparison<R> {
  cases: Change[][]
  /** Given the outcome of each case. */
  assemble: (outcomes: CaseOutcome[]) => R
}

function tornado(project: Project): Comparison<PartResult<'tornado'>> {
  const bars = swingsOf(project).map(({ path, low, high }) => {
    const input = numericInputAt(project, path)
    if (!input.value) {
      throw new InputError(
        `${input.label} is zero or not set, so no percentage changes it. Take it out of the tornado, or try it in the two-way table.`,
      )
    }
    return {
      path,
      label: input.label,
      unit: input.unit,
      value: input.value,
      low: changedBy(input, low),
      high: changedBy(input, high),
    }
  })
  return {
    cases: bars.flatMap(({ path, low, high }) => [[{ path, value: low }], [{ path, value: high }]]),
    assemble: (outcomes) =>
      bars.map((bar, i) => ({
        ...bar,
        low: { ...outcomes[2 * i], value: bar.low },
        high: { ...outcomes[2 * i + 1], value: bar.high },
      })),
  }
}

function twoWay(project: Project): Comparison<PartResult<'twoWay'>> {
  const described = ({ path, values }: Axis): PartResult<'twoWay'>['rows'] => {
    const input = numericInputAt(project, path)
    return { path: input.path, label: input.label, unit: input.unit, values }
  }
  const [rows, columns] = Object.values(axesOf(project)).map(described)
  if (rows.path === columns.path)
    throw new InputError(`The two-way table has ${rows.label} on both sides. Choose two different inputs.`)
  const width = columns.values.length
  return {
    cases: rows.values.flatMap((row) =>
      columns.values.map((column) => [
        { path: rows.path, value: row },
        { path: columns.path, value: column },
      ]),
    ),
    assemble: (outcomes) => ({
      rows,
      columns,
      cells: rows.values.map((_, r) => outcomes.slice(r * width, (r + 1) * width)),
    }),
  }
}

function named(scenarios: Scenario[]): Comparison<PartResult<'scenarios'>> {
  return {
    cases: scenarios.map(({ changes }) => changes),
    assemble: (outcomes) => outcomes.map((outcome, i) => ({ name: scenarios[i].name, ...outcome })),
  }
}

/** One case for each real year. Series that share a year take it together, since weather moves prices. */
function realYears(project: Project): Scenario[] {
  const offset = standardOffsetMinutes(project.site.timeZone, project.site.startYear)
  const byYear = new Map<number, { labels: string[]; changes: Change[] }>()
  for (const { path, spec, value } of listInputs(project)) {
    if (spec.type !== 'data' || path[0] === 'study' || !isRecord(value) || typeof value.start !== 'string') continue
    const years = datedYears(
      { ...value, values: (value.values ?? value.ghi ?? value.windSpeed) as number[], year: undefined },
      offset,
    )
    for (const year of years.length > 1 ? years : []) {
      const { labels, changes } = byYear.get(year) ?? { labels: [], changes: [] }
      byYear.set(year, {
        labels: [...labels, spec.label],
        changes: [...changes, { path: path.join('.'), value: { ...value, year } }],
      })
    }
  }
  return [...byYear]
    .sort(([a], [b]) => a - b)
    .map(([year, { labels, changes }]) => ({ name: `${year}: ${labels.join(', ')}`, changes }))
}

export const COMPARISONS = {
  tornado,
  twoWay,
  years: (project: Project): Comparison<PartResult<'years'>> => named(realYears(project)),
  scenarios: (project: Project): Comparison<PartResult<'scenarios'>> => named(project.study.scenarios),
}
