/** Turns the cell flows that a dispatch chose into flows at the connection, and those into money. */

import { greater, lesser } from '@engine/base/sums'
import { Wires } from '@engine/plant/network/wires'
import type { HeldReserves, Run } from '@engine/plant/run'
import { StepModel } from '@engine/plant/step-model'
import { SourceShares } from '@engine/plant/wind/shares'
import { dayOfStep } from '@engine/time/calendar'
import { settleDirect, settleIdle } from './plain-steps'
import { Sums } from './sums'

type Called = NonNullable<HeldReserves['called']>

class Settlement {
  readonly sums: Sums
  readonly shares: SourceShares | null
  /** With a network, the step model ends at the terminals, and `wires` curtails and takes it on to the meter. */
  private readonly wires: Wires | null
  private readonly model: StepModel
  private readonly called: Called | null
  private readonly isPlain: boolean

  constructor(
    private readonly run: Run,
    year: number,
  ) {
    const { network, wind, aux } = run.plant
    const wires = network && new Wires(run, network, year)
    this.sums = new Sums(run)
    this.wires = wires
    this.model = wires ? wires.model : new StepModel(run)
    this.shares = wires ? wires.shares : wind && new SourceShares(run, this.model, year)
    this.called = run.operation.reserves?.called ?? null
    const isStraight = wires ? !wires.isShared && !this.model.isShared : this.model.partLoad === null
    this.isPlain = isStraight && !this.shares && !this.called && !run.flows && !aux
  }

  settleDays(fromDay: number, toDay: number): void {
    const { run, model, wires, sums, isPlain } = this
    const { calendar } = run.plant
    const { stepsPerDay } = calendar
    const to = toDay * stepsPerDay
    for (let day = fromDay; day < toDay; day++) {
      this.beginDay(day)
      for (let step = day * stepsPerDay, end = step + stepsPerDay; step < end; step++) {
        if (isPlain && wires !== null) step = settleIdle(run, wires, sums, step, end)
        else if (isPlain) {
          step = settleDirect(run, model, sums, step, to)
          if (step === to) return
          day = dayOfStep(calendar, step)
          end = (day + 1) * stepsPerDay
        }
        if (step < end) this.settleStep(step)
      }
    }
  }

  private beginDay(day: number): void {
    const { model, sums } = this
    const { flows, plant } = this.run
    model.setDay(day)
    if (sums.stored <= model.capacity) return
    if (flows !== null) flows.fadeLossKw[day * plant.calendar.stepsPerDay] = sums.stored - model.capacity
    sums.stored = model.capacity
  }

  private settleStep(step: number): void {
    const { run, model, wires, shares, called, sums } = this
    const { sellPrice, buyPrice, ceilingKw, importLimitKw } = run.operation
    const { pvToGrid } = model
    const cells = run.cellsKw[step]
    const ceiling = ceilingKw[step]
    model.setStep(step)
    let generated = 0
    let net = 0
    if (wires === null) {
      generated = shares === null ? run.generation.kw[step] : shares.generatedKw(step, cells, -ceiling)
      net = model.netKw(generated, cells, -ceiling)
    } else {
      wires.route(step)
      generated = wires.generatedKw
      net = wires.meterKw
      sums.curtailed += wires.curtailedKw
      sums.networkLoss += wires.lossKw
    }
    const spareKw = greater(generated, 0) - model.ownInKw
    if (cells < 0) sums.draw(-cells)
    else if (cells > 0) {
      sums.charge(cells, model.gridStoredKw)
      const unsoldKw = lesser(model.ownInKw * pvToGrid, ceiling - spareKw * pvToGrid)
      if (wires !== null) sums.chargingCost += wires.chargingCost(step)
      else sums.chargingCost += model.gridInKw * buyPrice[step] + (unsoldKw > 0 ? unsoldKw * sellPrice[step] : 0)
    }
    if (called !== null) this.settleCalled(called, step)

    let curtailedKw = 0
    if (net > ceiling) {
      const straight = model.straightKw(net)
      curtailedKw = (straight - model.straightKw(ceiling)) * model.perPvToGrid
      if (curtailedKw > spareKw) curtailedKw = spareKw
      net = ceiling >= 0 ? ceiling : straight - curtailedKw * pvToGrid
      sums.curtailed += curtailedKw
    }
    let unservedKw = 0
    if (net > 0) {
      sums.sell(net, sellPrice[step])
      if (cells < 0) run.resoldKw[step] = sums.fromBattery(lesser(model.deliveredKw, net))
    } else {
      const limitKw = importLimitKw[step]
      if (-net > limitKw) {
        unservedKw = -net - limitKw
        sums.unserved += unservedKw
        net = -limitKw
        // What the import limit cannot carry needs another supply, which is no cheaper. Behind a meter the bill has it.
        if (run.plant.project.load === null) sums.purchases += unservedKw * buyPrice[step]
      }
      sums.buy(-net, buyPrice[step])
    }
    run.netKw[step] = net

    const { flows } = run
    if (flows !== null) {
      flows.storedKwh[step] = sums.stored > 0 ? sums.stored * run.plant.calendar.stepHours : 0
      flows.pvToBatteryKw[step] = model.ownInKw
      flows.gridToBatteryKw[step] = model.gridInKw
      flows.curtailedKw[step] = curtailedKw
      flows.unservedKw[step] = unservedKw
      if (wires !== null) wires.record(flows, step)
    }
    if (shares !== null) shares.take(step, curtailedKw, net - model.deliveredKw)
  }

  /** Activated reserve comes at moments of its own, and passes a network at its flat loss. */
  private settleCalled({ chargeKw, drawKw }: Called, step: number): void {
    const { run, model, sums } = this
    const carried = run.plant.network?.carried ?? 1
    const cells = run.cellsKw[step]
    const calledIn = chargeKw[step]
    const calledOut = drawKw[step]
    // It mixes in before the step's draw, which leaves with the new share.
    const held = cells < 0 ? sums.stored - cells : sums.stored
    if (calledIn > 0) sums.gridShare = held > 0 ? (sums.gridShare * held + calledIn) / (held + calledIn) : 1
    sums.stored += calledIn - calledOut
    sums.charged += calledIn
    sums.gridStored += calledIn
    const inKw = (calledIn * model.gridPerCharge) / carried
    const outKw = calledOut * model.cellsToGrid * carried
    sums.imported += inKw
    sums.chargingCost += inKw * run.operation.buyPrice[step]
    sums.drawn += calledOut
    sums.exported += outKw
    sums.fromBattery(outKw)
    sums.networkLoss += (inKw + outKw / carried) * (1 - carried)
  }
}

/** Adds the days to the year's totals. */
export function settle(run: Run, year: number, fromDay: number, toDay: number): void {
  const settlement = new Settlement(run, year)
  settlement.settleDays(fromDay, toDay)
  settlement.sums.addTo(run, year)
  settlement.shares?.close()
}
