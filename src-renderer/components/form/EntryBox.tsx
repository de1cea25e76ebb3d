import { type Input, specOf } from '@shared/schema/field'
import { shownAs, type Units } from '@shared/units'
import { type ChangeEvent, type ComponentProps, type ReactNode, useLayoutEffect, useRef, useState } from 'react'
import { decimalMark, isGrouped, numberText, readEntry } from './number-text'
import { splitUnit } from './typed-units'

const DECIMAL = decimalMark()

export type EntryValue = number | string | null | undefined

export interface BoxOptions
  extends Pick<ComponentProps<'input'>, 'id' | 'aria-label' | 'aria-describedby' | 'placeholder'> {
  /** In a table, whose header has the unit. */
  cell?: boolean
  multiline?: boolean
}

interface BoxProps extends BoxOptions {
  input: Input
  units: Units
  value: EntryValue
  /** Text that could not be taken, shown in place of the value. */
  rejected?: string
  invalid: boolean
  /** The value is a placeholder. */
  proposed?: boolean
  'data-path'?: string
  onValue: (value: EntryValue) => void
  onReject: (text: string, fault: string) => void
  /** Esc gives back the value that the box had when it was entered. */
  onRestore: (value: EntryValue) => void
}

/** Text as it was typed. It shows for as long as the value is the one that it gave. */
interface Typed {
  text: string
  value: unknown
  note?: string
}

/** The box of a number or a text. Each keystroke gives a value or a fault. */
export function EntryBox(props: BoxProps): ReactNode {
  const { input, units: plantUnits, value, rejected, invalid, cell, multiline, placeholder, ...others } = props
  const { proposed, onValue, onReject, onRestore, ...rest } = others
  const spec = specOf(input)
  const [typed, setTyped] = useState<Typed | null>(null)
  // The plant's units follow its size, and must not change under the digits of that size.
  const [atFocus, setAtFocus] = useState<{ value: EntryValue; units: Units } | null>(null)
  const element = useRef<HTMLInputElement>(null)
  const focused = atFocus !== null
  const units = atFocus?.units ?? plantUnits
  const isNumber = spec.type === 'number'

  // Grouping goes while editing: "10,000" less a digit would be ten.
  const grouped = !focused && isGrouped(spec)
  const settled = typeof value === 'number' ? numberText(value, spec, grouped, undefined, units) : (value ?? '')
  const own = rejected === undefined && typed?.value === value ? typed : null
  const text = rejected ?? (focused && own ? own.text : settled)
  const unit = cell || splitUnit(text)[1] ? '' : shownAs(spec, units).unit

  useLayoutEffect(() => {
    if (focused && isNumber) element.current?.select()
  }, [focused, isNumber])

  function change({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void {
    const entry = readEntry(target.value, input, DECIMAL, undefined, units)
    setTyped('fault' in entry ? null : { text: target.value, ...entry })
    if ('fault' in entry) onReject(target.value, entry.fault)
    else onValue(entry.value as EntryValue)
  }

  const shared = {
    ...rest,
    value: text,
    onChange: change,
    placeholder: placeholder ?? (spec.nullable ? (spec.empty ?? 'None') : undefined),
    'aria-invalid': invalid,
    onFocus: (): void => {
      setTyped(null)
      setAtFocus({ value, units: plantUnits })
    },
    onBlur: (): void => setAtFocus(null),
  }
  if (multiline) return <textarea className="entry" rows={4} {...shared} />
  return (
    <>
      <label
        className="entry"
        data-cell={cell || undefined}
        data-invalid={invalid || undefined}
        data-proposed={proposed || undefined}
        title={own?.note}
      >
        <input
          {...shared}
          ref={element}
          data-number={isNumber || undefined}
          data-date={spec.unit === 'month' || undefined}
          autoComplete="off"
          spellCheck={false}
          onKeyDown={({ key }) => {
            if (key !== 'Escape' || !atFocus) return
            setTyped(null)
            onRestore(atFocus.value)
          }}
        />
        {unit && <span className="entry-unit" data-unit={unit} />}
      </label>
      {own?.note && (!cell || focused) && <div className="entry-note">{own.note}</div>}
    </>
  )
}
