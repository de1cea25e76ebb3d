import { type Input, integer } from './field'

/** A term of whole years, within the longest life. */
export function years(label: string, help: string, count: number): Input<number> {
  return integer({ label, help, unit: 'years', min: 1, max: 50, default: count })
}
