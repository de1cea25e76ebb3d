import { InputError } from '@shared/errors'
import { listInputs } from '@shared/schema/describe'
import { parseProject } from '@shared/schema/parse'
import { expect, test } from 'vitest'
import { projectWith, sinePv } from '../support/projects'

const pv = sinePv(100)

test.each([
  [
    { pv: { ...pv, degradation: 5 } },
    /^Yearly degradation \(pv\.degradation\): Enter 0% to 20% \(0 to 0\.2 in a project file\)\.$/,
  ],
  [{ site: { startYear: 1800 } }, /site\.startYear.*from 1990 to 2100/],
  [{ storage: { blockKwh: -1 } }, /storage\.blockKwh.* to 1,000,000\.$/],
  [{ site: { years: 51 } }, /site\.years.*whole number from 1 to 50/],
  [{ site: { timeZone: 'Mars/Olympus' } }, /site\.timeZone.*"Mars\/Olympus" is not a known time zone/],
  [{ grid: { exportKw: '5000' } }, /grid\.exportKw.*Enter a number/],
  [
    { storage: { plan: [{ month: 0, blocks: 1, colour: 'red' }] } },
    /^storage\.plan\[0\]\.colour: This field is unknown/,
  ],
  [{ storage: { plan: [{ month: 0 }] } }, /storage\.plan\[0\]\.blocks/],
  [{ storage: { plan: [{ month: 300, blocks: 1 }] } }, /storage\.plan\[0\]\.month.*last month is 299/],
  [{ storage: { powerKw: 'big' } }, /storage\.powerKw/],
  [{ dispatch: { kind: 'magic' } }, /dispatch\.kind.*schedule/],
  [{ dispatch: { kind: 'schedule', hour: 3 } }, /^dispatch\.hour: This field is unknown/],
  [{ pv: null, storage: null }, /solar, storage or both/],
  [{ format: 2 }, /format 2, from a newer Sunledger/],
])('a fault is named with its field and remedy (%#)', (fields, message) => {
  const parse = () => projectWith({ pv, ...fields })
  expect(parse).toThrow(InputError)
  expect(parse).toThrow(message)
})

test.each([null, [], 'text', {}])('%j is not a project', (raw) => {
  expect(() => parseProject(raw)).toThrow(/not a Sunledger project/)
})

test('a variant without its kind is known by its fields', () => {
  expect(projectWith({ pv, dispatch: { dischargeHour: 18 } }).dispatch).toMatchObject({
    kind: 'schedule',
    dischargeHour: 18,
  })
})

test('a parsed project parses to itself', () => {
  const project = projectWith({ pv })
  expect(parseProject(JSON.parse(JSON.stringify(project)))).toEqual(project)
})

test('inputs are listed with their groups, and a series as one', () => {
  const inputs = listInputs(projectWith({ pv, storage: { plan: [{ month: 12, blocks: 3 }] } }))
  const at = (path) => inputs.find((input) => input.path.join('.') === path)
  expect(at('storage.plan.0.blocks')).toMatchObject({
    within: ['Storage', 'Install 1'],
    value: 3,
    spec: { label: 'Blocks' },
  })
  expect(at('pv.source.series').spec.type).toBe('data')
})
