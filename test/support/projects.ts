import { inlineRunner } from '@main/jobs/runner'
import { createService } from '@main/service'
import { parseProject } from '@shared/schema/parse'
import { expect } from 'vitest'

export const projectWith = (fields) => parseProject({ format: 1, ...fields })

/** The service on the test's own thread, without a network. */
export const testService = (host = {}) =>
  createService({
    runner: inlineRunner(),
    host: { fetch: () => Promise.reject(new Error('No network in tests.')), ...host },
  })

/** A typical year of hourly values from `valueAt(hourOfDay, dayOfYear)`. */
export function hourlyYear(valueAt) {
  const values = []
  for (let hour = 0; hour < 8760; hour++) values.push(valueAt(hour % 24, Math.floor(hour / 24)))
  return { values }
}

/** A PV plant with half a sine wave of output from 06:00 to 18:00, and `nightKw` otherwise. */
export function sinePv(peakKw, nightKw = 0) {
  const series = hourlyYear((hour) =>
    hour > 6 && hour < 18 ? peakKw * Math.sin(((hour - 6) * Math.PI) / 12) : nightKw,
  )
  return { peakKw, source: { kind: 'profile', series } }
}

export function expectWithin(actual, expected, relative, what = 'value') {
  expect(Math.abs(actual - expected), `${what}: ${actual} against ${expected}`).toBeLessThanOrEqual(
    relative * Math.abs(expected),
  )
}
