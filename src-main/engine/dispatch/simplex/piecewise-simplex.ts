/**
 * A small dense linear program, in which every variable and every row has a concave, piecewise linear gain:
 *
 *   maximize Σ gain[j](x[j]) + Σ gain[i](y[i]),    y = y₀ + A·x + a·s
 *
 * A bound is where a gain ends. `maximize` is the primal simplex method from x = 0, which must be possible, and
 * `sweep` is the parametric dual method, which follows the optimum as s rises. A corner that is only passed costs no
 * pivot (Fourer, A simplex algorithm for piecewise-linear programming I, Mathematical Programming 33, 1985).
 *
 * The program is written here, straight into the memory of the kernel in src-wasm/ that solves it.
 */
import { instantiate, kernelMemory, pagesFor } from '@engine/base/kernel'
import { KERNEL_BASE64 } from './kernel-bytes'
import * as layout from './layout'

/** The column of s. */
export const PARAMETER = 0

const INFINITY = Number.POSITIVE_INFINITY
/** A variable with less room is left out. */
const LEAST_RANGE = 1e-7
// As indices of numbers.
const FIRST_VALUE = layout.FIRST_VALUE / 8
const FIRST_PIECE = layout.FIRST_PIECE / 4
const COLUMN_GAINS = layout.COLUMN_GAINS / 8
const COLUMN_GAIN_SIZE = layout.COLUMN_GAIN_SIZE / 8
const ROW_GAINS = layout.ROW_GAINS / 8
const ROW_GAIN_SIZE = layout.ROW_GAIN_SIZE / 8
const FIRST_TABLE = layout.FIRST_TABLE / 8
const GAIN = layout.GAIN / 8
const PARAMETER_VALUE = layout.PARAMETER_VALUE / 8
const PATH_END = layout.PATH_END / 4
/** Where the caller's part of `numbers` starts. */
export const FREE = layout.FREE / 8

/** Places are in bytes. */
interface Kernel {
  maximize: (rows: number, columns: number, width: number) => void
  sweep: (...sizesAndPlaces: number[]) => number
  follow: (path: number, end: number, columns: number) => void
}

export class PiecewiseSimplex {
  /** The whole memory: the rows' coefficients, and the caller's curves and paths. `makeRoom` replaces it. */
  numbers = new Float64Array(0)
  /** The solution: each variable by its column, and 0 at `PARAMETER`. */
  values = new Float64Array(0)
  rows = 0
  /** With `PARAMETER`. */
  columns = 1
  private integers = new Int32Array(0)
  private readonly memory = kernelMemory(layout.FREE)
  private readonly kernel: Kernel
  private width = 0

  constructor() {
    this.kernel = instantiate<Kernel>(KERNEL_BASE64, this.memory)
    this.view()
    for (let j = 0; j < layout.MOST_COLUMNS; j++)
      this.numbers.set([INFINITY, 0, 0, 0, -INFINITY], COLUMN_GAINS + j * COLUMN_GAIN_SIZE - 2)
    for (let i = 0; i < layout.MOST_ROWS; i++) this.numbers[ROW_GAINS + i * ROW_GAIN_SIZE - 1] = -INFINITY
  }

  /** A smaller gain for each unit is none. */
  set leastRate(rate: number) {
    this.numbers[layout.LEAST_RATE / 8] = rate
  }

  /** The value of s for `maximize` and `follow`, and the one at which `sweep` ends. */
  get parameter(): number {
    return this.numbers[PARAMETER_VALUE]
  }

  set parameter(s: number) {
    this.numbers[PARAMETER_VALUE] = s
  }

  /** What the solution gains over x = 0. After `follow`, that is over x = 0 at s = 0. */
  get gain(): number {
    return this.numbers[GAIN]
  }

  /** Where the last sweep's path ends, or 0 if it has none that is whole. */
  get pathEnd(): number {
    return this.integers[PATH_END] >> 3
  }

  makeRoom(numbers: number): void {
    if (numbers <= this.numbers.length) return
    this.memory.grow(pagesFor(8 * (numbers - this.numbers.length)) + 16)
    this.view()
  }

  /** The rows stay, for variables that come in the same order. */
  clearVariables(): void {
    this.columns = 1
  }

  /** A variable from 0 to `most`. Returns its column, or 0 if it is left out. */
  addVariable(most: number, gainPerUnit: number): number {
    if (most <= LEAST_RANGE) return 0
    const at = COLUMN_GAINS + this.columns * COLUMN_GAIN_SIZE
    this.numbers[at] = gainPerUnit
    this.numbers[at + 1] = most
    return this.columns++
  }

  /** Call it between the last variable and the first of at most so many rows. */
  clearRows(mostRows: number): void {
    const { columns } = this
    if (mostRows >= layout.MOST_ROWS || columns > layout.MOST_COLUMNS) throw new Error('A linear program is too large.')
    this.numbers.fill(0, FIRST_TABLE, FIRST_TABLE + this.rows * this.width)
    this.rows = 0
    this.width = columns <= 6 ? 6 : columns <= 12 ? (columns + 1) & ~1 : (columns + 3) & ~3
  }

  /** A row from 0 that may not exceed `most`. Returns the place in `numbers` of its coefficients, which are all 0. */
  addRow(most: number): number {
    const row = this.rows++
    const at = ROW_GAINS + row * ROW_GAIN_SIZE
    this.numbers[at] = 0
    this.numbers[at + 2] = -INFINITY
    this.setPieces(row, at)
    this.setLimit(row, 0, most)
    return FIRST_TABLE + row * this.width
  }

  setLimit(row: number, start: number, most: number): void {
    this.numbers[FIRST_VALUE + row] = start
    this.numbers[ROW_GAINS + row * ROW_GAIN_SIZE + 1] = most
  }

  /** Gives a row a gain of up to three pieces in place of its limit: slopes and upper ends in turn, up to `end`. */
  setCurve(row: number, start: number, pieces: Float64Array, end: number, weight: number): void {
    const { numbers } = this
    const at = ROW_GAINS + row * ROW_GAIN_SIZE
    for (let k = 0; k < end; k += 2) {
      numbers[at + k] = weight * pieces[k]
      numbers[at + k + 1] = pieces[k + 1]
    }
    numbers[at + end] = -INFINITY
    numbers[FIRST_VALUE + row] = start
  }

  /** The same with the pieces from `at` in `numbers`. The number before them is −∞, and the last end is +∞. */
  setPieces(row: number, at: number): void {
    this.integers[FIRST_PIECE + 2 * row] = 8 * at
  }

  maximize(): void {
    this.kernel.maximize(this.rows, this.columns, 8 * this.width)
  }

  /**
   * Raises s from 0. Writes the pieces of the optimum as a function of s to `numbers` from `from`, short of
   * `limit`, and returns where they end. Unless `path` is 0, the solutions on the way go there, short of `pathLimit`.
   */
  sweep(from: number, limit: number, path: number, pathLimit: number): number {
    const { rows, columns, width } = this
    return this.kernel.sweep(rows, columns, 8 * width, 8 * from, 8 * limit, 8 * path, 8 * pathLimit) >> 3
  }

  /** Solves a program that was swept, and had so many columns, by reading its path. */
  follow(path: number, end: number, columns: number): void {
    this.kernel.follow(8 * path, 8 * end, columns)
  }

  private view(): void {
    const { buffer } = this.memory
    this.numbers = new Float64Array(buffer)
    this.integers = new Int32Array(buffer)
    this.values = new Float64Array(buffer, layout.SOLUTION, layout.MOST_COLUMNS)
  }
}
