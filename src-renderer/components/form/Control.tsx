import { Switch } from '@mantine/core'
import { setValue, useValue } from '@renderer/state/project'
import { type Spec, specOf } from '@shared/schema/field'
import type { ReactNode } from 'react'
import { Entry } from './Entry'
import { Picker } from './Picker'
import type { ControlProps } from './Row'
import type { Bound } from './use-input'

interface Props extends Partial<ControlProps> {
  bound: Bound
  cell?: boolean
  multiline?: boolean
  placeholder?: string
}

export function isPlain({ type }: Spec): boolean {
  return type === 'number' || type === 'text' || type === 'flag' || type === 'choice'
}

/** The bare control of a number, a text, a flag or a choice. */
export function Control({ bound, cell, multiline, placeholder, ...rest }: Props): ReactNode {
  const { path, spec } = bound
  const value = useValue(path)
  const named = rest.id ? rest : { 'aria-label': spec.label }
  if (spec.type === 'flag') {
    return <Switch {...named} checked={value === true} onChange={({ target }) => setValue(path, target.checked)} />
  }
  if (spec.type === 'number' && spec.among) {
    const options = Object.fromEntries(
      spec.among.map((number, i) => [number, spec.names?.[i] ?? `${number} ${spec.unit}`]),
    )
    const choose = (next: string): void => setValue(path, Number(next))
    return <Picker {...rest} label={spec.label} options={options} value={String(value)} onChange={choose} room={0} />
  }
  if (spec.type !== 'choice') {
    return <Entry {...named} bound={bound} cell={cell} multiline={multiline} placeholder={placeholder} />
  }
  return (
    <Picker
      {...rest}
      label={spec.label}
      options={spec.nullable ? { '': placeholder ?? 'None', ...spec.options } : spec.options}
      value={(value as string | null) ?? ''}
      onChange={(next) => setValue(path, next === '' ? null : next)}
      room={cell ? 0 : undefined}
    />
  )
}

/** The options of a list that is a set of choices. */
export function choicesOf(spec: Spec): Record<string, string> | null {
  const item = spec.type === 'list' ? specOf(spec.item) : null
  return item?.type === 'choice' ? item.options : null
}
