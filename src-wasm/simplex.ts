/** The kernel of `PiecewiseSimplex`, in AssemblyScript. `npm run wasm` compiles it. */
import {
  COLUMN_GAIN_SIZE,
  COLUMN_GAINS,
  COLUMN_NAME,
  COLUMN_PIECE,
  COST,
  FIRST_PIECE,
  FIRST_TABLE,
  FIRST_VALUE,
  GAIN,
  HIGH,
  LEAST_RATE,
  LOW,
  PACE,
  PARAMETER_VALUE,
  PATH_END,
  PIECE,
  ROW_NAME,
  ROW_PIECE,
  SLOPE_ABOVE,
  SLOPE_BELOW,
  SOLUTION,
  TABLE,
  VALUE,
} from '../src-main/engine/dispatch/simplex/layout'
import {
  addTimes,
  advance,
  blockingRow,
  enteringColumn,
  moveTo,
  NONE,
  pivot,
  putColumnBelow,
  putRowOn,
  rowStart,
  signBit,
  signsOf,
  steepestColumn,
} from './tableau'

function fixColumn(column: i32): void {
  store<f64>(column, -Infinity, SLOPE_ABOVE)
  store<f64>(column, Infinity, SLOPE_BELOW)
}

/** Sets every variable to 0, and each row on the piece of its value. */
function begin(rows: i32, columns: i32, width: i32, s: f64): void {
  for (let at = 0, end = (heightOf(rows) >> 3) * width; at < end; at += 32) {
    v128.store(at, v128.load(at, FIRST_TABLE), TABLE)
    v128.store(at, v128.load(at, FIRST_TABLE + 16), TABLE + 16)
  }
  for (let j = 0; j < width; j += 16) v128.store(j, f64x2.splat(0), COST)
  fixColumn(0)
  for (let j = 8, piece = COLUMN_GAINS + COLUMN_GAIN_SIZE; j < 8 * columns; j += 8, piece += COLUMN_GAIN_SIZE) {
    store<i32>(j, j, COLUMN_NAME)
    putColumnBelow(j, piece)
  }
  for (let j = 8 * columns; j < width; j += 8) fixColumn(j)
  for (let i = 0; i < 8 * rows; i += 8) {
    const value = load<f64>(i, FIRST_VALUE) + s * load<f64>(rowStart(i, width))
    store<f64>(i, value, VALUE)
    let piece = load<i32>(i, FIRST_PIECE)
    while (load<f64>(piece, 8) < value && load<f64>(piece, PIECE) > -Infinity) piece += PIECE
    putRowOn(i, piece)
    store<i32>(i, 0, ROW_NAME)
    const slope = load<f64>(piece)
    if (slope !== 0) addTimes(COST, rowStart(i, width), -slope, width)
  }
  store<f64>(8 * rows, 0, VALUE)
  store<f64>(8 * rows, 0, LOW)
  store<f64>(8 * rows, 0, HIGH)
}

/** The primal method. Returns what it gains. */
function climb(height: i32, width: i32): f64 {
  const leastRate = load<f64>(LEAST_RATE)
  let gain: f64 = 0
  // Every point on the way is possible, so a program that cycles may stop anywhere.
  for (let left = 3 * (height + width); left > 0; left--) {
    const column = steepestColumn(width)
    if (column === NONE) break
    const cost = load<f64>(column, COST)
    const above = load<i32>(column, COLUMN_PIECE)
    const falls = <i32>!(load<f64>(column, SLOPE_ABOVE) > cost)
    const sign = <f64>(1 - 2 * falls)
    const piece = above - PIECE * falls
    let rate = sign * (load<f64>(piece) - cost)
    if (rate <= leastRate) break
    const length = load<f64>(piece, 8) - load<f64>(piece - 8)
    let moved: f64 = 0
    while (true) {
      const row = blockingRow(column, signsOf(f64x2.splat(sign)), height, width)
      const move = row === NONE ? Infinity : moveTo(row)
      if (move >= length - moved) {
        advance(length - moved, height)
        gain += rate * (length - moved)
        putColumnBelow(column, above + PIECE * (1 - 2 * falls))
        break
      }
      advance(move, height)
      moved += move
      gain += rate * move
      const pace = load<f64>(row, PACE)
      const own = load<i32>(row, ROW_PIECE)
      const next = own + PIECE * (1 - 2 * signBit(pace))
      const change = load<f64>(next) - load<f64>(own)
      rate += change * pace
      if (rate <= 0) {
        pivot(row, column, piece, load<f64>(above - 8) + sign * moved, next + PIECE * signBit(pace), height, width)
        break
      }
      addTimes(COST, rowStart(row, width), -change, width)
      putRowOn(row, next)
    }
  }
  return gain
}

/** Writes s, the gain, and from 16 on the variables from column 0, which is scrap. */
function notePoint(at: i32, reached: f64, gain: f64, rows: i32, size: i32): void {
  store<f64>(at, reached)
  store<f64>(at, gain, 8)
  for (let j = 16; j < size; j += 16) v128.store(at + j, v128.load(j, SOLUTION - 16))
  for (let i = 0; i < 8 * rows; i += 8) store<f64>(at + load<i32>(i, ROW_NAME), load<f64>(i, VALUE), 16)
}

function heightOf(rows: i32): i32 {
  return 8 * ((rows + 1) & ~1)
}

/** Leaves the optimum in `SOLUTION` and `GAIN`. */
export function maximize(rows: i32, columns: i32, width: i32): void {
  begin(rows, columns, width, load<f64>(PARAMETER_VALUE))
  store<f64>(GAIN, climb(heightOf(rows), width))
  for (let i = 0; i < 8 * rows; i += 8) store<f64>(load<i32>(i, ROW_NAME), max(load<f64>(i, VALUE), 0), SOLUTION)
  store<f64>(SOLUTION, 0)
}

/**
 * The parametric dual method. Writes the optimum as a function of s to the pieces from `from`, short of `limit`, and
 * returns their end. Unless `path` is 0, it writes the solution at each corner from there, short of `pathLimit`.
 */
export function sweep(rows: i32, columns: i32, width: i32, from: i32, limit: i32, path: i32, pathLimit: i32): i32 {
  const height = heightOf(rows)
  const leastRate = load<f64>(LEAST_RATE)
  const most = load<f64>(PARAMETER_VALUE)
  const sliver = 1e-9 * most
  const pointSize = 16 + heightOf(columns)
  begin(rows, columns, width, 0)
  let gain = climb(height, width)
  let reached: f64 = 0
  let to = from
  let lastSlope: f64 = Infinity
  let isWhole = false
  if (path !== 0) {
    notePoint(path, 0, gain, rows, pointSize)
    path += pointSize
  }
  for (let left = 5 * (height + width) + limit - from; left > 0 && to < limit; left--) {
    const row = blockingRow(0, f64x2.splat(0), height, width)
    let move = row === NONE ? Infinity : moveTo(row)
    isWhole = reached + move >= most - sliver
    if (isWhole) move = most - reached
    advance(move, height)
    reached += move
    const slope = -load<f64>(COST)
    gain += slope * move
    if (move > sliver) {
      to -= PIECE * <i32>(lastSlope - slope <= leastRate)
      store<f64>(to, slope)
      store<f64>(to, reached, 8)
      to += PIECE
      lastSlope = slope
      if (path !== 0) {
        notePoint(path, reached, gain, rows, pointSize)
        path = path + 2 * pointSize > pathLimit ? 0 : path + pointSize
      }
    }
    if (isWhole) break
    // The row's slope passes from that of its piece to that of the next, unless another variable takes over first.
    const falls = signBit(load<f64>(row, PACE))
    const base = rowStart(row, width)
    const own = load<i32>(row, ROW_PIECE)
    const next = own + PIECE * (1 - 2 * falls)
    const change = load<f64>(next) - load<f64>(own)
    const column = enteringColumn(base, signsOf(v128.load64_splat(row, PACE)), width)
    if (column !== NONE) {
      const pace = load<f64>(base + column)
      const above = load<i32>(column, COLUMN_PIECE)
      const piece = above - PIECE * (1 - (signBit(pace) ^ falls))
      if (abs(load<f64>(piece) - load<f64>(column, COST)) < abs(change * pace)) {
        pivot(row, column, piece, load<f64>(above - 8), next + PIECE * falls, height, width)
        continue
      }
    }
    if (abs(change) === Infinity) break
    addTimes(COST, base, -change, width)
    putRowOn(row, next)
  }
  if (to === from) {
    store<f64>(to, -load<f64>(COST))
    to += PIECE
  }
  store<f64>(to - 8, most)
  store<i32>(PATH_END, isWhole ? path : 0)
  return to
}

/** Leaves in `SOLUTION` and `GAIN` what a sweep's path has at s. */
export function follow(path: i32, end: i32, columns: i32): void {
  const s = load<f64>(PARAMETER_VALUE)
  const size = 16 + heightOf(columns)
  // Paths are read last first, so this too goes down, as the processor expects.
  let low = end - 2 * size
  while (low > path && load<f64>(low) >= s) low -= size
  const high = low + size
  const along = (s - load<f64>(low)) / (load<f64>(high) - load<f64>(low))
  const shares = f64x2.splat(along)
  store<f64>(GAIN, load<f64>(low, 8) + along * (load<f64>(high, 8) - load<f64>(low, 8)))
  for (let j = 16; j < size; j += 16) {
    const start = v128.load(low + j)
    const value = f64x2.add(start, f64x2.mul(shares, f64x2.sub(v128.load(high + j), start)))
    v128.store(j, f64x2.pmax(f64x2.splat(0), value), SOLUTION - 16)
  }
  store<f64>(SOLUTION, 0)
}
