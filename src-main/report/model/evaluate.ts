/**
 * Works out the cells that only the workbook has, such as its checks, which hold text. An error is NaN, and an empty
 * cell `null`.
 */
import type { Expression, Reference } from '@engine/finance/graph/formula'
import { irrRoots, Timing } from '@engine/finance/returns'
import { sum } from '@shared/lists'

export type Value = number | string | null
type Operand = Value | Value[]

function numberOf(operand: Operand): number {
  return typeof operand === 'number' ? operand : operand === null ? 0 : Number.NaN
}

function cellsOf(operand: Operand): Value[] {
  return Array.isArray(operand) ? operand : [operand]
}

/** As in Excel, functions over ranges skip text and empty cells. */
function numbersIn(...operands: Operand[]): number[] {
  return operands.flatMap(cellsOf).filter((value) => typeof value === 'number')
}

function nearestRoot(flow: number[], guess: number, timing?: Timing): number {
  return irrRoots(flow, timing).sort((a, b) => Math.abs(a - guess) - Math.abs(b - guess))[0] ?? Number.NaN
}

/** The dates may repeat, and come in any order. */
function xirr(flow: number[], dates: number[], guess: number): number {
  const days = [...new Set(dates)].sort((a, b) => a - b)
  const amounts = days.map((day) => sum(flow.filter((_, i) => dates[i] === day)))
  return nearestRoot(amounts, guess, new Timing(days, 365))
}

type Operation = (...operands: Operand[]) => Operand

/** On ranges it works cell by cell, as it does within SUMPRODUCT. */
function numeric(operate: (a: number, b: number) => number | boolean): Operation {
  const once = (left: Operand, right: Operand): number => {
    const [a, b] = [numberOf(left), numberOf(right)]
    const result = Number(operate(a, b))
    return Number.isFinite(a + b + result) ? result : Number.NaN
  }
  const at = (operand: Operand, i: number): Value => (Array.isArray(operand) ? operand[i] : operand)
  return (a, b) => [a, b].find(Array.isArray)?.map((_, i) => once(at(a, i), at(b, i))) ?? once(a, b)
}

/** All are in both Excel 2016 and LibreOffice. */
const OPERATIONS: Record<string, Operation> = {
  '=': (a, b) => Number((a ?? 0) === (b ?? 0)),
  '<': numeric((a, b) => a < b),
  '<=': numeric((a, b) => a <= b),
  '>': numeric((a, b) => a > b),
  '+': numeric((a, b) => a + b),
  '-': numeric((a, b) => a - b),
  '*': numeric((a, b) => a * b),
  '/': numeric((a, b) => a / b),
  '^': numeric((a, b) => a ** b),
  NEGATE: (value) => -numberOf(value),
  IF: (condition, yes, no) => (Number.isNaN(condition) ? Number.NaN : condition ? yes : no),
  IFERROR: (value, fallback) => (Number.isNaN(value) ? fallback : value),
  AND: (...conditions) => Math.min(...conditions.map(numberOf)),
  ABS: (value) => Math.abs(numberOf(value)),
  SIGN: (value) => Math.sign(numberOf(value)),
  ROUND: (value, digits) => Number(numberOf(value).toFixed(numberOf(digits))),
  MIN: (...operands) => Math.min(...numbersIn(...operands)),
  MAX: (...operands) => Math.max(...numbersIn(...operands)),
  SUMPRODUCT: (...ranges) => sum(numbersIn(ranges.reduce((a, b) => OPERATIONS['*'](a, b)))),
  COUNTIF: (range, wanted) => cellsOf(range).filter((value) => value === wanted).length,
  XIRR: (flow, dates, guess) => xirr(numbersIn(flow), numbersIn(dates), numberOf(guess)),
  IRR: (flow, guess) => nearestRoot(numbersIn(flow), numberOf(guess)),
}

export function evaluate(expression: Expression, lookUp: (reference: Reference) => Operand): Operand {
  if (expression.kind === 'reference') return lookUp(expression)
  if (expression.kind !== 'call') return expression.value
  const operation = OPERATIONS[expression.name]
  if (!operation) throw new Error(`The workbook cannot work out ${expression.name}.`)
  return operation(...expression.operands.map((operand) => evaluate(operand, lookUp)))
}
