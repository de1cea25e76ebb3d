import { type ChangeEvent, type ComponentProps, type ReactNode, useLayoutEffect, useRef, useState } from 'react'
import { isWithin, rejectText, setValue, useProjectStore, useValue } from '../../state/project'
import { decimalMark, isGrouped, numberText, readEntry } from './number-text'
import { type Bound, useFault, useUnit } from './use-input'

const DECIMAL = decimalMark()

interface EntryProps extends Pick<ComponentProps<'input'>, 'id' | 'aria-label' | 'aria-describedby' | 'placeholder'> {
  bound: Bound
  /** In a table, whose header has the unit. */
  cell?: boolean
  multiline?: boolean
}

/** Text as it was typed. It shows for as long as the project holds the value that it gave. */
interface Typed {
  text: string
  value: unknown
  note?: string
}

/** A number or a text. Each keystroke reaches the project, or is held as rejected where the input cannot take it. */
export function Entry({ bound: { path, input, spec }, cell, multiline, placeholder, ...rest }: EntryProps): ReactNode {
  const value = useValue<number | string | null | undefined>(path)
  const rejected = useProjectStore((state) => state.rejected.find((entry) => isWithin(entry.path, path))?.text)
  const invalid = useFault([path], false) !== undefined
  const unit = useUnit(spec)
  const [typed, setTyped] = useState<Typed | null>(null)
  const [focused, setFocused] = useState(false)
  const element = useRef<HTMLInputElement>(null)
  const valueAtFocus = useRef(value)
  const isNumber = spec.type === 'number'

  // Grouping goes while editing: "10,000" less a digit would be ten.
  const settled = typeof value === 'number' ? numberText(value, spec, !focused && isGrouped(spec)) : (value ?? '')
  const own = rejected === undefined && typed?.value === value ? typed : null
  const text = rejected ?? (focused && own ? own.text : settled)

  useLayoutEffect(() => {
    if (focused && isNumber) element.current?.select()
  }, [focused, isNumber])

  function change({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void {
    const entry = readEntry(target.value, input, DECIMAL)
    setTyped('fault' in entry ? null : { text: target.value, ...entry })
    if ('fault' in entry) rejectText(path, target.value, entry.fault)
    else setValue(path, entry.value, { typing: true })
  }

  const shared = {
    ...rest,
    value: text,
    onChange: change,
    placeholder: placeholder ?? (spec.nullable ? 'None' : undefined),
    'aria-invalid': invalid,
    'data-path': path.join('.'),
    onFocus: (): void => {
      valueAtFocus.current = value
      setTyped(null)
      setFocused(true)
    },
    onBlur: (): void => setFocused(false),
  }
  if (multiline) return <textarea className="entry" rows={8} {...shared} />
  return (
    <>
      <label className="entry" data-cell={cell || undefined} data-invalid={invalid || undefined} title={own?.note}>
        <input
          {...shared}
          ref={element}
          data-number={isNumber || undefined}
          inputMode={isNumber ? 'decimal' : undefined}
          autoComplete="off"
          spellCheck={false}
          onKeyDown={({ key }) => {
            if (key !== 'Escape') return
            setTyped(null)
            setValue(path, valueAtFocus.current)
          }}
        />
        {unit && !cell && <span className="entry-unit" data-unit={unit} />}
      </label>
      {own?.note && (!cell || focused) && <div className="entry-note">{own.note}</div>}
    </>
  )
}
