import { greater, lesser } from '@engine/base/sums'
import { FLOW_NAMES, RESERVE_FLOWS, WIND_FLOWS } from '@shared/results/flows'
import type { PartLoad } from './part-load'
import type { Flows, HeldReserves, Run } from './run'
import { StepModel } from './step-model'
import { recordShares } from './wind/shares'

/** Beyond this, flows are kept to seven digits, in half the memory. Totals and cash flows never come from them. */
const MOST_DOUBLE_STEPS = 1_100_000

/** V8 forgets a shape that no object has, and compiles the loops that use it again. This keeps that of the flows. */
const SHAPE = Object.fromEntries(FLOW_NAMES.map((name) => [name, new Float64Array(0)]))

/** What the run holds anyway is not copied: in short steps, each flow takes tens of megabytes. */
export function emptyFlows({ plant, generation, operation }: Run): Flows {
  const { steps } = plant.calendar
  const Values = steps > MOST_DOUBLE_STEPS ? Float32Array : Float64Array
  const { pv, wind } = generation.byKind
  const absent = [
    ...(operation.reserves ? [] : RESERVE_FLOWS),
    ...(wind ? [] : WIND_FLOWS),
    ...(pv ? [] : ['pvKw']),
    ...(plant.network ? [] : ['networkLossKw']),
  ]
  const none = absent.length > 0 ? new Values(steps) : null
  const held: Record<string, Float64Array | Float32Array | null | undefined> = {
    ...{ pvKw: pv, windKw: wind, price: operation.sellPrice, buyPrice: operation.buyPrice },
    ...Object.fromEntries(absent.map((name) => [name, none])),
  }
  return Object.fromEntries(Object.keys(SHAPE).map((name) => [name, held[name] ?? new Values(steps)])) as Flows
}

/**
 * Completes the flows of settled days, which start at zero. Each loss comes from its own path's efficiency and
 * none is a remainder, so that the energy balance is a real check of the settlement.
 */
export function recordFlows(whole: Run, flows: Flows, fromDay: number, toDay: number): void {
  // A network has recorded its own loss, and the battery's share of what it passes on.
  const { network } = whole.plant
  const run = network ? { ...whole, plant: network.terminals } : whole
  const { cellsKw, netKw, fleet } = run
  const generatedKw = run.generation.kw
  const { stepsPerDay } = run.plant.calendar
  const model = new StepModel(run)
  for (let day = fromDay; day < toDay; day++) {
    model.setDay(day)
    const { pvToCells, gridToCells } = model
    const roundTrip = fleet.roundTrip[day]
    for (let step = day * stepsPerDay, end = step + stepsPerDay; step < end; step++) {
      model.setStep(step)
      const { idleKw, activeKw } = model
      const cells = cellsKw[step]
      const pvInKw = flows.pvToBatteryKw[step]
      const pvOutKw = generatedKw[step] - pvInKw - flows.curtailedKw[step]
      const exportKw = netKw[step] > 0 ? netKw[step] : 0
      const batteryExportKw = network
        ? flows.batteryExportKw[step]
        : cells < 0
          ? lesser(exportKw, model.outKw(-cells))
          : 0
      flows.exportKw[step] = exportKw
      flows.importKw[step] = exportKw - netKw[step]
      flows.pvExportKw[step] = exportKw - batteryExportKw
      flows.pvLossKw[step] = Math.abs(pvOutKw - model.straightBesideKw(pvOutKw, 0))
      const auxKw = cells === 0 ? idleKw : activeKw
      flows.auxKw[step] = auxKw
      flows.gridAuxKw[step] = lesser(flows.gridToBatteryKw[step], greater(auxKw - pvInKw, 0))
      if (cells > 0) {
        const fromGridKw = flows.gridToBatteryKw[step] - flows.gridAuxKw[step]
        flows.gridChargeKw[step] = fromGridKw
        flows.chargeKw[step] = cells
        flows.chargeLossKw[step] = greater(pvInKw - activeKw, 0) * (1 - pvToCells) + fromGridKw * (1 - gridToCells)
      } else if (cells < 0) {
        flows.drawKw[step] = -cells
        flows.roundTripLossKw[step] = (-cells - activeKw) * (1 - roundTrip)
        flows.dischargeLossKw[step] = (-cells - activeKw) * roundTrip * (1 - gridToCells)
        flows.batteryExportKw[step] = batteryExportKw
      }
      if (model.partLoad !== null) recordPartLoad(flows, model, model.partLoad, step, cells)
    }
  }
  if (run.plant.wind) recordShares(run, flows, fromDay * stepsPerDay, toDay * stepsPerDay)
  const called = run.operation.reserves?.called
  if (called) recordCalled(run, flows, called, network?.carried ?? 1, fromDay, toDay)
}

/** Corrects a step's losses, which were found at full load, by the converter's curve at the flow that passed it. */
function recordPartLoad(flows: Flows, model: StepModel, curve: PartLoad, step: number, cellsKw: number): void {
  const straightOutKw = cellsKw < 0 ? (-cellsKw - model.activeKw) * model.cellsToGrid : 0
  if (cellsKw > 0) {
    const ownKw = model.isShared ? 0 : Math.max(0, flows.pvToBatteryKw[step] - model.activeKw) * model.pvToCells
    const straightKw = ownKw + flows.gridChargeKw[step] * model.gridToCells
    flows.chargeLossKw[step] += straightKw - curve.trueChargeKw(straightKw)
  }
  if (!model.isShared) {
    flows.dischargeLossKw[step] += straightOutKw - curve.trueOutKw(straightOutKw)
    return
  }
  const outKw = flows.exportKw[step] - flows.importKw[step] - flows.unservedKw[step] + flows.networkLossKw[step]
  const straightKw = curve.straightOutKw(outKw)
  if (straightKw <= 0) return
  const extraKw = straightKw - outKw
  const batteryShare = Math.min(1, straightOutKw / straightKw)
  flows.dischargeLossKw[step] += extraKw * batteryShare
  flows.pvLossKw[step] += extraKw * (1 - batteryShare)
}

/** Activation comes at moments of its own, so a step may then both charge and draw, and both import and export. */
function recordCalled(
  run: Run,
  flows: Flows,
  { chargeKw, drawKw }: NonNullable<HeldReserves['called']>,
  carried: number,
  fromDay: number,
  toDay: number,
): void {
  const { stepsPerDay } = run.plant.calendar
  const { gridToCells } = run.plant.efficiencies
  for (let day = fromDay; day < toDay; day++) {
    const roundTrip = run.fleet.roundTrip[day]
    for (let step = day * stepsPerDay, end = step + stepsPerDay; step < end; step++) {
      const inKw = chargeKw[step] / gridToCells / carried
      const outKw = drawKw[step] * roundTrip * gridToCells * carried
      if (carried < 1) flows.networkLossKw[step] += (inKw + outKw / carried) * (1 - carried)
      flows.importKw[step] += inKw
      flows.gridToBatteryKw[step] += inKw
      flows.gridChargeKw[step] += inKw
      flows.chargeKw[step] += chargeKw[step]
      flows.chargeLossKw[step] += inKw * carried * (1 - gridToCells)
      flows.drawKw[step] += drawKw[step]
      flows.roundTripLossKw[step] += drawKw[step] * (1 - roundTrip)
      flows.dischargeLossKw[step] += drawKw[step] * roundTrip * (1 - gridToCells)
      flows.batteryExportKw[step] += outKw
      flows.exportKw[step] += outKw
    }
  }
}
