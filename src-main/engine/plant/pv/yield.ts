import type { Stepped } from '@engine/time/repeat'
import type { Site } from '@shared/schema/site'
import type { Stage } from './model'

export type Location = Pick<Site, 'latitude' | 'longitude' | 'timeZone'> & { standardOffsetMinutes: number }

/** What a source gives, on its own clock. */
export interface Yield {
  description: string
  clock: Omit<Stepped, 'values'>
  /** As in model.ts, as far as the source knows them. */
  stages: Partial<Record<Stage, ArrayLike<number>>> & { output: ArrayLike<number> }
  /** The stages are for each kWp, and not for the whole plant. */
  isSpecific: boolean
  airCelsius: ArrayLike<number> | null
  warnings: string[]
}
