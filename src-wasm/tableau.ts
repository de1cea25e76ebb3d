/**
 * The steps of the simplex method, two numbers at a time and nearly without branches: in so small a program, a
 * mispredicted branch costs as much as a row. Rows and columns are byte offsets into their vectors, and `height` and
 * `width` are the ends of those.
 */
import {
  CHANGING_ROW,
  COLUMN_NAME,
  COLUMN_PIECE,
  COST,
  HIGH,
  LOW,
  PACE,
  PIVOT_ROW,
  ROW_NAME,
  ROW_PIECE,
  SLOPE_ABOVE,
  SLOPE_BELOW,
  SOLUTION,
  TABLE,
  VALUE,
} from '../src-main/engine/dispatch/simplex/layout'

/** A smaller coefficient is rounding. */
const LEAST_PIVOT: f64 = 1e-9
/** Stands for no room, so that the largest pivot wins among those without any. */
const NO_ROOM: f64 = 1e-100
/** A place rides in the last bits of its score, so that one maximum finds both. */
const PLACE_BITS: i64 = 0x3fff
export const NONE: i32 = 0x3fff

export function rowStart(row: i32, width: i32): i32 {
  return TABLE + (row >> 3) * width
}

/** 1 if the number is negative, and else 0. */
export function signBit(x: f64): i32 {
  return <i32>(reinterpret<u64>(x) >> 63)
}

/** The sign bits alone: `xor` with them is quicker than multiplying by 1 or −1. */
export function signsOf(x: v128): v128 {
  return v128.and(x, i64x2.splat(i64.MIN_VALUE))
}

function noScore(): v128 {
  return i64x2.splat(0x0010000000003fff)
}

/** Minus infinity with a place is NaN, which `pmax` passes over. */
function better(best: v128, score: v128, places: v128): v128 {
  return f64x2.pmax(best, v128.or(v128.and(score, i64x2.splat(~PLACE_BITS)), places))
}

function placeOf(best: v128): i32 {
  const other = v128.shuffle<f64>(best, best, 1, 0)
  return i32x4.extract_lane(f64x2.pmax(best, other), 0) & NONE
}

/** The inverse of the time in which a value meets the end that it heads for. */
function urgency(pace: v128, value: v128, low: v128, high: v128): v128 {
  const least = f64x2.splat(NO_ROOM)
  const below = f64x2.sub(value, low)
  const above = f64x2.sub(high, value)
  const room = f64x2.pmax(v128.bitselect(below, above, f64x2.lt(pace, f64x2.splat(0))), least)
  const speed = f64x2.abs(pace)
  return f64x2.div(v128.and(speed, f64x2.lt(f64x2.splat(LEAST_PIVOT), speed)), room)
}

/** The row that first meets a corner as a column moves in the direction of `signs`. Leaves the rows' paces in `PACE`. */
export function blockingRow(column: i32, signs: v128, height: i32, width: i32): i32 {
  let best = noScore()
  let places = i64x2(0, 8)
  let at = column
  let i = 0
  do {
    const pace = v128.xor(signs, v128.load64_lane(at + width, v128.load64_zero(at, TABLE), 1, TABLE))
    v128.store(i, pace, PACE)
    best = better(best, urgency(pace, v128.load(i, VALUE), v128.load(i, LOW), v128.load(i, HIGH)), places)
    places = i64x2.add(places, i64x2.splat(16))
    at += 2 * width
    i += 16
  } while (i < height)
  return placeOf(best)
}

/** How far the column can move before the row meets its corner. */
export function moveTo(row: i32): f64 {
  const pace = load<f64>(row, PACE)
  const move = (load<f64>(row + HIGH + signBit(pace) * (LOW - HIGH)) - load<f64>(row, VALUE)) / pace
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(0), f64x2.splat(move)), 0)
}

export function advance(move: f64, height: i32): void {
  const moves = f64x2.splat(move)
  let i = 0
  do {
    v128.store(i, f64x2.add(v128.load(i, VALUE), f64x2.mul(moves, v128.load(i, PACE))), VALUE)
    i += 16
  } while (i < height)
}

/** The column whose cost first meets one of its slopes, as the slope of the row at `base` moves against `signs`. */
export function enteringColumn(base: i32, signs: v128, width: i32): i32 {
  let best = noScore()
  let places = i64x2(0, 8)
  let j = 0
  do {
    const pace = v128.xor(signs, v128.load(base + j))
    const score = urgency(pace, v128.load(j, COST), v128.load(j, SLOPE_ABOVE), v128.load(j, SLOPE_BELOW))
    best = better(best, score, places)
    places = i64x2.add(places, i64x2.splat(16))
    j += 16
  } while (j < width)
  return placeOf(best)
}

/** The column that gains most for each unit, up or down. */
export function steepestColumn(width: i32): i32 {
  let best = noScore()
  let places = i64x2(0, 8)
  let j = 0
  do {
    const cost = v128.load(j, COST)
    const rising = f64x2.sub(v128.load(j, SLOPE_ABOVE), cost)
    const falling = f64x2.sub(cost, v128.load(j, SLOPE_BELOW))
    best = better(best, f64x2.pmax(rising, falling), places)
    places = i64x2.add(places, i64x2.splat(16))
    j += 16
  } while (j < width)
  return placeOf(best)
}

/** Adds `factor` times the vector at `from` to the one at `to`. */
export function addTimes(to: i32, from: i32, factor: f64, width: i32): void {
  const factors = f64x2.splat(factor)
  let j = 0
  do {
    v128.store(to + j, f64x2.add(v128.load(to + j), f64x2.mul(factors, v128.load(from + j))))
    j += 16
  } while (j < width)
}

export function putRowOn(row: i32, piece: i32): void {
  store<i32>(row, piece, ROW_PIECE)
  store<f64>(row, load<f64>(piece - 8), LOW)
  store<f64>(row, load<f64>(piece, 8), HIGH)
}

/** Stops a column's variable at the lower end of `piece`. */
export function putColumnBelow(column: i32, piece: i32): void {
  store<i32>(column, piece, COLUMN_PIECE)
  store<f64>(column, load<f64>(piece), SLOPE_ABOVE)
  store<f64>(column, load<f64>(piece - 16), SLOPE_BELOW)
  store<f64>(load<i32>(column, COLUMN_NAME), load<f64>(piece - 8), SOLUTION)
}

/**
 * What each row gains at `j` for each unit that it has in `column`. The pivot row becomes that unit, so that it is a row
 * like any other, and the costs are brought up to date.
 */
function pivotPair(base: i32, j: i32, column: i32, scales: v128, rates: v128, changes: v128): v128 {
  const unit = v128.and(i32x4.eq(i32x4.splat(column), i32x4.add(i32x4.splat(j), i32x4(0, 0, 8, 8))), f64x2.splat(1))
  const pair = f64x2.mul(scales, f64x2.sub(v128.load(base + j), unit))
  v128.store(base + j, unit)
  v128.store(j, f64x2.sub(f64x2.add(v128.load(j, COST), f64x2.mul(changes, unit)), f64x2.mul(rates, pair)), COST)
  return pair
}

/** With the pivot row in registers. `width` is a constant from 48 to 96. */
function eliminateNarrow(base: i32, column: i32, scales: v128, rates: v128, changes: v128, end: i32, width: i32): void {
  const a = pivotPair(base, 0, column, scales, rates, changes)
  const b = pivotPair(base, 16, column, scales, rates, changes)
  const c = pivotPair(base, 32, column, scales, rates, changes)
  const d = width > 48 ? pivotPair(base, 48, column, scales, rates, changes) : a
  const e = width > 64 ? pivotPair(base, 64, column, scales, rates, changes) : a
  const f = width > 80 ? pivotPair(base, 80, column, scales, rates, changes) : a
  let at = 0
  do {
    const factors = v128.load64_splat(at + column, TABLE)
    v128.store(at, f64x2.add(v128.load(at, TABLE), f64x2.mul(factors, a)), TABLE)
    v128.store(at, f64x2.add(v128.load(at, TABLE + 16), f64x2.mul(factors, b)), TABLE + 16)
    v128.store(at, f64x2.add(v128.load(at, TABLE + 32), f64x2.mul(factors, c)), TABLE + 32)
    if (width > 48) v128.store(at, f64x2.add(v128.load(at, TABLE + 48), f64x2.mul(factors, d)), TABLE + 48)
    if (width > 64) v128.store(at, f64x2.add(v128.load(at, TABLE + 64), f64x2.mul(factors, e)), TABLE + 64)
    if (width > 80) v128.store(at, f64x2.add(v128.load(at, TABLE + 80), f64x2.mul(factors, f)), TABLE + 80)
    at += width
  } while (at < end)
}

/** A larger table is mostly zeros, so the rows that change are listed first. `width` is a multiple of 32. */
function eliminateWide(base: i32, column: i32, scales: v128, rates: v128, changes: v128, end: i32, width: i32): void {
  for (let j = 0; j < width; j += 16) v128.store(j, pivotPair(base, j, column, scales, rates, changes), PIVOT_ROW)
  let count = 0
  for (let at = 0; at < end; at += width) {
    const factor = load<f64>(at + column, TABLE)
    store<i32>(count, at, CHANGING_ROW)
    store<f64>(count, factor, PACE)
    count += (<i32>(factor !== 0)) << 3
  }
  for (let j = 0; j < width; j += 32) {
    const a = v128.load(j, PIVOT_ROW)
    const b = v128.load(j, PIVOT_ROW + 16)
    if (!v128.any_true(f64x2.ne(v128.or(a, b), f64x2.splat(0)))) continue
    let i = 0
    do {
      const at = load<i32>(i, CHANGING_ROW) + j
      const factors = v128.load64_splat(i, PACE)
      v128.store(at, f64x2.add(v128.load(at, TABLE), f64x2.mul(factors, a)), TABLE)
      v128.store(at, f64x2.add(v128.load(at, TABLE + 16), f64x2.mul(factors, b)), TABLE + 16)
      i += 8
    } while (i < count)
  }
}

/** The column's variable becomes basic on `piece` at `value`, and the row's stops below the piece `above`. */
export function pivot(row: i32, column: i32, piece: i32, value: f64, above: i32, height: i32, width: i32): void {
  const base = rowStart(row, width)
  const scales = f64x2.splat(-1 / load<f64>(base + column))
  const slope = load<f64>(piece)
  const rates = f64x2.splat(slope - load<f64>(column, COST))
  const changes = f64x2.splat(load<f64>(load<i32>(row, ROW_PIECE)) - slope)
  const name = load<i32>(row, ROW_NAME)
  store<i32>(row, load<i32>(column, COLUMN_NAME), ROW_NAME)
  store<i32>(column, name, COLUMN_NAME)
  store<f64>(row, value, VALUE)
  putRowOn(row, piece)
  putColumnBelow(column, above)
  const end = (height >> 3) * width
  if (width === 64) eliminateNarrow(base, column, scales, rates, changes, end, 64)
  else if (width === 80) eliminateNarrow(base, column, scales, rates, changes, end, 80)
  else if (width === 96) eliminateNarrow(base, column, scales, rates, changes, end, 96)
  else if (width === 48) eliminateNarrow(base, column, scales, rates, changes, end, 48)
  else eliminateWide(base, column, scales, rates, changes, end, width)
}
