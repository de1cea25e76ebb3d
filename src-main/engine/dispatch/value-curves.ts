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
import { MAX_PIECES, MAX_POINTS, MAX_STEPS, PIECES, SLIVER } from './curve-layout'
import { cornerStart, fullValue, memory, pieceEnd, pieceStart } from './curve-memory'
import { options, type StorageProblem } from './step-options'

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

const { begin, stepBack } = instantiate<Kernel>(KERNEL_BASE64, memory)

function setValues(pieces: Float64Array, back: number): void {
  options.highValue = pieces[pieceStart[back]]
  options.lowValue = pieces[pieceEnd[back] - 2]
}

/** A state of charge to end with, and what each kWh up to it is worth. */
export interface EndTarget {
  level: number
  value: number
}

/** There is room for one on each thread: see `curve-memory.ts`. */
export class ValueCurves {
  /** Value and upper end in turn, for one step after the other from the last. It is made anew if a build needs more. */
  pieces = new Float64Array(memory.buffer, PIECES)
  firstStep = 0
  lastStep = 0
  /** Set these before building: see `Horizon`. */
  endValue = 0
  endTarget: EndTarget | null = null
  impatience = 0
  private capacity = 0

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
      this.reservePieces(pieceEnd[back], stepsPerDay)
      const later = this.capacity
      const capacity = problem.setDay(day)
      this.capacity = capacity
      if (capacity !== later) this.resize(back)
      const { pieces } = this
      const holdsEnergy = capacity > 2 * SLIVER
      const sunShift = sunDay < 0 ? 0 : (sunDay - day) * stepsPerDay
      setValues(pieces, back)
      for (let start = day * stepsPerDay, step = start + stepsPerDay - 1; step >= start; step--, back++) {
        if (holdsEnergy && problem.describe(step, step + sunShift)) {
          const toll = impatience * (step + 1 - first)
          const least = floor === null ? 0 : floor[step]
          const leastBefore = floor === null || step === 0 ? 0 : floor[step - 1]
          stepBack(back, options.count, options.idle, options.wakesFreely ? 1 : 0, toll, least, leastBefore, capacity)
          setValues(pieces, back + 1)
        } else {
          cornerStart[back] = 0
          fullValue[back] = options.lowValue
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
    pieceStart[0] = 0
    pieceEnd[0] = end
  }

  /** Makes room for a day's curves. */
  private reservePieces(used: number, stepsPerDay: number): void {
    if (used + (stepsPerDay + 1) * 2 * (MAX_PIECES + 2 * MAX_POINTS + 1) <= this.pieces.length) return
    memory.grow(pagesFor(this.pieces.byteLength))
    this.pieces = new Float64Array(memory.buffer, PIECES)
  }

  /** Copies a midnight's curve to the capacity of the day before. What fades overnight is lost, and worth nothing. */
  private resize(back: number): void {
    const { pieces, capacity } = this
    const end = pieceEnd[back]
    let from = pieceStart[back]
    let to = end
    for (; from < end && pieces[from + 1] < capacity; from += 2, to += 2) {
      pieces[to] = pieces[from]
      pieces[to + 1] = pieces[from + 1]
    }
    pieces[to] = from < end ? pieces[from] : Math.min(0, pieces[end - 2])
    pieces[to + 1] = capacity
    pieceStart[back] = end
    pieceEnd[back] = to + 2
  }
}
