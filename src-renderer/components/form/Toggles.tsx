import type { ReactNode } from 'react'

interface TogglesProps<T> {
  label: string
  options: [T, string][]
  chosen: readonly T[]
  onChange: (chosen: T[]) => void
}

/** Any number of a few options, kept in the options' order. */
export function Toggles<T>({ label, options, chosen, onChange }: TogglesProps<T>): ReactNode {
  const toggled = (option: T): T[] =>
    options.map(([value]) => value).filter((value) => chosen.includes(value) !== (value === option))
  return (
    <fieldset className="toggles" aria-label={label}>
      {options.map(([value, text]) => (
        <button key={text} type="button" aria-pressed={chosen.includes(value)} onClick={() => onChange(toggled(value))}>
          {text}
        </button>
      ))}
    </fieldset>
  )
}
