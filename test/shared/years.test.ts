import { firstYearMonthDays } from '@shared/model/years'
import { expect, test } from 'vitest'

test.each([
  [2028, 1, 29],
  [2028, 2, 29],
  [2028, 3, 28],
  [2027, 2, 28],
  [2027, 3, 29],
])('a first year from %i-%i has a February of %i days', (startYear, startMonth, days) => {
  expect(firstYearMonthDays({ startYear, startMonth })).toEqual([31, days, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
})
