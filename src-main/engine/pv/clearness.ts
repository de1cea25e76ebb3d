/** Clouds for a synthetic year. Clearness is the light on the ground over that above the air. */
import type { Random } from '../random'
import { meanOf } from '../sums'
import { bisect } from './bisect'
import type { Sun } from './sun-position'

/** Standard normal values, each correlated with the one before. */
function persistent(length: number, correlation: number, random: Random): number[] {
  let value = random.normal()
  return Array.from({ length }, () => {
    value = correlation * value + Math.sqrt(1 - correlation * correlation) * random.normal()
    return value
  })
}

/**
 * The days of a month. They are evenly spaced quantiles of the distribution of Bendt, Collares-Pereira and Rabl (1981),
 * so that every seed has the same mix of clear and cloudy days and only their order is random.
 */
export function dailyClearness(mean: number, days: number, random: Random): number[] {
  const least = Math.min(0.05, mean / 2)
  // Hollands and Huget (1983).
  const most = Math.max(mean + 0.03, 0.6313 + 0.267 * mean - 11.9 * (mean - 0.75) ** 8)
  const quantiles = (skew: number): number[] =>
    Array.from(
      { length: days },
      (_, i) => least + ((most - least) * Math.log1p(((i + 0.5) / days) * Math.expm1(skew))) / skew,
    )
  const sorted = quantiles(bisect(-100, 101, (skew) => meanOf(quantiles(skew)) < mean))
  const weather = persistent(days, 0.3, random)
  return weather.map((own) => sorted[weather.filter((other) => other < own).length])
}

/** The hours of a day, by the time-dependent autoregressive Gaussian model of Aguiar and Collares-Pereira (1992). */
export function hourlyClearness(k: number, suns: Sun[], random: Random): number[] {
  const base = -0.19 + 1.12 * k + 0.24 * Math.exp(-8 * k)
  const lift = 0.32 - 1.6 * (k - 0.5) ** 2
  const depth = 0.19 + 2.27 * k ** 2 - 2.51 * k ** 3
  const spread = 0.14 * Math.exp(-20 * (k - 0.35) ** 2)
  const widening = 3 * (k - 0.45) ** 2 + 16 * k ** 5
  const clouds = persistent(suns.length, 0.38 + 0.06 * Math.cos(7.4 * k - 2.5), random)
  return suns.map(({ up }, hour) => {
    if (up <= 0) return 0
    const typical = base + lift * Math.exp(-depth / up)
    return Math.max(0.02, Math.min(0.85, typical + clouds[hour] * spread * Math.exp(widening * (1 - up))))
  })
}
