import { ActionIcon, Group } from '@mantine/core'
import { setValue, useValue } from '@renderer/state/project'
import { MONTH_NAMES, type Start } from '@shared/format'
import { yearName } from '@shared/model/years'
import { type Input, specOf } from '@shared/schema/field'
import type { Units } from '@shared/units'
import { IconMinus, IconPlus } from '@tabler/icons-react'
import type { CSSProperties, ReactNode } from 'react'
import { Entry } from './Entry'
import { numberText } from './number-text'
import { pasteGrid, pasteList } from './paste'
import { Row } from './Row'
import { sheetHandlers } from './sheet'
import { starterOf } from './starter'
import { type Bound, bind, useFault, useUnit, useUnits } from './use-input'

/** What the places of a list stand for: calendar years, years of age, months, hours, or their own names. */
export type ListIndex = 'year' | 'age' | 'month' | 'hour' | 'number' | string[]

function guessedIndex({ min, max, help }: Bound<'list'>['spec']): ListIndex {
  if (min === max) return max === 12 ? 'month' : max === 24 ? 'hour' : max === 2 ? ['From', 'To'] : 'number'
  return /\bage\b/.test(help) ? 'age' : max === 50 || max === 51 ? 'year' : 'number'
}

function placeName(index: ListIndex, i: number, start: Start): string {
  if (Array.isArray(index)) return index[i]
  const names = { year: yearName(start, i), age: `Age ${i}`, month: MONTH_NAMES[i], hour: `${i}:00`, number: i + 1 }
  return String(names[index])
}

/** Cells are as wide as this, so that no digit is hidden. */
function longestText(values: unknown[], item: Input, units: Units): number {
  const texts = values.map((value) =>
    typeof value === 'number' ? numberText(value, specOf(item), true, undefined, units) : String(value),
  )
  return Math.min(12, Math.max(1, ...texts.map((text) => text.length)))
}

function useHeading({ spec }: Bound<'list'>): string {
  const unit = useUnit({ unit: spec.unit ?? specOf(spec.item).unit })
  return unit ? `${spec.label} (${unit})` : spec.label
}

export function NumberList({ bound, index }: { bound: Bound<'list'>; index?: ListIndex }): ReactNode {
  const { path, spec } = bound
  const list = useValue<unknown[] | null>(path) ?? []
  const units = useUnits()
  const places = index ?? guessedIndex(spec)
  const names = list.map((_, i) => placeName(places, i, units))
  const holdsOn = spec.min < spec.max && (places === 'year' || places === 'age')
  const actions = spec.min < spec.max && (
    <Group gap={2}>
      <ActionIcon
        aria-label={`Remove the last value of ${spec.label}`}
        disabled={list.length <= spec.min}
        onClick={() => setValue(path, list.slice(0, -1))}
      >
        <IconMinus size={14} />
      </ActionIcon>
      <ActionIcon
        aria-label={`Add a value to ${spec.label}`}
        disabled={list.length >= spec.max}
        onClick={() => setValue(path, [...list, list.at(-1) ?? starterOf(spec.item)])}
      >
        <IconPlus size={14} />
      </ActionIcon>
    </Group>
  )
  const help = `${spec.help} Takes a row or a column pasted from a spreadsheet.`
  return (
    <Row stacked path={path} label={useHeading(bound)} help={help} fault={useFault([path], true)} actions={actions}>
      <div
        className="number-list"
        data-months={places === 'month' || undefined}
        style={{ '--longest': longestText(list, spec.item, units) } as CSSProperties}
        {...sheetHandlers(path, (cells, [, at], mark) => pasteList(cells, spec, list, at, mark, units))}
      >
        {names.map((name, i) => (
          <div key={name} data-at={`0,${i}`}>
            <span>{holdsOn && i === list.length - 1 ? `${name}+` : name}</span>
            <Entry cell bound={bind([...path, i], spec.item)} aria-label={`${spec.label}, ${name}`} />
          </div>
        ))}
      </div>
    </Row>
  )
}

/** A list of lists, such as twelve months of 24 hours. The longer side runs down, so that it fits beside a preview. */
export function NumberGrid({ bound, row }: { bound: Bound<'list'>; row: Bound<'list'>['spec'] }): ReactNode {
  const { path, spec } = bound
  const grid = useValue<unknown[][] | null>(path) ?? [[]]
  const units = useUnits()
  const outer = grid.map((_, i) => placeName(guessedIndex(spec), i, { startYear: 1 }))
  const inner = grid[0].map((_, i) => placeName(guessedIndex(row), i, { startYear: 1 }))
  const shown = inner.map((_, i) => grid.map((line) => line[i]))
  const handlers = sheetHandlers(path, (cells, at, mark) => {
    const { value, notes } = pasteGrid(cells, row.item, shown, at, mark, units)
    return { value: outer.map((_, o) => value.map((line) => line[o])), notes }
  })
  const help = `${spec.help} Takes cells pasted from a spreadsheet, either way round.`
  return (
    <Row stacked path={path} label={useHeading(bound)} help={help} fault={useFault([path], true)}>
      <div className="scroll-x">
        <table
          className="number-grid"
          style={{ minWidth: `${(outer.length + 1) * longestText(grid.flat(), row.item, units)}ch` }}
          {...handlers}
        >
          <thead>
            <tr>
              <td />
              {outer.map((name) => (
                <th key={name}>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {inner.map((rowName, i) => (
              <tr key={rowName}>
                <th scope="row">{rowName}</th>
                {outer.map((name, o) => (
                  <td key={name} data-at={`${i},${o}`}>
                    <Entry
                      cell
                      bound={bind([...path, o, i], row.item)}
                      aria-label={`${spec.label}, ${name} ${rowName}`}
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Row>
  )
}
