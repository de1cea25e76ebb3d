/**
 * What the pass backwards leaves for the pass forwards: a stack with each stage's curve, which is the worth of stored
 * energy at its start, and its path, which is its best solution for every state of charge.
 */
import { FREE, PiecewiseSimplex } from '@engine/dispatch/simplex/piecewise-simplex'
import type { Stage } from './stage'

/** Numbers in one curve. */
const CURVE_ROOM = 1024
/** Numbers in all paths. A stage whose path does not fit is solved again. */
const PATH_ROOM = 3e6
/** More than two points of the longest path. */
const PATH_MARGIN = 4096
const CURVES = FREE + PATH_ROOM + PATH_MARGIN

export class Sweeps {
  readonly simplex = new PiecewiseSimplex()
  private top = 0
  private curves = new Int32Array(0)
  /** Where each stage's path ends, and its notes: its number of columns, whether it is loose, and its columns. */
  private paths = new Int32Array(0)
  private noteEnds = new Int32Array(0)
  private readonly notes: number[] = []
  private curveEnd = 0
  private flatness = 0

  /** The top stage's, as a place in the simplex's numbers. */
  get curve(): number {
    return this.curves[this.top]
  }

  /**
   * Starts from a horizon beyond which each unit of energy, up to `capacity`, is worth `endValue`. Pieces are joined where that lowers a curve by less
   * than `flatness` times the capacity.
   */
  begin(mostStages: number, flatness: number, endValue: number, capacity: number): void {
    this.flatness = flatness
    if (this.curves.length < mostStages + 3) {
      this.curves = new Int32Array(2 * mostStages + 3)
      this.paths = new Int32Array(2 * mostStages + 3)
      this.noteEnds = new Int32Array(2 * mostStages + 3)
    }
    this.simplex.makeRoom(CURVES + 2 * CURVE_ROOM)
    this.top = 0
    this.paths[0] = FREE
    this.simplex.numbers[CURVES + 2] = endValue
    this.simplex.numbers[CURVES + 3] = capacity
    this.close(CURVES + 2, CURVES + (endValue > 0 ? 4 : 2))
  }

  /** Sweeps the program that has been built. */
  push(stage: Stage, withPath: boolean): void {
    const { simplex, notes } = this
    const from = this.curveEnd + 2
    simplex.parameter = stage.capacity
    const to = simplex.sweep(from, from + CURVE_ROOM, withPath ? this.paths[this.top] : 0, FREE + PATH_ROOM)
    this.close(from, this.flatten(from, to))
    if (simplex.pathEnd === 0) return
    const at = this.noteEnds[this.top]
    notes[at] = simplex.columns
    notes[at + 1] = stage.isLoose ? 1 : 0
    this.noteEnds[this.top] = stage.noteColumns(notes, at + 2)
    this.paths[this.top] = simplex.pathEnd
  }

  pushWorthless(): void {
    this.close(this.curveEnd + 2, this.curveEnd + 2)
  }

  pop(): void {
    this.top--
  }

  /** Solves the stage that was popped last by its path, at the simplex's parameter. False if it has none. */
  follow(stage: Stage): boolean {
    const { top, paths, notes } = this
    if (paths[top + 1] === paths[top]) return false
    const at = this.noteEnds[top]
    stage.isLoose = notes[at + 1] === 1
    stage.takeColumns(notes, at + 2)
    this.simplex.follow(paths[top], paths[top + 1], notes[at])
    return true
  }

  /** What that solution gains over doing nothing with the energy that is stored. */
  followedGain(): number {
    return this.simplex.gain - this.worthOf(this.simplex.parameter)
  }

  /** By the top stage's curve. */
  worthOf(stored: number): number {
    const { numbers } = this.simplex
    let worth = 0
    for (let at = this.curve, low = 0; low < stored; low = numbers[at + 1], at += 2)
      worth += numbers[at] * (Math.min(stored, numbers[at + 1]) - low)
    return worth
  }

  private close(from: number, to: number): void {
    const pieces = this.simplex.numbers
    let end = to
    // What the cells cannot hold any more is lost, and worth nothing.
    if (end === from || pieces[end - 2] > 0) {
      pieces[end] = 0
      end += 2
    }
    pieces[from - 1] = Number.NEGATIVE_INFINITY
    pieces[end - 1] = Number.POSITIVE_INFINITY
    this.curves[++this.top] = from
    this.paths[this.top] = this.paths[this.top - 1]
    this.noteEnds[this.top] = this.noteEnds[this.top - 1]
    this.curveEnd = end
    this.simplex.makeRoom(end + 2 * CURVE_ROOM)
  }

  /** Returns the curve's new end. */
  private flatten(from: number, to: number): number {
    const pieces = this.simplex.numbers
    const flatness = this.flatness * pieces[to - 1]
    let last = from
    let low = 0
    for (let at = from + 2; at < to; at += 2) {
      const first = pieces[last + 1] - low
      const second = pieces[at + 1] - pieces[last + 1]
      const fall = (pieces[last] - pieces[at]) * second
      if (fall * first < flatness * (first + second)) pieces[last] -= fall / (first + second)
      else {
        low = pieces[last + 1]
        last += 2
        pieces[last] = pieces[at]
      }
      pieces[last + 1] = pieces[at + 1]
    }
    return last + 2
  }
}

let sweeps: Sweeps | undefined

/** Planning never pauses, and the memory is large. */
export function sweepsOfThread(): Sweeps {
  sweeps ??= new Sweeps()
  return sweeps
}
