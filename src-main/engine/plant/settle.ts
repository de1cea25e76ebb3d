/** Turns the cell flows that a dispatch chose into flows at the connection, and those into money. */

import { lesser } from '@engine/base/sums'
import { Wires } from './network/wires'
import type { Run } from './run'
import { StepModel } from './step-model'
import { SourceShares } from './wind/shares'

/** Adds the days to the year's totals. Sums run in kW, and become energy and money at the end. */
export function settle(run: Run, year: number, fromDay: number, toDay: number): void {
  const { cellsKw, netKw, resoldKw, flows, totals } = run
  const { sellPrice, buyPrice, ceilingKw, importLimitKw } = run.operation
  const { stepsPerDay, stepsPerHour, stepHours } = run.plant.calendar
  const generatedKw = run.generation.kw
  const called = run.operation.reserves?.called ?? null
  // With a network, the step model ends at the terminals, and `wires` curtails and takes it on to the meter.
  const { network } = run.plant
  const wires = network && new Wires(run, network, year)
  const model = wires ? wires.model : new StepModel(run)
  const shares = wires ? wires.shares : run.plant.wind && new SourceShares(run, model, year)
  // Activated reserve comes at moments of its own, and passes a network at its flat loss.
  const carried = network ? network.carried : 1
  const { pvToGrid, perPvToGrid } = model
  const isPlain = !wires?.isShared && !shares && !called && !flows && !run.plant.aux && !model.isShared
  const isDirect = isPlain && network === null && model.partLoad === null
  const plainWires = isPlain ? wires : null
  // What the import limit cannot carry needs another supply, which is no cheaper. Behind a meter the bill has it.
  const paysUnserved = run.plant.project.load === null

  let stored = run.storedKwh * stepsPerHour
  let gridShare = run.gridShare
  let resold = 0
  let exported = 0
  let imported = 0
  let batteryExported = 0
  let curtailed = 0
  let networkLoss = 0
  let unserved = 0
  let charged = 0
  let gridStored = 0
  let drawn = 0
  let sales = 0
  let purchases = 0
  let chargingCost = 0

  for (let day = fromDay; day < toDay; day++) {
    model.setDay(day)
    if (stored > model.capacity) {
      if (flows !== null) flows.fadeLossKw[day * stepsPerDay] = stored - model.capacity
      stored = model.capacity
    }
    for (let step = day * stepsPerDay, end = step + stepsPerDay; step < end; step++) {
      const cells = cellsKw[step]
      const ceiling = ceilingKw[step]
      // Short ways for most steps. They give to the bit what the long way below does, and are slower if they share an end.
      if (isDirect && ceiling > 0) {
        const generated = generatedKw[step]
        if (cells < 0) {
          const outKw = model.outKw(-cells)
          let net = model.straightBesideKw(generated, 0) + outKw
          if (net > 0) {
            if (net > ceiling) {
              curtailed += lesser((net - ceiling) * perPvToGrid, generated > 0 ? generated : 0)
              net = ceiling
            }
            const fromBattery = lesser(outKw, net)
            drawn -= cells
            stored += cells
            batteryExported += fromBattery
            resoldKw[step] = fromBattery * gridShare
            resold += fromBattery * gridShare
            exported += net
            sales += net * sellPrice[step]
            netKw[step] = net
            continue
          }
        } else if (cells > 0) {
          const needKw = model.ownNeedKw(cells)
          if (needKw <= generated) {
            let net = (generated - needKw) * pvToGrid
            if (net > ceiling) {
              curtailed += lesser((net - ceiling) * perPvToGrid, generated - needKw)
              net = ceiling
            } else chargingCost += lesser(needKw * pvToGrid, ceiling - net) * sellPrice[step]
            if (gridShare > 0) gridShare = stored > 0 ? (gridShare * stored) / (stored + cells) : 0
            charged += cells
            stored += cells
            exported += net
            sales += net * sellPrice[step]
            netKw[step] = net
            continue
          }
        } else {
          let net = model.straightBesideKw(generated, model.idleKw)
          if (net > 0) {
            if (net > ceiling) {
              curtailed += lesser((net - ceiling) * perPvToGrid, generated - model.idleKw)
              net = ceiling
            }
            exported += net
            sales += net * sellPrice[step]
            netKw[step] = net
            continue
          }
          if (-net <= importLimitKw[step]) {
            imported -= net
            purchases -= net * buyPrice[step]
            netKw[step] = net
            continue
          }
        }
      } else if (plainWires !== null && cells === 0 && ceiling >= 0) {
        const terminalKw = model.straightBesideKw(generatedKw[step], model.idleKw)
        const lossKw = plainWires.idleLossKw(generatedKw[step], terminalKw)
        const net = terminalKw - lossKw
        if (lossKw >= 0 && terminalKw <= ceiling && -net <= importLimitKw[step]) {
          networkLoss += terminalKw - net
          if (net > 0) {
            exported += net
            sales += net * sellPrice[step]
          } else {
            imported -= net
            purchases -= net * buyPrice[step]
          }
          netKw[step] = net
          continue
        }
      }

      model.setStep(step)
      let generated = generatedKw[step]
      let net = 0
      if (wires === null) {
        if (shares !== null) generated = shares.generatedKw(step, cells, -ceiling)
        net = model.netKw(generated, cells, -ceiling)
      } else {
        wires.route(step)
        generated = wires.generatedKw
        net = wires.meterKw
        curtailed += wires.curtailedKw
        networkLoss += wires.lossKw
      }
      const spareKw = (generated > 0 ? generated : 0) - model.ownInKw
      if (cells < 0) drawn -= cells
      else if (cells > 0) {
        const fromGrid = model.gridStoredKw
        if (fromGrid > 0 || gridShare > 0)
          gridShare = stored > 0 ? (gridShare * stored + fromGrid) / (stored + cells) : fromGrid / cells
        charged += cells
        gridStored += fromGrid
        const unsoldKw = lesser(model.ownInKw * pvToGrid, ceiling - spareKw * pvToGrid)
        if (wires !== null) chargingCost += wires.chargingCost(step)
        else chargingCost += model.gridInKw * buyPrice[step] + (unsoldKw > 0 ? unsoldKw * sellPrice[step] : 0)
      }
      stored += cells
      if (called !== null) {
        const calledIn = called.chargeKw[step]
        const calledOut = called.drawKw[step]
        // It mixes in before the step's draw, which leaves with the new share.
        const held = cells < 0 ? stored - cells : stored
        if (calledIn > 0) gridShare = held > 0 ? (gridShare * held + calledIn) / (held + calledIn) : 1
        stored += calledIn - calledOut
        charged += calledIn
        gridStored += calledIn
        const inKw = (calledIn * model.gridPerCharge) / carried
        const outKw = calledOut * model.cellsToGrid * carried
        imported += inKw
        chargingCost += inKw * buyPrice[step]
        drawn += calledOut
        exported += outKw
        batteryExported += outKw
        resold += outKw * gridShare
        networkLoss += (inKw + outKw / carried) * (1 - carried)
      }

      let curtailedKw = 0
      if (net > ceiling) {
        const straight = model.straightKw(net)
        curtailedKw = (straight - model.straightKw(ceiling)) * perPvToGrid
        if (curtailedKw > spareKw) curtailedKw = spareKw
        net = ceiling >= 0 ? ceiling : straight - curtailedKw * pvToGrid
        curtailed += curtailedKw
      }
      let unservedKw = 0
      if (net > 0) {
        exported += net
        sales += net * sellPrice[step]
        if (cells < 0) {
          const fromBattery = model.deliveredKw < net ? model.deliveredKw : net
          batteryExported += fromBattery
          resoldKw[step] = fromBattery * gridShare
          resold += fromBattery * gridShare
        }
      } else {
        if (-net > importLimitKw[step]) {
          unservedKw = -net - importLimitKw[step]
          unserved += unservedKw
          net = -importLimitKw[step]
        }
        imported -= net
        purchases += (paysUnserved ? unservedKw - net : -net) * buyPrice[step]
      }
      netKw[step] = net

      if (flows !== null) {
        flows.storedKwh[step] = stored > 0 ? stored * stepHours : 0
        flows.pvToBatteryKw[step] = model.ownInKw
        flows.gridToBatteryKw[step] = model.gridInKw
        flows.curtailedKw[step] = curtailedKw
        flows.unservedKw[step] = unservedKw
        if (wires !== null) wires.record(flows, step)
      }
      if (shares !== null) shares.take(step, curtailedKw, net - model.deliveredKw)
    }
  }

  run.storedKwh = stored > 0 ? stored * stepHours : 0
  run.gridShare = gridShare
  totals.resoldKwh[year] += resold * stepHours
  totals.exportKwh[year] += exported * stepHours
  totals.deliveredKwh[year] += exported * stepHours
  totals.importKwh[year] += imported * stepHours
  totals.batteryExportKwh[year] += batteryExported * stepHours
  totals.batteryDrawKwh[year] += drawn * stepHours
  totals.curtailedKwh[year] += curtailed * stepHours
  totals.networkLossKwh[year] += networkLoss * stepHours
  totals.unservedKwh[year] += unserved * stepHours
  totals.pvStoredKwh[year] += (charged - gridStored) * stepHours
  totals.gridStoredKwh[year] += gridStored * stepHours
  totals.sales[year] += sales * stepHours
  totals.purchases[year] += purchases * stepHours
  totals.chargingCost[year] += chargingCost * stepHours
  shares?.close()
}
