/** An input's value in a few words, in the units that the plant is spoken of in. */
import { formatMonth, formatSignificant, MONTH_NAMES } from '@shared/format'
import type { InputEntry } from '@shared/schema/describe'
import { specOf } from '@shared/schema/field'
import type { Project } from '@shared/schema/project'
import { shownAs, unitsOf } from '@shared/units'

/** A list gives its range: from its highest value if it ends lower than it starts, as a table of health does. */
function numbersText(project: Project, { spec, value }: InputEntry, locale?: string): string {
  const { unit, places } = shownAs(spec, unitsOf(project))
  const values = [value].flat(2) as number[]
  const ends = [Math.min(...values), Math.max(...values)]
  if (values[0] > values[values.length - 1] && values[0] === ends[1]) ends.reverse()
  const isYear = spec.type === 'number' && spec.min >= 1900
  const texts = [...new Set(ends)].map((end) => (isYear ? end : formatSignificant(end * 10 ** places, 6, locale)))
  return `${texts.join(' to ')}${/^[%×°]$|^:|^$/.test(unit) ? '' : ' '}${unit}`
}

export function inputValueText(project: Project, entry: InputEntry, locale?: string): string {
  const { path, spec, value } = entry
  if (spec.type === 'choice') return spec.options[value as string]
  if (typeof value === 'boolean') return value ? 'Yes' : 'No'
  if (typeof value === 'string') return value
  if (typeof value === 'number' && spec.unit === 'month') return formatMonth(project.site, value)
  if (spec.type === 'list' && Array.isArray(value)) {
    const item = specOf(spec.item)
    if (item.type === 'choice') return value.map((each) => item.options[each]).join(', ')
    if (path.at(-1) === 'months') return value.map((month) => MONTH_NAMES[month - 1]).join(', ')
    if (path.at(-1) === 'hours') return value.map((hour) => `${hour}:00`).join(' to ')
    if (item.type === 'list' && !spec.unit) return `${value.length} points`
  }
  return numbersText(project, entry, locale)
}
