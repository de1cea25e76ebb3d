import { Group } from '@mantine/core'
import { SeriesInput } from '@renderer/import/SeriesInput'
import { setValue, useProjectStore, useValue } from '@renderer/state/project'
import type { Path } from '@shared/errors'
import { toPath, valueAt } from '@shared/paths'
import { inputAt } from '@shared/schema/describe'
import { type Input, specOf } from '@shared/schema/field'
import { memo, type ReactNode } from 'react'
import { shallow } from 'zustand/shallow'
import { Control, choicesOf, isPlain } from './Control'
import { EditableTable, fitsTable, type TableOptions } from './EditableTable'
import { AddRow, itemName, type ListOptions, RowActions, useRows } from './list-actions'
import { type ListIndex, NumberGrid, NumberList } from './NumberList'
import { Fault, Row } from './Row'
import { type EitherOptions, EitherPicker, Optional, VariantPicker } from './shapes'
import { TimeWindowField } from './TimeWindowField'
import { Toggles } from './Toggles'
import { isWindowPart } from './time-window'
import { type Bound, bind, useBound, useFault, type Wording } from './use-input'

interface Options extends TableOptions, EitherOptions {
  multiline?: boolean
  /** The control goes under its label, at full width. */
  stacked?: boolean
  /** Of an input with two shapes, only the one that it has is shown. */
  keepShape?: boolean
  /** For a list of numbers; guessed from its length and help unless given. */
  index?: ListIndex
  /** The value of an optional group or list when first switched on. */
  starter?: () => unknown
}

type Props<T extends Bound['spec']['type'] = Bound['spec']['type']> = { bound: Bound<T> } & Options

/** Paths and lists of keys are written anew each time that a page is drawn. */
function isSameProps<T extends object>(before: T, after: T): boolean {
  const keys = Object.keys({ ...before, ...after }) as (keyof T)[]
  return keys.every((key) =>
    Array.isArray(after[key]) ? shallow(before[key], after[key]) : before[key] === after[key],
  )
}

// A step is drawn again at each keystroke. Its fields follow the store themselves, so they need not be.

/** The control for any input of the schema. It shows nothing where the project's variants lack that input. */
export const Field = memo(AnyField, isSameProps)

/** The fields of a group or of the chosen variant: all in the schema's order, or `only` these, or all `except` these. */
export const Fields = memo(GroupFields, isSameProps)

function AnyField({ path, label, help, ...options }: { path: string | Path } & Wording & Options): ReactNode {
  const bound = useBound(path, { label, help })
  const hasParent = useProjectStore(({ project }) => Boolean(valueAt(project, toPath(path).slice(0, -1))))
  if (!bound || !hasParent) return null
  const { spec } = bound
  const field = <Shaped bound={bound} {...options} />
  if (!spec.nullable || isPlain(spec) || spec.type === 'data') return field
  return (
    <Optional path={path} label={spec.label} help={spec.help} starter={options.starter}>
      <div className="nested">{field}</div>
    </Optional>
  )
}

function memberOf(input: Input | undefined, value: unknown): Input | undefined {
  const spec = input && specOf(input)
  if (spec?.type === 'either') return memberOf(spec.pick(value), value)
  return spec?.type === 'variants' ? spec.variants[valueAt(value, 'kind') as string] : input
}

function GroupFields({
  path,
  only,
  except = [],
}: {
  path: string | Path
  only?: string[]
  except?: string[]
}): ReactNode {
  const input = useProjectStore(({ project }) => memberOf(inputAt(project, path), valueAt(project, path)))
  const spec = input && specOf(input)
  if (spec?.type !== 'group') return null
  const keys = (only ?? Object.keys(spec.fields)).filter(
    (key) => key in spec.fields && key !== 'kind' && !except.includes(key),
  )
  const windowKeys = keys.filter((key) => isWindowPart(key, spec.fields[key]))
  return keys.map((key) => {
    if (!windowKeys.includes(key)) return <Field key={key} path={[...toPath(path), key]} />
    return key === windowKeys[0] && <TimeWindowField key={key} path={path} />
  })
}

function Shaped({ bound, ...options }: Props): ReactNode {
  const { path, spec } = bound
  switch (spec.type) {
    case 'group':
      return <Fields path={path} />
    case 'variants':
      return (
        <>
          <VariantPicker path={path} label={spec.label} help={spec.help} />
          <Fields path={path} />
        </>
      )
    case 'either':
      return <EitherField bound={{ ...bound, spec }} {...options} />
    case 'list':
      return <ListField bound={{ ...bound, spec }} {...options} />
    case 'data':
      return <SeriesInput path={path} label={spec.label} help={spec.help} />
    default:
      return <PlainField bound={bound} {...options} />
  }
}

function PlainField({ bound, placeholder, multiline, stacked = multiline }: Props): ReactNode {
  const { label, help } = bound.spec
  return (
    <Row label={label} help={help} path={bound.path} fault={useFault([bound.path], false)} stacked={stacked}>
      {(props) => <Control {...props} bound={bound} placeholder={placeholder} multiline={multiline} />}
    </Row>
  )
}

function EitherField({ bound, ...options }: Props<'either'>): ReactNode {
  const member = bind(bound.path, bound.spec.pick(useValue(bound.path)))
  const isWord = member.spec.type === 'choice' && Object.keys(member.spec.options).length === 1
  const repeatsLabel = member.spec.type === 'number' && member.spec.label === bound.spec.label
  const fault = useFault([bound.path], false)
  if (options.keepShape)
    return <Shaped bound={repeatsLabel ? bind(member.path, member.input, bound.spec) : member} {...options} />
  return (
    <>
      <EitherPicker bound={bound} shapes={options.shapes} convert={options.convert} />
      {isWord ? (
        <Fault>{fault}</Fault>
      ) : (
        <div className={repeatsLabel ? 'continued' : 'nested'}>
          <Shaped bound={member} {...options} />
        </div>
      )}
    </>
  )
}

function ListField({ bound, index, newRow, ordered, derived, placeholder }: Props<'list'>): ReactNode {
  const item = specOf(bound.spec.item)
  const choices = choicesOf(bound.spec)
  if (choices) return <ChoiceSet bound={bound} choices={choices} />
  if (isPlain(item)) return <NumberList bound={bound} index={index} />
  if (item.type === 'list') return <NumberGrid bound={bound} row={item} />
  if (fitsTable(bound.spec.item))
    return <EditableTable bound={bound} newRow={newRow} ordered={ordered} derived={derived} placeholder={placeholder} />
  return <Cards bound={bound} newRow={newRow} ordered={ordered} />
}

function ChoiceSet({ bound: { path, spec }, choices }: Props & { choices: Record<string, string> }): ReactNode {
  const chosen = useValue<string[] | null>(path) ?? []
  return (
    <Row stacked label={spec.label} help={spec.help} fault={useFault([path], true)}>
      <Toggles
        label={spec.label}
        options={Object.entries(choices)}
        chosen={chosen}
        onChange={(next) => setValue(path, next)}
      />
    </Row>
  )
}

/** A list whose items are too rich for a table's rows. */
function Cards({ bound, ...options }: { bound: Bound<'list'> } & ListOptions): ReactNode {
  const { path, spec } = bound
  const rows = useRows(bound)
  return (
    <>
      <Row
        stacked
        label={spec.label}
        help={spec.help}
        fault={useFault([path], false)}
        actions={<AddRow bound={bound} {...options} />}
      >
        {rows.length === 0 && <div className="empty-list">None</div>}
      </Row>
      {rows.map((_, i) => (
        <fieldset key={itemName(bound, i)} className="item-card" aria-label={itemName(bound, i)}>
          <Group justify="space-between">
            <span className="caption">{itemName(bound, i)}</span>
            <RowActions bound={bound} i={i} {...options} />
          </Group>
          <Field path={[...path, i]} />
        </fieldset>
      ))}
    </>
  )
}
