/**
 * The evolution strategy with covariance matrix adaptation, with the standard rates of N. Hansen, "The CMA Evolution
 * Strategy: A Tutorial", arXiv:1604.00772 (2016). With y[k] the k-th best step and y the weighted mean of those:
 *
 *   x ~ m + sigma N(0, C)                     m <- m + sigma y
 *   ps <- (1 - cs) ps + sqrt(cs (2 - cs) mu) C^(-1/2) y      sigma <- sigma exp((cs / ds) (|ps| / E|N(0, I)| - 1))
 *   pc <- (1 - cc) pc + sqrt(cc (2 - cc) mu) y               C <- (1 - c1 - cmu) C + c1 pc pc' + cmu sum w[k] y[k] y[k]'
 *
 * Each restart doubles the population. A whole-number variable keeps a least spread, so that it cannot stall.
 */

import type { Random } from '@engine/base/random'
import { maxOf } from '@engine/base/sums'
import { EigenvalueDecomposition, Matrix } from 'ml-matrix'

export interface Variable {
  start: number
  /** The first standard deviation. */
  spread: number
  min: number
  max: number
  integer?: boolean
}

export interface Problem<T> {
  variables: readonly Variable[]
  /** `x` lasts for the call alone. */
  evaluate: (x: Float64Array) => T
  /** Negative when `a` is the better. Only this order is used. */
  compare: (a: T, b: T) => number
  /** The most calls of `evaluate`, over all restarts. */
  evaluations: number
  random: Random
}

const INTEGER_SPREAD = 0.25

interface Rates {
  weights: Float64Array
  effective: number
  sigmaPath: number
  damping: number
  path: number
  rankOne: number
  rankMany: number
  /** Of a vector of standard normal numbers. */
  meanLength: number
}

function ratesFor(n: number, population: number): Rates {
  const raw = Float64Array.from({ length: population >> 1 }, (_, i) => Math.log((population + 1) / 2) - Math.log(i + 1))
  const total = raw.reduce((sum, weight) => sum + weight)
  const weights = raw.map((weight) => weight / total)
  const effective = 1 / weights.reduce((sum, weight) => sum + weight ** 2, 0)
  const sigmaPath = (effective + 2) / (n + effective + 5)
  const rankOne = 2 / ((n + 1.3) ** 2 + effective)
  return {
    weights,
    effective,
    sigmaPath,
    damping: 1 + 2 * Math.max(0, Math.sqrt((effective - 1) / (n + 1)) - 1) + sigmaPath,
    path: (4 + effective / n) / (n + 4 + (2 * effective) / n),
    rankOne,
    rankMany: Math.min(1 - rankOne, (2 * (effective - 2 + 1 / effective)) / ((n + 2) ** 2 + effective)),
    meanLength: Math.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n)),
  }
}

/**
 * The normal distribution that candidates are drawn from, in units of each variable's first spread. Its matrices go row
 * after row. All are typed arrays, looped by index: with plain ones V8 spent longer compiling than the search running.
 */
class Distribution {
  private readonly n: number
  private readonly spread: Float64Array
  private readonly min: Float64Array
  private readonly max: Float64Array
  private readonly mean: Float64Array
  private sigma = 1
  private readonly covariance: Float64Array
  /** The covariance's eigenvectors as columns, and the roots of its eigenvalues. */
  private readonly axes: Float64Array
  private readonly lengths: Float64Array
  private readonly sigmaPath: Float64Array
  private readonly path: Float64Array
  /** Of the best points from the mean, and their weighted mean. */
  private readonly steps: Float64Array
  private readonly shift: Float64Array
  private readonly alongAxes: Float64Array
  private generation = 0

  constructor(
    private readonly variables: readonly Variable[],
    private readonly rates: Rates,
  ) {
    const n = variables.length
    const each = (name: 'start' | 'spread' | 'min' | 'max'): Float64Array =>
      Float64Array.from(variables, (one) => one[name])
    this.n = n
    this.spread = each('spread')
    this.min = each('min')
    this.max = each('max')
    this.mean = each('start')
    this.covariance = new Float64Array(n * n).map((_, at) => Number(at % (n + 1) === 0))
    this.axes = this.covariance.slice()
    this.lengths = new Float64Array(n).fill(1)
    this.sigmaPath = new Float64Array(n)
    this.path = new Float64Array(n)
    this.steps = new Float64Array(rates.weights.length * n)
    this.shift = new Float64Array(n)
    this.alongAxes = new Float64Array(n)
  }

  get collapsed(): boolean {
    return this.sigma * maxOf(this.lengths) < 1e-12
  }

  /** Sets a point within the bounds, not yet rounded. */
  draw(random: Random, point: Float64Array): void {
    const { n, alongAxes } = this
    for (let j = 0; j < n; j++) alongAxes[j] = this.lengths[j] * random.normal()
    for (let i = 0; i < n; i++) {
      const x = this.mean[i] + this.sigma * this.spread[i] * dot(this.axes, i * n, 1, alongAxes)
      point[i] = Math.max(this.min[i], Math.min(this.max[i], x))
    }
  }

  /** `ranks` name a generation's points, best first. */
  learn(points: readonly Float64Array[], ranks: Int32Array): void {
    const { n, rates, spread, mean, sigma, path, sigmaPath, steps, shift, alongAxes } = this
    for (let k = 0; k < rates.weights.length; k++) {
      for (let i = 0; i < n; i++) steps[k * n + i] = (points[ranks[k]][i] - mean[i]) / (sigma * spread[i])
    }
    for (let i = 0; i < n; i++) shift[i] = dot(steps, i, n, rates.weights)
    for (let j = 0; j < n; j++) alongAxes[j] = dot(this.axes, j, n, shift) / this.lengths[j]
    const sigmaGain = Math.sqrt(rates.sigmaPath * (2 - rates.sigmaPath) * rates.effective)
    const pathGain = Math.sqrt(rates.path * (2 - rates.path) * rates.effective)
    for (let i = 0; i < n; i++) {
      mean[i] += sigma * spread[i] * shift[i]
      sigmaPath[i] = (1 - rates.sigmaPath) * sigmaPath[i] + sigmaGain * dot(this.axes, i * n, 1, alongAxes)
    }
    const stride = Math.sqrt(dot(sigmaPath, 0, 1, sigmaPath)) / rates.meanLength
    // While the step size is growing fast, the path would stretch the covariance as well.
    const steady = Number(stride / Math.sqrt(1 - (1 - rates.sigmaPath) ** (2 * ++this.generation)) < 1.4 + 2 / (n + 1))
    for (let i = 0; i < n; i++) path[i] = (1 - rates.path) * path[i] + steady * pathGain * shift[i]
    this.adaptCovariance(steady)
    this.sigma *= Math.exp(Math.min(1, (rates.sigmaPath / rates.damping) * (stride - 1)))
    if (this.generation % Math.ceil(n / 3) === 0) this.decompose()
  }

  private adaptCovariance(steady: number): void {
    const { n, covariance, rates, path, steps } = this
    const { weights, rankOne, rankMany } = rates
    const kept = 1 - rankOne - rankMany + (1 - steady) * rankOne * rates.path * (2 - rates.path)
    for (let i = 0; i < n; i++) {
      for (let j = 0; j <= i; j++) {
        let selected = 0
        for (let k = 0; k < weights.length; k++) selected += weights[k] * steps[k * n + i] * steps[k * n + j]
        covariance[i * n + j] = kept * covariance[i * n + j] + rankOne * path[i] * path[j] + rankMany * selected
        covariance[j * n + i] = covariance[i * n + j]
      }
    }
  }

  private decompose(): void {
    const { n, covariance } = this
    for (let i = 0; i < n; i++) {
      const least = this.variables[i].integer ? (INTEGER_SPREAD / (this.sigma * this.spread[i])) ** 2 : 0
      covariance[i * n + i] = Math.max(covariance[i * n + i], least)
    }
    const { eigenvectorMatrix, realEigenvalues } = new EigenvalueDecomposition(Matrix.from1DArray(n, n, covariance), {
      assumeSymmetric: true,
    })
    const smallest = Math.max(...realEigenvalues) * 1e-16
    for (let j = 0; j < n; j++) {
      this.lengths[j] = Math.sqrt(Math.max(realEigenvalues[j], smallest))
      for (let i = 0; i < n; i++) this.axes[i * n + j] = eigenvectorMatrix.get(i, j)
    }
  }
}

/** Of `vector` with as many of `values`, from `first` on and `stride` apart. */
function dot(values: Float64Array, first: number, stride: number, vector: Float64Array): number {
  let total = 0
  for (let i = 0; i < vector.length; i++) total += values[first + i * stride] * vector[i]
  return total
}

/** The points of one generation after the other. */
class Population<T> {
  readonly points: Float64Array[]
  /** Name the points, best first. */
  readonly ranks: Int32Array
  private readonly isInteger: Uint8Array
  private readonly rounded: Float64Array

  constructor(
    private readonly problem: Problem<T>,
    size: number,
  ) {
    const { variables } = problem
    this.points = Array.from({ length: size }, () => new Float64Array(variables.length))
    this.ranks = new Int32Array(size)
    this.isInteger = Uint8Array.from(variables, ({ integer }) => Number(integer === true))
    this.rounded = new Float64Array(variables.length)
  }

  /** Draws, rates and ranks a generation. Returns its best and its median. */
  renew(distribution: Distribution): [T, T] {
    const { points, ranks, isInteger, rounded } = this
    const { evaluate, compare, random } = this.problem
    const results: T[] = []
    for (let k = 0; k < points.length; k++) {
      const point = points[k]
      distribution.draw(random, point)
      for (let i = 0; i < point.length; i++) rounded[i] = isInteger[i] ? Math.round(point[i]) : point[i]
      results.push(evaluate(rounded))
      ranks[k] = k
    }
    ranks.sort((a, b) => compare(results[a], results[b]))
    return [results[ranks[0]], results[ranks[points.length >> 1]]]
  }
}

/** The best that each restart found. */
export function cmaEs<T>(problem: Problem<T>): T[] {
  const { variables, compare } = problem
  const n = variables.length
  const found: T[] = []
  let left = problem.evaluations
  for (let size = 4 + Math.floor(3 * Math.log(n)); size <= left; size *= 2) {
    const distribution = new Distribution(variables, ratesFor(n, size))
    const population = new Population(problem, size)
    const patience = 10 + (30 * n) / size
    let best: T | undefined
    let median: T | undefined
    for (let stale = 0; stale < patience && size <= left && !distribution.collapsed; stale++) {
      const [leader, middle] = population.renew(distribution)
      left -= size
      // While the distribution is wide, a lucky early best may stand long, so a better median counts as progress too.
      if (best === undefined || compare(leader, best) < 0) [best, stale] = [leader, -1]
      if (median === undefined || compare(middle, median) < 0) [median, stale] = [middle, -1]
      distribution.learn(population.points, population.ranks)
    }
    if (best !== undefined) found.push(best)
  }
  return found
}
