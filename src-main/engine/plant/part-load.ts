/**
 * A converter whose efficiency depends on its load. The step model works with the efficiency at full load, which gives
 * each flow a "straight" value; this turns straight flows into true ones and back. The loss is linear between the
 * curve's points, so both ways are exact. A flow of 0 or less is left as it is.
 */
import type { ConverterCurve } from '@shared/schema/storage-losses'

function along(from: Float64Array, to: Float64Array, x: number): number {
  const last = from.length - 1
  if (x >= from[last]) return (x * to[last]) / from[last]
  if (x <= from[0]) return (x * to[0]) / from[0]
  let at = 1
  while (from[at] < x) at++
  return to[at - 1] + ((to[at] - to[at - 1]) * (x - from[at - 1])) / (from[at] - from[at - 1])
}

export class PartLoad {
  /** The curve's points for a rating of 1 kW: true and straight, out at the connection and into the cells. */
  readonly outPoints: Float64Array
  readonly chargePoints: Float64Array
  private readonly straightOutPoints: Float64Array
  private readonly straightChargePoints: Float64Array
  /** No kWh more or less is further from its straight value than by this factor. */
  readonly leeway: number = 1
  /** The most that either way loses beyond the straight line, over the rating. */
  readonly mostExtraLoss: number = 0
  /** Of the converters in service; above 0. */
  ratedKw = 1

  /** `acSide` and `dcSide` are the efficiencies between the converter and the connection, and the cells. */
  constructor({ points }: ConverterCurve, acSide: number, dcSide: number) {
    const full = points[points.length - 1].efficiency
    this.outPoints = Float64Array.from(points, ({ load }) => load * acSide)
    this.straightOutPoints = Float64Array.from(points, ({ load, efficiency }) => (load * acSide * full) / efficiency)
    this.chargePoints = Float64Array.from(points, ({ load, efficiency }) => load * efficiency * dcSide)
    this.straightChargePoints = Float64Array.from(points, ({ load }) => load * full * dcSide)
    const rise = (values: Float64Array, i: number): number => values[i] - (i > 0 ? values[i - 1] : 0)
    for (let i = 0; i < points.length; i++) {
      const out = rise(this.outPoints, i) / rise(this.straightOutPoints, i)
      const charge = rise(this.chargePoints, i) / rise(this.straightChargePoints, i)
      this.leeway = Math.max(this.leeway, out, 1 / out, charge, 1 / charge)
      this.mostExtraLoss = Math.max(this.mostExtraLoss, points[i].load * (full / points[i].efficiency - 1))
    }
  }

  trueOutKw(kw: number): number {
    return kw > 0 ? this.ratedKw * along(this.straightOutPoints, this.outPoints, kw / this.ratedKw) : kw
  }

  straightOutKw(kw: number): number {
    return kw > 0 ? this.ratedKw * along(this.outPoints, this.straightOutPoints, kw / this.ratedKw) : kw
  }

  trueChargeKw(kw: number): number {
    return kw > 0 ? this.ratedKw * along(this.straightChargePoints, this.chargePoints, kw / this.ratedKw) : kw
  }

  straightChargeKw(kw: number): number {
    return kw > 0 ? this.ratedKw * along(this.chargePoints, this.straightChargePoints, kw / this.ratedKw) : kw
  }
}
