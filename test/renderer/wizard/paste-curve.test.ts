import { cellsOf } from '@renderer/components/form/paste'
import { pasteCurve } from '@renderer/wizard/wind/paste-curve'
import { expect, test } from 'vitest'

const pasted = (text) => pasteCurve(cellsOf(text), '.')

test.each([
  '3\t50\n7.5\t1500\n12\t4200\n25\t4200\n',
  'Wind speed (m/s)\tPower (kW)\tCt\n3\t50\t0.9\n7.5\t1,500\t0.8\n12\t4,200\t0.4\n25\t4,200\t0.1',
  'm/s\t3\t7,5\t12\t25\nMW\t0,05\t1,5\t4,2\t4,2',
  'v [m/s];P [W]\n3;50000\n7,5;1500000\n12;4200000\n25;4200000',
  '3 0.05\n7.5 1.5\n\n12 4.2\n25 4.2',
  'speed,kW\n3,50\n7.5,1500\n12,4200\n25,4200',
])('a curve is read in any usual layout (%#)', (text) => {
  expect(pasted(text).value.flat()).toEqual([3, 50, 7.5, 1500, 12, 4200, 25, 4200])
})

test.each([
  ['50\n1500\n4200', /two columns or two rows/],
  ['3\t50\n4\tn/a', /Point 2 has "n\/a"/],
  ['50\t3\n4200\t12', /m\/s and then kW/],
  ['mph\tkW\n7\t50\n27\t4200', /speeds in m\/s/],
])('a paste that is no curve is refused with its cause (%#)', (text, message) => {
  expect(() => pasted(text)).toThrow(message)
})
