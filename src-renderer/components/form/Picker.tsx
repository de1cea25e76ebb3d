import { NativeSelect, SegmentedControl } from '@mantine/core'
import type { ReactNode } from 'react'
import type { ControlProps } from './Row'

interface PickerProps<K extends string> extends Partial<ControlProps> {
  label: string
  options: Partial<Record<K, string>>
  value: K
  onChange: (value: K) => void
  /** The letters that fit side by side; more make a drop-down list. */
  room?: number
}

/** One of a few options. */
export function Picker<K extends string>({
  label,
  options,
  value,
  onChange,
  room = 20,
  ...rest
}: PickerProps<K>): ReactNode {
  const data = Object.entries<string | undefined>(options).map(([key, text = key]) => ({ value: key, label: text }))
  const width = data.reduce((sum, option) => sum + option.label.length + 2, 0)
  const shared = { ...rest, 'aria-label': label, data, value: value as string }
  if (data.length > 1 && width <= room + 4) {
    return <SegmentedControl {...shared} fullWidth onChange={(next) => onChange(next as K)} />
  }
  return <NativeSelect {...shared} onChange={({ target }) => onChange(target.value as K)} />
}
