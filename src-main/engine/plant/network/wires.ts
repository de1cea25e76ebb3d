/** A step from the parts' terminals to the meter: the step model up to the terminals, and the power flow beyond. */
import { firstCurtailed } from '@engine/plant/curtailment'
import type { Flows, PlantNetwork, Run } from '@engine/plant/run'
import { StepModel } from '@engine/plant/step-model'
import { SourceShares } from '@engine/plant/wind/shares'
import { productionCreditOf, sharesConverter } from '@shared/model/finance-terms'
import type { FlowTable } from './flow-table'
import { type BatteryTurn, type Injections, PV, STORAGE, WIND } from './injections'

/** A reading that misses a limit by less than this share of the loss is at the limit: the table knows no better. */
const TABLE_ERROR = 2e-3
/** So that a price of zero or less still weighs the sources by what their cut relieves. */
const LEAST_COST = 1e-6
const MAX_CORRECTIONS = 8

/** Call `model.setDay` and `model.setStep` first. Each figure starts as a number, so that V8 keeps it unboxed. */
export class Wires {
  /** These end at the terminals. */
  readonly model: StepModel
  readonly shares: SourceShares | null
  readonly injections: Injections
  /** With DC coupling, PV and battery feed in together, and only their sum is a true flow. */
  readonly isShared: boolean
  readonly holdsLimits: boolean

  // Of the step in hand.
  /** Into the cells, and the most that the meter may read. */
  cellsKw = 0
  ceilingKw = 0
  /** What `model` was last given, and the sum of the injections that it found. */
  generatedKw = 0
  terminalKw = 0
  meterKw = 0
  lossKw = 0
  /** As a part of `run.generation.kw`. */
  curtailedKw = 0
  private pvCutKw = 0
  private windCutKw = 0
  private idleKw = 0
  private nextStep = -1
  /** The last step that `idleLossKw` worked out, which the next one repeats at night. */
  private readonly lastIdle = { pvKw: Number.NaN, terminalKw: Number.NaN, lossKw: Number.NaN }

  private readonly table: FlowTable
  private readonly cellsByStep: Float64Array
  private readonly ceilingsKw: Float64Array
  private readonly importLimitKw: Float64Array
  private readonly sumKw: Float64Array
  private readonly pvKw: Float64Array | null
  private readonly windKw: Float64Array | null
  private readonly pvWeight: number = 1
  private readonly windWeight: number = 1
  private readonly credits: number[]
  private readonly ratedKw: number = 0

  constructor(
    private readonly run: Run,
    private readonly network: PlantNetwork,
    year: number,
  ) {
    const { project, wind, mix } = run.plant
    const bare = { ...run, plant: network.terminals }
    this.model = new StepModel(bare)
    this.shares = wind && new SourceShares(bare, this.model, year)
    this.injections = network.injections
    this.injections.first = firstCurtailed(project, year)
    this.credits = [productionCreditOf(project, 'pv', year), productionCreditOf(project, 'wind', year)]
    this.isShared = sharesConverter(project)
    this.holdsLimits = network.table.limits.length > 0
    this.table = network.table
    this.cellsByStep = run.cellsKw
    this.ceilingsKw = run.operation.ceilingKw
    this.importLimitKw = run.operation.importLimitKw
    this.sumKw = run.generation.kw
    this.pvKw = run.generation.byKind.pv
    this.windKw = run.generation.byKind.wind
    this.pvWeight = mix.pvWeight
    this.windWeight = mix.windWeight
    this.ratedKw = project.storage?.ratedAt === 'connection' ? run.powerKw : Number.POSITIVE_INFINITY
  }

  /** `FlowTable.plainLossKw` for PV beside an idle battery. */
  idleLossKw(pvKw: number, terminalKw: number): number {
    const last = this.lastIdle
    if (pvKw !== last.pvKw || terminalKw !== last.terminalKw) {
      last.pvKw = pvKw
      last.terminalKw = terminalKw
      last.lossKw = this.table.plainLossKw(pvKw, 0, terminalKw - pvKw)
    }
    return last.lossKw
  }

  /** Sets the injections for `cellsKw`, before any curtailment. */
  inject(step: number): void {
    const { kw } = this.injections
    let pvKw = this.pvKw === null ? 0 : this.pvKw[step]
    const windKw = this.windKw === null ? 0 : this.windKw[step]
    this.windCutKw = 0
    let withoutPvKw = 0
    if (this.isShared && pvKw > 0) {
      this.pvCutKw = pvKw
      this.runModel(step)
      withoutPvKw = this.terminalKw
    }
    this.pvCutKw = 0
    this.runModel(step)
    if (this.isShared && pvKw > 0) pvKw = this.terminalKw - withoutPvKw
    kw[PV] = pvKw
    kw[WIND] = windKw
    kw[STORAGE] = this.terminalKw - pvKw - windKw
  }

  /** Cuts the injections to the network's own limits. */
  hold(step: number, battery: BatteryTurn): void {
    const { injections, credits } = this
    const price = Math.max(LEAST_COST, this.run.operation.sellPrice[step])
    injections.cost[PV] = price + credits[PV]
    injections.cost[WIND] = price + credits[WIND]
    injections.hold(battery)
  }

  /** Settles a step as it was dispatched. It leaves `model` and `shares` at the generation that was not curtailed. */
  route(step: number): void {
    const cellsKw = this.cellsByStep[step]
    const ceilingKw = this.ceilingsKw[step]
    // At night one step is often like the last.
    const isAlike =
      cellsKw === 0 &&
      step === this.nextStep &&
      this.sumKw[step] === this.generatedKw &&
      ceilingKw === this.ceilingKw &&
      this.model.idleKw === this.idleKw
    if (isAlike) {
      this.nextStep++
      return
    }
    this.cellsKw = cellsKw
    this.ceilingKw = ceilingKw
    if (!this.passesPlainly(step)) this.curtail(step)
    this.readMeter(step)
    this.idleKw = this.model.idleKw
    this.nextStep = cellsKw === 0 && this.shares === null && this.curtailedKw === 0 ? step + 1 : -1
  }

  /** The same under any ceiling. It also leaves what is fed in in `injections`. */
  routeUnder(step: number, ceilingKw: number): void {
    this.nextStep = -1
    this.cellsKw = this.cellsByStep[step]
    this.ceilingKw = ceilingKw
    this.curtail(step)
    this.readMeter(step)
  }

  /** Most steps pass no limit, and need only their loss. */
  passesPlainly(step: number): boolean {
    if (this.isShared) return false
    const { shares, model, cellsKw } = this
    const pvKw = this.pvKw === null ? 0 : this.pvKw[step]
    const windKw = this.windKw === null ? 0 : this.windKw[step]
    if (shares !== null) shares.pvCutKw = shares.windCutKw = 0
    const generatedKw = shares === null ? this.sumKw[step] : shares.generatedKw(step, cellsKw, 0)
    const terminalKw = model.netKw(generatedKw, cellsKw, 0)
    // Beyond any usual loss, it will be curtailed.
    if (terminalKw > 1.05 * this.ceilingKw) return false
    const lossKw = this.table.plainLossKw(pvKw, windKw, terminalKw - pvKw - windKw)
    this.generatedKw = generatedKw
    this.terminalKw = terminalKw
    this.lossKw = lossKw
    this.curtailedKw = 0
    return lossKw >= 0 && terminalKw - lossKw <= this.ceilingKw + TABLE_ERROR * lossKw
  }

  /** Cuts generation to the ceiling and to the held limits. */
  private curtail(step: number): void {
    const { injections } = this
    const { kw } = injections
    this.inject(step)
    const pvKw = kw[PV]
    const windKw = kw[WIND]
    const uncutKw = this.terminalKw
    injections.targetKw = this.ceilingKw
    if (this.holdsLimits) this.curtailWithinLimits(step)
    else injections.curtail()
    if (kw[PV] !== pvKw || kw[WIND] !== windKw) {
      this.pvCutKw = pvKw - kw[PV]
      this.windCutKw = windKw - kw[WIND]
      if (this.isShared) this.cutBehindConverter(step, uncutKw - this.pvCutKw - this.windCutKw)
      else this.runModel(step)
    }
    this.curtailedKw = this.pvCutKw * this.pvWeight + this.windCutKw * this.windWeight
    this.lossKw = injections.lossKw
  }

  private readMeter(step: number): void {
    const { model, cellsKw, ceilingKw, terminalKw } = this
    let meterKw = terminalKw - this.lossKw
    const nearKw = TABLE_ERROR * this.lossKw
    if (Math.abs(meterKw - ceilingKw) <= nearKw) meterKw = ceilingKw
    else if (cellsKw !== 0 && meterKw <= nearKw) {
      const floorKw = meterKw >= -nearKw ? 0 : -this.importLimitKw[step]
      if (Math.abs(meterKw - floorKw) <= nearKw) meterKw = floorKw
    }
    this.meterKw = meterKw
    this.lossKw = terminalKw - meterKw
    // Battery and generators bear the loss in proportion.
    if (cellsKw < 0 && meterKw > 0) {
      const allKw = Math.max(terminalKw, model.deliveredKw)
      model.deliveredKw = Math.min(this.ratedKw, (model.deliveredKw * (allKw - this.lossKw)) / allKw)
    }
  }

  /** After `route`: the grid energy that a charge takes, and what its generation would have earned. */
  chargingCost(step: number): number {
    const { operation, plant } = this.run
    const { gridInKw, ownInKw } = this.model
    const unsoldKw = Math.min(ownInKw * plant.efficiencies.pvToGrid, this.ceilingKw - Math.max(0, this.meterKw))
    const bought = (gridInKw / this.network.carried) * operation.buyPrice[step]
    return bought + (unsoldKw > 0 ? unsoldKw * operation.sellPrice[step] : 0)
  }

  /** After `route`, and after the settlement has written its own flows. */
  record(flows: Flows, step: number): void {
    flows.curtailedKw[step] += this.curtailedKw
    flows.networkLossKw[step] = this.lossKw
    flows.batteryExportKw[step] = Math.max(0, Math.min(this.model.deliveredKw, this.meterKw, this.ceilingKw))
  }

  private curtailWithinLimits(step: number): void {
    const { injections } = this
    this.hold(step, 'never')
    injections.curtail()
    if (injections.table.limitCount() === 0) return
    // Less power can mean more voltage.
    this.hold(step, 'never')
    injections.measure()
  }

  private runModel(step: number): void {
    const { shares, cellsKw } = this
    if (shares !== null) {
      shares.pvCutKw = this.pvCutKw * this.pvWeight
      shares.windCutKw = this.windCutKw * this.windWeight
    }
    this.generatedKw = shares === null ? this.sumKw[step] - this.pvCutKw : shares.generatedKw(step, cellsKw, 0)
    this.terminalKw = this.model.netKw(this.generatedKw, cellsKw, 0)
  }

  /** Finds, by the secant method, the cut at the source's own terminals that leaves `wantedKw` to feed in. */
  private cutBehindConverter(step: number, wantedKw: number): void {
    const byPv = this.pvCutKw > 0
    const mostKw = (byPv ? this.pvKw : this.windKw)?.[step] ?? 0
    let slope = byPv ? this.model.pvToGrid * this.pvWeight : 1
    let cutKw = (byPv ? this.pvCutKw : this.windCutKw) / slope
    let lastCutKw = 0
    let lastMissKw = 0
    for (let i = 0; i < MAX_CORRECTIONS; i++) {
      cutKw = Math.max(0, Math.min(mostKw, cutKw))
      if (i > 0 && cutKw === lastCutKw) return
      if (byPv) this.pvCutKw = cutKw
      else this.windCutKw = cutKw
      this.runModel(step)
      const missKw = this.terminalKw - wantedKw
      if (Math.abs(missKw) <= 1e-12 * mostKw) return
      if (i > 0 && missKw !== lastMissKw) slope = (lastMissKw - missKw) / (cutKw - lastCutKw)
      lastCutKw = cutKw
      lastMissKw = missKw
      cutKw += missKw / slope
    }
  }
}

/** What the meter would read without the battery, up to `mostKw`. `model` is the plant's own. */
export function aloneKw(run: Run, network: PlantNetwork, model: StepModel, step: number, mostKw: number): number {
  const { injections, terminals } = network
  const { pv, wind } = run.generation.byKind
  const pvToGrid = terminals.efficiencies.pvToGrid * terminals.mix.pvWeight
  const pvKw = pv === null ? 0 : pv[step]
  const bend = pvKw > 0 ? model.besideKw(pvKw, 0) / model.straightBesideKw(pvKw, 0) : 0
  injections.kw[PV] = pvKw > 0 ? pvKw * pvToGrid * bend : pvKw / pvToGrid
  injections.kw[WIND] = wind === null ? 0 : wind[step]
  injections.kw[STORAGE] = 0
  injections.first = null
  injections.cost.fill(1)
  injections.targetKw = mostKw
  if (network.table.limits.length > 0) injections.hold('never')
  injections.curtail()
  return injections.meterKw
}
