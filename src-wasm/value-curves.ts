/** One step back for `ValueCurves`, which has the equations. It is AssemblyScript: `npm run wasm` compiles it. */
import {
  BEST_UP_TO,
  CORNER_SIZE,
  CORNER_START,
  CORNERS,
  FLOW,
  FULL_VALUE,
  GAIN,
  IS_CONCAVE,
  MAX_PIECES,
  OPTION_FLOWS,
  OPTION_GAINS,
  PIECE_END,
  PIECE_START,
  PIECES,
  PRICES,
  SLIVER,
} from '../src-main/engine/dispatch/curve-layout'

// Corners and pieces are named by their distance in bytes from the first.
const CORNER: i32 = 8 * CORNER_SIZE
const PIECE: i32 = 16
const FLOW_AT: i32 = CORNERS + 8 * FLOW
const GAIN_AT: i32 = CORNERS + 8 * GAIN
const BEST_UP_TO_AT: i32 = CORNERS + 8 * BEST_UP_TO
const VALUE_AT: i32 = PIECES
const UPPER_END_AT: i32 = PIECES + 8
const LOWER_END_AT: i32 = PIECES - 8

let freeCorner: i32 = 0

/** The first corner is that of every idle step. */
export function begin(): void {
  store<f64>(0, f64.POSITIVE_INFINITY, BEST_UP_TO_AT)
  freeCorner = CORNER
}

/**
 * Keeps the corners of the least concave function above the step's options, less `toll` on each kWh that flows
 * either way. Returns the number of its pieces.
 */
function hull(count: i32, idle: i32, toll: f64): i32 {
  const idleGain = load<f64>(8 * idle, OPTION_GAINS)
  let at = freeCorner
  let size = 0
  let lastKw = load<f64>(OPTION_FLOWS)
  let lastGain = load<f64>(OPTION_GAINS) - idleGain - toll * lastKw
  let lastPrice = f64.POSITIVE_INFINITY
  store<f64>(at, lastKw, FLOW_AT)
  store<f64>(at, lastGain, GAIN_AT)
  for (let point = 1; point < count; point++) {
    const flowKw = load<f64>(8 * point, OPTION_FLOWS)
    const gain = load<f64>(8 * point, OPTION_GAINS) - idleGain - toll * abs(flowKw)
    let price = (gain - lastGain) / (lastKw - flowKw)
    while (price > lastPrice) {
      lastPrice = --size > 0 ? load<f64>(8 * (size - 1), PRICES) : f64.POSITIVE_INFINITY
      at -= CORNER
      price = (gain - load<f64>(at, GAIN_AT)) / (load<f64>(at, FLOW_AT) - flowKw)
    }
    at += CORNER
    store<f64>(8 * size++, price, PRICES)
    store<f64>(at, flowKw, FLOW_AT)
    store<f64>(at, gain, GAIN_AT)
    lastPrice = price
    lastKw = flowKw
    lastGain = gain
  }
  freeCorner = at + CORNER
  return size
}

/** Writes the pieces from `first` up to `end` and those of the hull, in order of value, after `end`. Returns their end. */
function merge(first: i32, end: i32, firstCorner: i32, size: i32, floor: f64): i32 {
  let from = first
  let to = end + PIECE
  let at = firstCorner
  // These end the two lists, so that the copying loop, where short steps spend their time, has a single test.
  store<f64>(end, f64.NEGATIVE_INFINITY, VALUE_AT)
  store<f64>(8 * size, f64.NEGATIVE_INFINITY, PRICES)
  for (let own = 0; ; own++) {
    const price = load<f64>(8 * own, PRICES)
    // The later curve's pieces move by the flow of the corner that they fall on.
    const flowKw = load<f64>(at, FLOW_AT)
    const shift = f64x2(0, flowKw)
    let value = load<f64>(from, VALUE_AT)
    while (value > price) {
      v128.store(to, f64x2.sub(v128.load(from, PIECES), shift), PIECES)
      from += PIECE
      to += PIECE
      value = load<f64>(from, VALUE_AT)
    }
    if (own === size) break
    const later = from > first ? load<f64>(from, LOWER_END_AT) : floor
    store<f64>(at, later - flowKw, BEST_UP_TO_AT)
    at += CORNER
    store<f64>(to, price, VALUE_AT)
    store<f64>(to, later - load<f64>(at, FLOW_AT), UPPER_END_AT)
    // Pieces of one value become one, which keeps the curves of a tariff short.
    to += PIECE * i32(value !== price)
  }
  store<f64>(at, f64.POSITIVE_INFINITY, BEST_UP_TO_AT)
  return to
}

function halve(first: i32, end: i32): i32 {
  let to = first
  let low: f64 = 0
  for (let at = first; at < end; at += 2 * PIECE) {
    const second = at + PIECE < end ? at + PIECE : at
    const value = load<f64>(at, VALUE_AT)
    const high = load<f64>(second, UPPER_END_AT)
    const fall = (load<f64>(second, VALUE_AT) - value) * (high - load<f64>(at, UPPER_END_AT))
    store<f64>(to, value + fall / (high - low), VALUE_AT)
    store<f64>(to, high, UPPER_END_AT)
    low = high
    to += PIECE
  }
  return to
}

/** From the curve at the end of a step, and the step's options, the curve at its start. */
export function stepBack(
  back: i32,
  count: i32,
  idle: i32,
  wakesFreely: i32,
  toll: f64,
  floor: f64,
  floorBefore: f64,
  capacity: f64,
): void {
  const firstCorner = freeCorner
  const size = hull(count, idle, toll)
  store<i32>(4 * back, firstCorner >> 3, CORNER_START)
  store<u8>(back, i32(size === count - 1) & wakesFreely, IS_CONCAVE)

  const laterEnd = 8 * load<i32>(4 * back, PIECE_END)
  let last = merge(8 * load<i32>(4 * back, PIECE_START), laterEnd, firstCorner, size, floor) - PIECE
  let first = laterEnd + PIECE
  // What lies below the floor or above the capacity is cut off.
  while (last > first && load<f64>(last, LOWER_END_AT) >= capacity - SLIVER) last -= PIECE
  while (first < last && load<f64>(first, UPPER_END_AT) <= floorBefore + SLIVER) first += PIECE
  store<f64>(last, capacity, UPPER_END_AT)
  store<f64>(8 * back, load<f64>(last, VALUE_AT), FULL_VALUE)
  const end = last - first >= PIECE * MAX_PIECES ? halve(first, last + PIECE) : last + PIECE
  store<i32>(4 * (back + 1), first >> 3, PIECE_START)
  store<i32>(4 * (back + 1), end >> 3, PIECE_END)
}
