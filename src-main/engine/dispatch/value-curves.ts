/**
 * What stored energy is worth at the end of each step t of a window, by dynamic programming from its end:
 *
 *   V[t−1](s) = max over x of gain[t](x) + V[t](s + x),    floor[t] ≤ s + x ≤ capacity[t]
 *
 * Each V is concave and piecewise linear, and so is the hull of each step's gain. The maximum is then their
 * sup-convolution, whose pieces are those of both, merged in order of slope (Rockafellar, Convex Analysis, 1970,
 * section 5). A curve is kept as pieces of (value per kWh, upper end) from empty to full. The hull and the
 * merge are in src-wasm/value-curves.ts.
 */
import { instantiate, pagesFor } from '@engine/base/kernel'
import { KERNEL_BASE64 } from './curve-bytes'
import * as layout from './curve-layout'
import { StepOptions, type StorageProblem } from './step-options'

const { MAX_PIECES, MAX_POINTS, MAX_STEPS, SLIVER } = layout

interface Kernel {
  begin: () => void
  stepBack: (
    back: number,
    count: number,
    idle: number,
    wakesFreely: 0 | 1,
    toll: number,
    floor: number,
    floorBefore: number,
    capacity: number,
  ) => void
}

/** Enough for most batteries, because a memory that has grown slows every typed array of the thread. */
const FIRST_PIECE_BYTES = 32e6

const memory = new WebAssembly.Memory({ initial: pagesFor(layout.PIECES + FIRST_PIECE_BYTES) })
const { begin, stepBack } = instantiate<Kernel>(KERNEL_BASE64, memory)

/** A state of charge to end with, and what each kWh up to it is worth. */
export interface EndTarget {
  level: number
  value: number
}

/** There is room for one on each thread. Its arrays are views of the kernel's memory, and are made anew if a build needs more. */
export class ValueCurves {
  /** Value and upper end in turn, for one step after the other from the last. */
  pieces!: Float64Array
  /** The corners of each step's concave hull, from the greatest charge down. */
  corners!: Float64Array
  /** For step `lastStep - back`: where its pieces start and end, and its corners start. Idle steps share them. */
  pieceStart!: Int32Array
  pieceEnd!: Int32Array
  cornerStart!: Int32Array
  /** Whether the step's options are their own hull, so that it is exact between its corners too. */
  isConcave!: Uint8Array
  /** The value of the last kWh that the cells could hold as the step starts. */
  fullValue!: Float64Array
  firstStep = 0
  lastStep = 0
  /** Set these before building: see `Horizon`. */
  endValue = 0
  endTarget: EndTarget | null = null
  impatience = 0
  private capacity = 0
  private options!: StepOptions

  constructor() {
    this.view()
  }

  /** Works back from `toDay`. With a `sunDay`, every day is expected to generate as that day does. */
  build(problem: StorageProblem, fromDay: number, toDay: number, sunDay: number): void {
    const { stepsPerDay, floor } = problem
    const { impatience } = this
    const first = fromDay * stepsPerDay
    this.firstStep = first
    this.lastStep = toDay * stepsPerDay - 1
    if (this.lastStep + 1 - first >= MAX_STEPS) throw new Error('This window has too many steps.')
    begin()
    this.capacity = problem.setDay(toDay - 1)
    this.setEndCurve()
    for (let day = toDay - 1, back = 0; day >= fromDay; day--) {
      this.reservePieces(this.pieceEnd[back], stepsPerDay)
      const later = this.capacity
      const capacity = problem.setDay(day)
      this.capacity = capacity
      if (capacity !== later) this.resize(back)
      const { options, pieces, pieceStart, pieceEnd, cornerStart } = this
      const holdsEnergy = capacity > 2 * SLIVER
      const sunShift = sunDay < 0 ? 0 : (sunDay - day) * stepsPerDay
      for (let start = day * stepsPerDay, step = start + stepsPerDay - 1; step >= start; step--, back++) {
        options.highValue = pieces[pieceStart[back]]
        options.lowValue = pieces[pieceEnd[back] - 2]
        if (holdsEnergy && problem.describe(step, step + sunShift, options)) {
          const toll = impatience * (step + 1 - first)
          const least = floor === null ? 0 : floor[step]
          const leastBefore = floor === null || step === 0 ? 0 : floor[step - 1]
          stepBack(back, options.count, options.idle, options.wakesFreely ? 1 : 0, toll, least, leastBefore, capacity)
        } else {
          cornerStart[back] = 0
          this.fullValue[back] = options.lowValue
          pieceStart[back + 1] = pieceStart[back]
          pieceEnd[back + 1] = pieceEnd[back]
        }
      }
    }
  }

  private setEndCurve(): void {
    const { pieces, endTarget, capacity } = this
    const level = endTarget === null ? 0 : Math.min(endTarget.level, capacity)
    let end = 0
    if (endTarget !== null && level > SLIVER) {
      pieces[end++] = endTarget.value
      pieces[end++] = level
    }
    if (end === 0 || level < capacity) {
      pieces[end++] = this.endValue
      pieces[end++] = capacity
    }
    this.pieceStart[0] = 0
    this.pieceEnd[0] = end
  }

  private view(): void {
    const { buffer } = memory
    const points = (at: number): Float64Array => new Float64Array(buffer, at, MAX_POINTS)
    this.options = new StepOptions(points(layout.OPTION_FLOWS), points(layout.OPTION_GAINS))
    this.pieceStart = new Int32Array(buffer, layout.PIECE_START, MAX_STEPS)
    this.pieceEnd = new Int32Array(buffer, layout.PIECE_END, MAX_STEPS)
    this.cornerStart = new Int32Array(buffer, layout.CORNER_START, MAX_STEPS)
    this.isConcave = new Uint8Array(buffer, layout.IS_CONCAVE, MAX_STEPS)
    this.fullValue = new Float64Array(buffer, layout.FULL_VALUE, MAX_STEPS)
    this.corners = new Float64Array(buffer, layout.CORNERS, (layout.PIECES - layout.CORNERS) / 8)
    this.pieces = new Float64Array(buffer, layout.PIECES)
  }

  /** Makes room for a day's curves. */
  private reservePieces(used: number, stepsPerDay: number): void {
    if (used + (stepsPerDay + 1) * 2 * (MAX_PIECES + 2 * MAX_POINTS + 1) <= this.pieces.length) return
    memory.grow(pagesFor(this.pieces.byteLength))
    this.view()
  }

  /** Copies a midnight's curve to the capacity of the day before. What fades overnight is lost, and worth nothing. */
  private resize(back: number): void {
    const { pieces, capacity } = this
    const end = this.pieceEnd[back]
    let from = this.pieceStart[back]
    let to = end
    for (; from < end && pieces[from + 1] < capacity; from += 2, to += 2) {
      pieces[to] = pieces[from]
      pieces[to + 1] = pieces[from + 1]
    }
    pieces[to] = from < end ? pieces[from] : Math.min(0, pieces[end - 2])
    pieces[to + 1] = capacity
    this.pieceStart[back] = end
    this.pieceEnd[back] = to + 2
  }
}
