/**
 * What stored energy is worth at the end of each hour of a window: a concave, piecewise linear function, kept as
 * pieces of (value per kWh, upper end) from empty to full. One hour earlier it is the same pieces merged in order with
 * that hour's own, less the hour's greatest charge at the empty end and whatever exceeds capacity at the full end.
 */
import { type HourModel, HourOptions, MAX_POINTS } from './hour-options'

/** Bounds time and memory for a battery that takes weeks to fill. Beyond it, neighbouring pieces are averaged. */
const MAX_PIECES = 512
/** A shorter piece is rounding, and joins the next. */
const SLIVER_KWH = 1e-9
/** Numbers kept for a corner of an hour: its flow, its gain, and the stored energy above which it is left for the next. */
export const CORNER_SIZE = 3

export class ValueCurves {
  /** Value and upper end in turn, for one hour after the other from the last. */
  pieces: Float64Array = new Float64Array(0)
  /** The corners of each hour's concave hull, from the greatest charge down. */
  corners: Float64Array = new Float64Array(0)
  /** Hour `lastHour - i` has the pieces from `pieceAt[i]` up to `pieceAt[i + 1]`, and its corners from `cornerAt[i]`. */
  pieceAt = new Int32Array(0)
  cornerAt = new Int32Array(0)
  lastHour = 0
  private readonly options = new HourOptions()
  /** What a kWh in the cells costs or earns between one corner of the hull and the next. */
  private readonly price = new Float64Array(MAX_POINTS)

  /**
   * Works back from `toDay`, when stored energy is worth nothing. With a `sunDay`, every day is expected to have
   * that day's sun.
   */
  build(model: HourModel, usableKwh: Float64Array, fromDay: number, toDay: number, sunDay = -1): void {
    this.reserveHours((toDay - fromDay) * 24)
    this.lastHour = toDay * 24 - 1
    this.reservePieces(0)
    this.pieceAt[1] = 0
    this.extend(0, usableKwh, toDay - 1)
    for (let day = toDay - 1, step = 0; day >= fromDay; day--) {
      model.setDay(day)
      const sunShift = sunDay < 0 ? 0 : (sunDay - day) * 24
      const dayBefore = day > fromDay ? day - 1 : day
      const fades = usableKwh[dayBefore] > usableKwh[day]
      for (let hour = day * 24 + 23; hour >= day * 24; hour--, step++) {
        this.options.wantsRoom = this.wantsRoom(step)
        model.describe(hour, hour + sunShift, this.options)
        this.reservePieces(this.pieceAt[step + 1])
        this.merge(step, this.hull(step), usableKwh, hour === day * 24 && !fades ? dayBefore : day)
      }
      if (fades) this.extend(step, usableKwh, dayBefore)
    }
  }

  /** Whether full cells are a burden at the end of the hour `step` before the last. */
  wantsRoom(step: number): boolean {
    return this.pieces[this.pieceAt[step + 1] - 2] < 0
  }

  private reserveHours(hours: number): void {
    if (this.pieceAt.length >= hours + 2) return
    this.pieceAt = new Int32Array(hours + 24 * 8)
    this.cornerAt = new Int32Array(this.pieceAt.length)
    this.corners = new Float64Array(this.pieceAt.length * MAX_POINTS * CORNER_SIZE)
  }

  private reservePieces(used: number): void {
    const needed = used + 2 * (MAX_PIECES + 2 * MAX_POINTS)
    if (needed <= this.pieces.length) return
    const grown = new Float64Array(2 * needed)
    grown.set(this.pieces)
    this.pieces = grown
  }

  /** Adds room whose energy is lost, at the end of the window or with the capacity that fades overnight. */
  private extend(step: number, usableKwh: Float64Array, day: number): void {
    const { pieces, pieceAt } = this
    const end = pieceAt[step + 1]
    pieces[end] = end > pieceAt[step] && pieces[end - 2] < 0 ? pieces[end - 2] : 0
    pieces[end + 1] = usableKwh[day]
    pieceAt[step + 1] = end + 2
  }

  /** Keeps the corners of the least concave function above the hour's options. Returns the number of its pieces. */
  private hull(step: number): number {
    const { corners, price } = this
    const { flowKw, gain, count } = this.options
    let at = this.cornerAt[step]
    let size = 0
    corners[at] = flowKw[0]
    corners[at + 1] = gain[0]
    for (let point = 1; point < count; point++) {
      let slope = (gain[point] - corners[at + 1]) / (corners[at] - flowKw[point])
      while (size > 0 && slope > price[size - 1]) {
        size--
        at -= CORNER_SIZE
        slope = (gain[point] - corners[at + 1]) / (corners[at] - flowKw[point])
      }
      price[size++] = slope
      at += CORNER_SIZE
      corners[at] = flowKw[point]
      corners[at + 1] = gain[point]
    }
    corners[at + 2] = Number.POSITIVE_INFINITY
    this.cornerAt[step + 1] = at + CORNER_SIZE
    return size
  }

  /** Writes the curve of the hour before, up to the capacity of `day`, and notes where the hour's pieces land. */
  private merge(step: number, size: number, usableKwh: Float64Array, day: number): void {
    const { pieces, corners, price, pieceAt } = this
    const fullKwh = usableKwh[day] - SLIVER_KWH
    const end = pieceAt[step + 1]
    let from = pieceAt[step]
    let to = end
    let at = this.cornerAt[step]
    // The later curve's pieces move by the flow of the corner that they fall on.
    let laterKwh = 0
    let flowKw = corners[at]
    let writtenKwh = SLIVER_KWH
    let own = 0
    // The later curve covers at least the capacity, and the last corner is no charge, so this ends at the capacity.
    let ownPrice = size > 0 ? price[0] : Number.NEGATIVE_INFINITY
    for (;;) {
      let value = ownPrice
      if (from < end && pieces[from] > ownPrice) {
        value = pieces[from]
        laterKwh = pieces[from + 1]
        from += 2
      } else {
        corners[at + 2] = laterKwh - flowKw
        at += CORNER_SIZE
        flowKw = corners[at]
        ownPrice = ++own < size ? price[own] : Number.NEGATIVE_INFINITY
      }
      const levelKwh = laterKwh - flowKw
      pieces[to] = value
      if (!(levelKwh < fullKwh)) break
      if (levelKwh > writtenKwh) {
        pieces[to + 1] = levelKwh
        writtenKwh = levelKwh + SLIVER_KWH
        to += 2
      }
    }
    pieces[to + 1] = usableKwh[day]
    corners[at + 2] = Number.POSITIVE_INFINITY
    pieceAt[step + 2] = to - end >= 2 * MAX_PIECES ? this.halve(end, to + 2) : to + 2
  }

  private halve(from: number, to: number): number {
    const { pieces } = this
    let end = from
    let lowKwh = 0
    for (let at = from; at < to; at += 4, end += 2) {
      const second = at + 2 < to ? at + 2 : at
      const highKwh = pieces[second + 1]
      pieces[end] = pieces[at] + ((pieces[second] - pieces[at]) * (highKwh - pieces[at + 1])) / (highKwh - lowKwh)
      pieces[end + 1] = highKwh
      lowKwh = highKwh
    }
    return end
  }
}
