/**
 * Formulas as JavaScript over the array of cells `c`, in column `p`, with `n` installs. The code holds only numbers
 * and the words of this file: a row becomes its position, and text becomes NaN.
 */
import { type Expression, type Reference, referencesIn } from './formula'
import type { Layout } from './layout'

type Template = (...operands: string[]) => string

const infix =
  (operator: string): Template =>
  (a, b) =>
    `(${a}${operator}${b})`
const test =
  (operator: string): Template =>
  (...operands) =>
    `(${operands.join(operator)}?1:0)`

const PLAIN: Record<string, Template> = {
  '+': infix('+'),
  '-': infix('-'),
  '*': infix('*'),
  '/': infix('/'),
  '^': infix('**'),
  '=': test('==='),
  '<': test('<'),
  '<=': test('<='),
  '>': test('>'),
  '>=': test('>='),
  AND: test('&&'),
  OR: test('||'),
  NEGATE: (a) => `(-${a})`,
  IF: (condition, yes, no) => `(${condition}?${yes}:${no})`,
  ABS: (a) => `Math.abs(${a})`,
  INT: (a) => `Math.floor(${a})`,
  MOD: (a, b) => `(${a}-${b}*Math.floor(${a}/${b}))`,
  ROUND: (a, digits) => `(Math.round(${a}*10**${digits})/10**${digits})`,
  MIN: (...operands) => `Math.min(${operands})`,
  MAX: (...operands) => `Math.max(${operands})`,
  SUM: (...operands) => `(${operands.join('+')})`,
}

/** Functions of whole rows, as a start, a step and a result. As in Excel, the last three skip text. */
const FOLDS: Record<string, (...operands: string[]) => [string, string, string]> = {
  SUM: (a) => ['0', `s+=${a}`, 's'],
  SUMPRODUCT: (...factors) => ['0', `s+=${factors.join('*')}`, 's'],
  SUMIF: (keys, key, values) => ['0', `if(${keys}===${key})s+=${values}`, 's'],
  MIN: (a) => ['Infinity', `if(${a}<s)s=${a}`, 's===Infinity?0:s'],
  MAX: (a) => ['-Infinity', `if(${a}>s)s=${a}`, 's===-Infinity?0:s'],
  AVERAGE: (a) => ['0,k=0', `if(${a}===${a}){s+=${a};k++}`, 's/k'],
}

export class Emitter {
  /** The functions that the code calls. */
  readonly helpers: string[] = []

  constructor(private readonly layout: Layout) {}

  cell(row: number, column: string): string {
    const { rows, starts, installStep } = this.layout
    if (rows[row].cells === undefined) throw new Error(`The model's row "${rows[row].label}" has no columns.`)
    return `c[${starts[row]}+${rows[row].byInstall ? `${installStep}*` : ''}(${column})]`
  }

  columnsOf(row: number): string {
    return this.layout.rows[row].byInstall ? 'n' : String(this.layout.periods)
  }

  code(expression: Expression): string {
    if (expression.kind === 'number') return String(expression.value)
    if (expression.kind === 'text') return 'NaN'
    if (expression.kind === 'reference') return this.reference(expression)
    const { name, operands } = expression
    const [first, second] = operands
    const rowOf = (operand: Expression): number => this.layout.indexOf(referencesIn(operand)[0].first)
    if (name === 'INDEX') return this.cell(rowOf(first), `(${this.code(second)}|0)-1`)
    if (name === 'IRR') return `irr(${operands.map((operand) => this.layout.starts[rowOf(operand)])})`
    const range = name === 'SUMPRODUCT' ? referencesIn(first).find(isRange) : name in FOLDS && isRange(first) && first
    const codes = operands.map((operand) => this.code(operand))
    const template = range ? FOLDS[name] : PLAIN[name]
    if (!template) throw new Error(`The model cannot work out ${name}.`)
    if (!range) return PLAIN[name](...codes)
    const [start, step, result] = FOLDS[name](...codes)
    const end = range.span === 'before' ? 'p' : this.columnsOf(rowOf(range))
    const helper = `f${this.helpers.length}`
    this.helpers.push(`function ${helper}(c,n,p){let s=${start};for(let i=0;i<${end};i++){${step}}return ${result}}`)
    return `${helper}(c,n,p)`
  }

  /** A whole row of `SPREAD(amounts, shares)`: each amount is shared out over the columns from its own. */
  spread(row: number, operands: Expression[]): string {
    const [amounts, shares] = operands.map((operand) => this.layout.indexOf(referencesIn(operand)[0].first))
    const { periods } = this.layout
    const share = `for(let i=p;i<${periods};i++)${this.cell(row, 'i')}+=a*${this.cell(shares, 'i-p')}`
    return `for(p=${periods - 1};p>=0;p--){${this.cell(row, 'p')}=0;const a=${this.cell(amounts, 'p')};if(a!==0)${share}}`
  }

  /** What runs down a column becomes its sum, since only `SUM` takes it. */
  private reference(reference: Reference): string {
    const { span, at } = reference
    const column = span === 'beside' ? `p+${at}` : span === 'column' ? String(at) : 'i'
    const cells = this.layout.spanned(reference).map((row) => (span === 'value' ? `c[${row}]` : this.cell(row, column)))
    return cells.length > 1 ? `(${cells.join('+')})` : cells[0]
  }
}

function isRange(expression: Expression): expression is Reference {
  return expression.kind === 'reference' && (expression.span === 'row' || expression.span === 'before')
}
