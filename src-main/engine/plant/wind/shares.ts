/**
 * Dispatch and settlement see one sum of generation. This tells the wind's part of what is stored, curtailed and
 * delivered. Its powers are those of the sum, which weighs each source: see `Mix`.
 */
import { firstCurtailed, windPartKw } from '@engine/plant/curtailment'
import { type SourceKind, weighed } from '@engine/plant/generators'
import type { Flows, Run } from '@engine/plant/run'
import type { StepModel } from '@engine/plant/step-model'

/** Each figure starts as a number, so that V8 keeps it unboxed. */
export class SourceShares {
  private readonly sumKw: Float64Array
  private readonly pvKw: Float64Array | null
  private readonly first: SourceKind | null
  private readonly pvWeight: number = 1
  /** On a DC bus PV reaches the cells without the converter, which the sum's path has: a kW of it does the work of more. */
  private readonly pvLead: number = 1

  // Of the step in hand.
  /** What a network has curtailed already. */
  pvCutKw = 0
  windCutKw = 0
  private ownPvKw = 0
  private ownWindKw = 0
  private auxKw = 0
  /** What the PV's shorter path saves. */
  private savedKw = 0

  private pvCurtailed = 0
  private curtailed = 0
  private delivered = 0
  private stored = 0

  constructor(
    private readonly run: Run,
    private readonly model: StepModel,
    private readonly year: number,
  ) {
    const { generation, plant } = run
    this.sumKw = generation.kw
    this.pvKw = generation.byKind.pv
    this.first = firstCurtailed(plant.project, year)
    this.pvWeight = plant.mix.pvWeight
    this.pvLead = plant.mix.pvLead
  }

  /** The generation with which the step model gives this step's true net flow. Call it first. */
  generatedKw(step: number, cellsKw: number, importFirstKw: number): number {
    const { model, pvKw, pvLead } = this
    const sumKw = this.sumKw[step] - this.pvCutKw - this.windCutKw
    const sunKw = pvKw === null ? 0 : pvKw[step] * this.pvWeight - this.pvCutKw
    // One source's own consumption comes out of the other's output.
    const leftKw = Math.max(sumKw, 0)
    const ownPvKw = sunKw <= 0 ? 0 : Math.min(sunKw, leftKw)
    this.ownPvKw = ownPvKw
    this.ownWindKw = leftKw - ownPvKw
    this.auxKw = cellsKw > 0 ? model.activeKw : model.idleKw
    this.savedKw = 0
    if (pvLead === 1 || cellsKw <= 0 || ownPvKw <= this.auxKw) return sumKw
    model.netKw(Number.MAX_VALUE, cellsKw, importFirstKw)
    const chargingKw = Math.min(model.ownInKw - this.auxKw, (ownPvKw - this.auxKw) * pvLead)
    if (chargingKw > 0) this.savedKw = chargingKw * (1 - 1 / pvLead)
    return sumKw + this.savedKw
  }

  /** Once the step is settled and its flows are written. `directKw` is what generation delivers at the connection. */
  take(step: number, curtailedKw: number, directKw: number): void {
    const { model, first, ownPvKw, ownWindKw, savedKw } = this
    const inKw = model.ownInKw - savedKw
    let windCurtailedKw = 0
    let windInKw = 0
    if (this.pvLead === 1) {
      windCurtailedKw = windPartKw(curtailedKw, ownPvKw, ownWindKw, first)
      windInKw = windPartKw(inKw, ownPvKw - curtailedKw + windCurtailedKw, ownWindKw - windCurtailedKw, first)
    } else {
      windInKw = windPartKw(inKw, ownPvKw, ownWindKw, 'pv')
      windCurtailedKw = windPartKw(curtailedKw, ownPvKw - inKw + windInKw, ownWindKw - windInKw, first)
    }
    const outKw = ownPvKw + ownWindKw - inKw - curtailedKw
    const windOutKw = ownWindKw - windInKw - windCurtailedKw
    const windDirectKw = windOutKw > 0 && directKw > 0 ? directKw * (windOutKw < outKw ? windOutKw / outKw : 1) : 0
    const chargingKw = model.ownInKw - this.auxKw
    if (chargingKw > 0 && windInKw > 0) {
      const windChargingKw = this.pvLead === 1 ? (chargingKw * windInKw) / inKw : Math.min(chargingKw, windInKw)
      this.stored += windChargingKw * model.pvToCells * model.ownBend
    }
    this.pvCurtailed += curtailedKw - windCurtailedKw + this.pvCutKw
    windCurtailedKw += this.windCutKw
    this.curtailed += windCurtailedKw
    this.delivered += windDirectKw
    const { flows } = this.run
    if (flows === null) return
    flows.pvToBatteryKw[step] = inKw
    flows.windToBatteryKw[step] = windInKw
    flows.windCurtailedKw[step] = windCurtailedKw
    flows.windExportKw[step] = windDirectKw
  }

  /** After the settlement has added to the year's totals. */
  close(): void {
    const { totals, plant } = this.run
    const { stepHours } = plant.calendar
    const { year } = this
    const [perPv, perWind] = [1 / plant.mix.pvWeight, 1 / plant.mix.windWeight]
    totals.curtailedKwh[year] += (this.pvCurtailed * (perPv - 1) + this.curtailed * (perWind - 1)) * stepHours
    totals.windCurtailedKwh[year] += this.curtailed * perWind * stepHours
    totals.windDeliveredKwh[year] += this.delivered * stepHours
    totals.windStoredKwh[year] += this.stored * stepHours
    totals.pvStoredKwh[year] = this.pvKw === null ? 0 : Math.max(0, totals.pvStoredKwh[year] - this.stored * stepHours)
  }
}

/** Turns the recorded flows of the sum into each source's own, at its terminals. */
export function recordShares(run: Run, flows: Flows, from: number, to: number): void {
  const { pvWeight, windWeight, pvLead } = run.plant.mix
  const { pvToCells } = run.plant.efficiencies
  const [pvExtra, windExtra] = [1 / pvWeight - 1, 1 / windWeight - 1]
  for (let step = from; step < to; step++) {
    const windInKw = flows.windToBatteryKw[step]
    const pvInKw = Math.max(0, flows.pvToBatteryKw[step] - windInKw)
    flows.pvToBatteryKw[step] = pvInKw * (1 + pvExtra)
    flows.pvExportKw[step] = Math.max(0, flows.pvExportKw[step] - flows.windExportKw[step])
    if (pvWeight === windWeight && pvLead === 1) continue
    const windCurtailedKw = flows.windCurtailedKw[step]
    const curtailedExtraKw = (flows.curtailedKw[step] - windCurtailedKw) * pvExtra + windCurtailedKw * windExtra
    const chargingExtraKw = pvInKw * pvExtra + windInKw * windExtra
    const savedKw = run.cellsKw[step] > 0 ? Math.max(0, pvInKw - flows.auxKw[step]) * (pvLead - 1) * pvToCells : 0
    const [pvKw, windKw] = [flows.pvKw[step], flows.windKw[step]]
    const weighedOffKw = pvKw - weighed(pvKw, pvWeight) + windKw - weighed(windKw, windWeight)
    flows.windToBatteryKw[step] += windInKw * windExtra
    flows.windCurtailedKw[step] += windCurtailedKw * windExtra
    flows.curtailedKw[step] += curtailedExtraKw
    flows.chargeLossKw[step] += chargingExtraKw - savedKw
    flows.pvLossKw[step] += weighedOffKw - curtailedExtraKw - chargingExtraKw
  }
}
