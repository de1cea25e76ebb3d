/** The peaks of a span's months that give the lowest bill: the master problem of `month-problem.ts`, in HiGHS. */

import { LinearProgram, type Term } from '@engine/base/linear-program'
import { lookbackMonths, type PeakHistory, ratchetKw } from '@engine/operation/meter/2-tariff/ratchets'
import { type Rates, tieredCost } from '@engine/operation/meter/2-tariff/rates'
import { sum } from '@shared/lists'
import type { Highs, Model } from 'highs'
import { type Cut, heldInTurn, isSamePoint, type MonthProblem } from './month-problem'
import { outlook } from './outlook'
import { representativeWeek } from './representative-week'

const MAX_ROUNDS = 200
/** A month is solved when its energy cost is known to this share of its demand charges. */
const GAP = { estimate: 1e-3, full: 1e-5 }
/** Setting up takes longer than solving such a program. */
const SMALL_AND_REPEATED = {
  output_flag: false,
  presolve: 'off',
  simplex_scale_strategy: 0,
  simplex_dual_edge_weight_strategy: 0,
} as const
/** At peaks that can only just be held, any slope is a cut, however steep. A little above them it is the true one. */
const INSIDE = 1e-6
const UNBOUNDED = Number.POSITIVE_INFINITY
const NEAR_RATCHET = 0.95

/** One month's peak sets a floor to what another is billed. Each is named by its month and its index there. */
interface Ratchet {
  billed: Term[]
  share: number
  own: [number, number]
  from: [number, number]
}

interface Master {
  program: LinearProgram
  /** By month, and then by peak. */
  peakColumns: number[][]
  energyColumns: number[]
  startColumns: number[]
  /** Those that are not yet in the program. */
  ratchets: Ratchet[]
}

/**
 * For months m, demand charges k and their tiers j:
 *
 *   minimize    Σ energy[m] + Σ price[k,j]·billed[m,k,j]
 *   subject to  Σ_j billed[m,k,j] ≥ peak[m,k],    0 ≤ billed[m,k,j] ≤ width[k,j]
 *               peak[m,k′] ≥ peak[m,k]    where the hours of k′ hold those of k
 *               Σ_j billed[m,k,j] ≥ share[k]·peak[m′,k]    for each month m′ that a ratchet looks back on
 *
 * and the cuts on peak[m,·], energy[m], and the states of charge start[m] and start[m+1]. A start is fixed unless
 * its month is `linked`.
 */
function masterProgram(problems: MonthProblem[], rates: Rates, settled: PeakHistory, linked: boolean[]): Master {
  const program = new LinearProgram()
  const ratchets: Ratchet[] = []
  const peakColumns = problems.map(({ lowestKw, highestKw }) =>
    lowestKw.map((kw, k) => program.variable(0, kw, Math.max(kw, highestKw[k]) * 1.001 + 1)),
  )
  const energyColumns = problems.map(({ peaks }) => program.variable(1, peaks.length > 0 ? -UNBOUNDED : 0))
  const startColumns = problems.map((problem, m) =>
    program.variable(0, ...(linked[m] ? problem.startRange() : [problem.startLevel, problem.startLevel])),
  )
  problems.forEach(({ month, peaks }, m) => {
    peaks.forEach(({ charge, rate }, k) => {
      const billed = [{ above: 0, price: rate.price }, ...rate.tiers].map(
        ({ above, price }, tier): Term => [
          program.variable(price, 0, (rate.tiers[tier]?.above ?? UNBOUNDED) - above),
          1,
        ],
      )
      program.constraint([...billed, [peakColumns[m][k], -1]], 0, UNBOUNDED)
      for (const wider of problems[m].wider[k]) {
        const terms: Term[] = [
          [peakColumns[m][wider], 1],
          [peakColumns[m][k], -1],
        ]
        program.constraint(terms, 0, UNBOUNDED)
      }
      const share = rates.demandCharges[charge].ratchet?.share
      if (!share) return
      const floorKw = ratchetKw(rates, charge, month, settled)
      if (floorKw > problems[m].lowestKw[k]) program.constraint(billed, floorKw, UNBOUNDED)
      for (const other of lookbackMonths(rates, charge, month)) {
        const at = other - problems[0].month
        const from = problems[at]?.peaks.findIndex((peak) => peak.charge === charge) ?? -1
        if (from >= 0) ratchets.push({ billed, share, own: [m, k], from: [at, from] })
      }
    })
  })
  return { program, peakColumns, energyColumns, startColumns, ratchets }
}

/** Few of the ratchets' rows ever bind, so each is added once the peaks come near it. True if one was broken. */
function addRatchets(master: Master, peaksKw: number[][]): boolean {
  let isBroken = false
  master.ratchets = master.ratchets.filter(({ billed, share, own, from }) => {
    const [floorKw, ownKw] = [share * peaksKw[from[0]][from[1]], peaksKw[own[0]][own[1]]]
    if (floorKw < NEAR_RATCHET * ownKw) return true
    master.program.constraint([...billed, [master.peakColumns[from[0]][from[1]], -share]], 0, UNBOUNDED)
    isBroken ||= floorKw > ownKw
    return false
  })
  return isBroken
}

/** A dispatch never yields, so one model serves all on a thread. Making it costs as much as a solve. */
let sharedModel: Model | undefined

function modelOf(highs: Highs, program: LinearProgram): Model {
  if (sharedModel) sharedModel.passModel(program.toModelData())
  else {
    sharedModel = highs.createModel(program.toModelData())
    sharedModel.options.set(SMALL_AND_REPEATED)
  }
  return sharedModel
}

/** Raises each peak to what is billed anyway. */
function atRatchets(problems: MonthProblem[], rates: Rates, settled: PeakHistory, peaksKw: number[][]): number[][] {
  const history: PeakHistory = (month, charge) => {
    const m = month - problems[0].month
    return peaksKw[m]?.[problems[m].peaks.findIndex((peak) => peak.charge === charge)] ?? settled(month, charge)
  }
  return problems.map(({ month, peaks }, m) =>
    peaks.map(({ charge }, k) => Math.max(peaksKw[m][k], ratchetKw(rates, charge, month, history))),
  )
}

/**
 * The best peaks of each month, searched from `guess`. An estimate holds its peaks through every step, but prices
 * their energy in one representative week. `settled` knows only the months before the first problem's.
 */
export function bestPeaks(
  highs: Highs,
  problems: MonthProblem[],
  rates: Rates,
  settled: PeakHistory,
  guess: number[][],
  effort: keyof typeof GAP,
): number[][] {
  // A month starts as full as it can. Where its peaks need that, and only the sun fills the cells, it has a price.
  const weighsStarts = effort === 'full' && !outlook.gridCharging
  const linked = problems.map(
    (problem, m) => weighsStarts && problems[m - 1]?.peaks.length > 0 && problem.dependsOnStart(guess[m]),
  )
  const master = masterProgram(problems, rates, settled, linked)
  const { program, peakColumns, energyColumns, startColumns } = master
  const days = problems.map(({ days }) => (effort === 'full' ? days : representativeWeek(days)))
  const tolerance = problems.map(({ peaks, highestKw }) =>
    peaks.reduce(
      (total, { rate, holdPrice }, k) =>
        total + GAP[effort] * (tieredCost(rate, highestKw[k]) || holdPrice * highestKw[k]),
      1e-6,
    ),
  )
  let peaksKw = atRatchets(problems, rates, settled, guess)
  let model: Model | undefined
  // Energy costs count from the first that is found, which keeps the master's numbers small.
  const origins: number[] = []
  let assumedCost = problems.map(() => Number.NEGATIVE_INFINITY)
  const tried: number[][] = []
  /** Of each month, the last peaks that were priced. Higher ones can be held too, and cost no more. */
  const priced: { peaksKw: number[]; cost: number }[] = []
  const shortfallsKnown = problems.map(() => 0)

  const addRow = (m: number, { slopes, perStart, perEnd, bound }: Cut, ofCost: boolean): void => {
    const terms: Term[] = [...peakColumns[m].map((column, k): Term => [column, slopes[k]]), [startColumns[m], perStart]]
    if (perEnd !== 0) terms.push([startColumns[m + 1], perEnd])
    if (ofCost) terms.push([energyColumns[m], 1])
    program.constraint(terms, ofCost ? bound - origins[m] : bound, UNBOUNDED)
  }

  const addCuts = (m: number): boolean => {
    const problem = problems[m]
    const handOver = linked[m + 1] ? problems[m + 1].startLevel : null
    const point = [...peaksKw[m], problem.startLevel, handOver ?? 0]
    if (problem.peaks.length === 0 || (tried[m] && isSamePoint(tried[m], point))) return false
    tried[m] = point
    const isEasier = !linked.includes(true) && priced[m]?.peaksKw.every((kw, k) => kw <= peaksKw[m][k])
    if (isEasier && priced[m].cost <= assumedCost[m] + tolerance[m]) return false
    const heldKw = problem.held(peaksKw[m])
    for (; shortfallsKnown[m] < problem.shortfalls.length; ) addRow(m, problem.shortfalls[shortfallsKnown[m]++], false)
    const energy = problem.energyCut(
      heldKw.map((kw) => kw * (1 + INSIDE)),
      days[m],
      handOver,
    )
    origins[m] ??= energy.cost
    priced[m] = { peaksKw: heldKw, cost: energy.cost - origins[m] }
    const raisedCost = sum(problem.peaks.map(({ holdPrice }, k) => holdPrice * (heldKw[k] - peaksKw[m][k])))
    if (raisedCost + energy.cost - origins[m] <= assumedCost[m] + tolerance[m]) return false
    addRow(m, energy, true)
    return true
  }

  for (let round = 0; round < MAX_ROUNDS; round++) {
    if (![addRatchets(master, peaksKw), ...problems.map((_, m) => addCuts(m))].includes(true)) break
    if (model) program.passNewRows(model)
    else model = modelOf(highs, program)
    // Cuts can contradict each other where the import limit already fails the load. The last peaks then stand.
    if (model.run().modelStatus !== highs.constants.modelStatus.optimal) break
    const { colValue } = model.getSolution()
    peaksKw = peakColumns.map((columns) => columns.map((column) => colValue[column]))
    assumedCost = energyColumns.map((column) => colValue[column])
    for (const [m, column] of startColumns.entries()) if (linked[m]) problems[m].startLevel = colValue[column]
  }
  return heldInTurn(problems, problems[0].startLevel, (_, m) => peaksKw[m])
}
