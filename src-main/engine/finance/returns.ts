/** The rates of return of a cash flow. Its first amount is not discounted. */
type Flow = Float64Array | readonly number[]

/** When the amounts of a flow fall. Few of the gaps between them differ, so a discount factor is raised to few powers. */
export class Timing {
  readonly years: number[] = []
  private readonly gaps: number[] = []
  /** For each amount: which gap lies after it. */
  private readonly gapAfter: number[] = []
  private readonly factors: number[]
  /** At the `x` of the last `valueAt`. */
  slope = 0

  /** `times` count in parts of a year, such as days. */
  constructor(times: readonly number[], perYear = 1) {
    const { years, gaps, gapAfter } = this
    for (let i = 0; i < times.length; i++) {
      const gap = i + 1 < times.length ? (times[i + 1] - times[i]) / perYear : 1
      let known = 0
      while (known < gaps.length && gaps[known] !== gap) known++
      gaps[known] = gap
      gapAfter.push(known)
      years.push((times[i] - times[0]) / perYear)
    }
    this.factors = gaps.slice()
  }

  /** The worth of the flow on the date of amount `first`, where a year discounts by the factor `x`. */
  valueAt(flow: Flow, x: number, first = 0): number {
    const { gaps, gapAfter, factors, years } = this
    const log = gaps.length > 1 ? Math.log(x) : 0
    for (let g = 0; g < gaps.length; g++) factors[g] = gaps[g] === 1 ? x : Math.exp(log * gaps[g])
    let value = 0
    let moment = 0
    for (let i = flow.length - 1; i >= first; i--) {
      const factor = factors[gapAfter[i]]
      value = value * factor + flow[i]
      moment = moment * factor + flow[i] * years[i]
    }
    this.slope = (moment - years[first] * value) / x
    return value
  }

  /** Whether, at the `x` of the last `valueAt`, what follows any date is worth at least nothing. */
  staysInvested(flow: Flow): boolean {
    let rest = 0
    for (let i = flow.length - 1; i > 0 && rest >= 0; i--) rest = rest * this.factors[this.gapAfter[i]] + flow[i]
    return rest >= 0
  }
}

function yearly({ length }: Flow): Timing {
  return new Timing(Array.from({ length }, (_, year) => year))
}

export function npv(flow: Flow, rate: number, timing = yearly(flow)): number {
  return timing.valueAt(flow, 1 / (1 + rate))
}

/** Roots are sought in the discount factor x = 1 / (1 + rate), for rates from -99.99% to 100,000,000%. */
const LEAST_FACTOR = 1e-6
const GREATEST_FACTOR = 1e4

/** Leading zeros change no root, and would let small powers of x vanish. */
function firstAmount(flow: Flow): number {
  let first = 0
  while (first < flow.length - 1 && flow[first] === 0) first++
  return first
}

function isPositiveAt(flow: Flow, x: number, timing: Timing): boolean {
  return timing.valueAt(flow, x, firstAmount(flow)) > 0
}

/** Newton's method, kept inside a bracket that holds one root. */
function rootBetween(flow: Flow, from: number, to: number, positiveAtFrom: boolean, timing: Timing): number {
  const first = firstAmount(flow)
  let low = from
  let high = to
  let x = low < 0.92 && high > 0.92 ? 0.92 : Math.sqrt(low * high)
  let lastStep = high - low
  for (let iteration = 0; iteration < 200; iteration++) {
    const value = timing.valueAt(flow, x, first)
    const step = value / timing.slope
    if (Math.abs(step) <= 1e-14 * x) return x - step
    if (value > 0 === positiveAtFrom) low = x
    else high = x
    const converging = x - step > low && x - step < high && Math.abs(step) < lastStep / 2
    const next = converging ? x - step : Math.sqrt(low * high)
    lastStep = Math.abs(next - x)
    if (lastStep <= 1e-15 * x) break
    x = next
  }
  return x
}

/**
 * All positive roots at which a sum of powers changes sign, rising. Dividing by a power of x that lies at a change of
 * sign in the coefficients, and differentiating, removes that change (the proof of Descartes' rule of signs).
 * The roots of that simpler sum separate those of this one.
 */
function positiveRoots(coefficients: Flow, timing: Timing): number[] {
  const { years } = timing
  let changes = 0
  let lastChange = 0
  let sign = 0
  for (let i = 0; i < coefficients.length; i++) {
    if (coefficients[i] * sign < 0) {
      changes++
      lastChange = i
    }
    if (coefficients[i] !== 0) sign = Math.sign(coefficients[i])
  }
  if (changes === 0) return []
  const between = (years[lastChange - 1] + years[lastChange]) / 2
  const simpler = (): Flow => Float64Array.from(coefficients).map((each, i) => each * (years[i] - between))
  const bounds = changes > 1 ? positiveRoots(simpler(), timing) : []
  bounds.push(GREATEST_FACTOR)
  const roots: number[] = []
  let from = LEAST_FACTOR
  let positive = isPositiveAt(coefficients, from, timing)
  for (const to of bounds) {
    if (isPositiveAt(coefficients, to, timing) !== positive) {
      roots.push(rootBetween(coefficients, from, to, positive, timing))
      positive = !positive
    }
    from = to
  }
  return roots
}

/** Every rate at which NPV changes sign, rising. */
export function irrRoots(flow: Flow, timing = yearly(flow)): number[] {
  return positiveRoots(flow, timing)
    .map((x) => 1 / x - 1)
    .reverse()
}

/** Where the running sum turns positive once and stays so, only one root lies above 0% (Norstrom's criterion). */
function paysBackOnce(flow: Flow): boolean {
  let sum = 0
  for (let i = 0; i < flow.length; i++) {
    if (sum > 0 && sum + flow[i] <= 0) return false
    sum += flow[i]
  }
  return sum > 0
}

/** Short cuts: that criterion, or a root at which the rest of the flow is never worth less than nothing. */
function plainRoot(flow: Flow, timing: Timing): number | null {
  if (flow[firstAmount(flow)] >= 0 || isPositiveAt(flow, LEAST_FACTOR, timing)) return null
  if (paysBackOnce(flow)) return 1 / rootBetween(flow, LEAST_FACTOR, 1, false, timing) - 1
  if (!isPositiveAt(flow, GREATEST_FACTOR, timing)) return null
  const x = rootBetween(flow, LEAST_FACTOR, GREATEST_FACTOR, false, timing)
  return timing.staysInvested(flow) ? 1 / x - 1 : null
}

/**
 * The return of an investment is a rate above which NPV is negative. Of several, this is the lowest that is not
 * negative, or else the highest. A root at which NPV rises is the cost of a loan, and no return.
 */
export function irr(flow: Flow, timing = yearly(flow)): number | null {
  let chosen = plainRoot(flow, timing)
  if (chosen !== null) return chosen
  let falling = isPositiveAt(flow, GREATEST_FACTOR, timing)
  for (const root of irrRoots(flow, timing)) {
    if (falling && (chosen === null || chosen < 0)) chosen = root
    falling = !falling
  }
  return chosen
}
