/**
 * Short ways through the steps of a plain plant, which give to the bit what `Settlement` does. Each settles from
 * `from` for as long as it can, and returns the first step that it leaves.
 */

import { greater, lesser } from '@engine/base/sums'
import type { Wires } from '@engine/plant/network/wires'
import type { Run } from '@engine/plant/run'
import type { StepModel } from '@engine/plant/step-model'
import { dayOfStep } from '@engine/time/calendar'
import type { Sums } from './sums'

/**
 * On flat losses and a straight converter: all but a charge from the grid, and a draw beside an import. It goes on over
 * midnight, and leaves `model` on the last day that it began. The sums are locals meanwhile: as fields, they would
 * take a life on a schedule a fifth longer.
 */
export function settleDirect(run: Run, model: StepModel, sums: Sums, from: number, to: number): number {
  const { cellsKw, netKw, resoldKw } = run
  const { sellPrice, buyPrice, ceilingKw, importLimitKw } = run.operation
  const generatedKw = run.generation.kw
  const { calendar } = run.plant
  const { pvToGrid, perPvToGrid } = model
  let { stored, gridShare, charged, drawn, curtailed, chargingCost } = sums
  let { exported, sales, batteryExported, resold, imported, purchases } = sums
  let step = from
  days: for (let day = dayOfStep(calendar, from); ; ) {
    const { idleKw } = model
    for (const end = (day + 1) * calendar.stepsPerDay; step < end; step++) {
      const cells = cellsKw[step]
      const generated = generatedKw[step]
      let net = 0
      if (cells > 0) {
        const ceiling = ceilingKw[step]
        const needKw = model.ownNeedKw(cells)
        if (ceiling <= 0 || needKw > generated) break days
        const price = sellPrice[step]
        net = (generated - needKw) * pvToGrid
        if (net > ceiling) {
          curtailed += lesser((net - ceiling) * perPvToGrid, generated - needKw)
          net = ceiling
        } else chargingCost += lesser(needKw * pvToGrid, ceiling - net) * price
        if (gridShare > 0) gridShare = stored > 0 ? (gridShare * stored) / (stored + cells) : 0
        charged += cells
        stored += cells
        exported += net
        sales += net * price
      } else if (cells < 0) {
        const ceiling = ceilingKw[step]
        const outKw = model.outKw(-cells)
        net = model.straightBesideKw(generated, 0) + outKw
        if (ceiling <= 0 || net <= 0) break days
        if (net > ceiling) {
          curtailed += lesser((net - ceiling) * perPvToGrid, greater(generated, 0))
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
      } else if (generated <= idleKw) {
        net = model.straightBesideKw(generated, idleKw)
        if (-net > importLimitKw[step] || (generated > 0 && ceilingKw[step] < 0)) break days
        imported -= net
        purchases -= net * buyPrice[step]
      } else {
        const ceiling = ceilingKw[step]
        if (ceiling <= 0) break days
        net = model.straightBesideKw(generated, idleKw)
        if (net > ceiling) {
          curtailed += lesser((net - ceiling) * perPvToGrid, generated - idleKw)
          net = ceiling
        }
        exported += net
        sales += net * sellPrice[step]
      }
      netKw[step] = net
    }
    if (step === to) break
    model.setDay(++day)
    stored = lesser(stored, model.capacity)
  }
  sums.stored = stored
  sums.gridShare = gridShare
  sums.charged = charged
  sums.drawn = drawn
  sums.curtailed = curtailed
  sums.chargingCost = chargingCost
  sums.exported = exported
  sums.sales = sales
  sums.batteryExported = batteryExported
  sums.resold = resold
  sums.imported = imported
  sums.purchases = purchases
  return step
}

/** On a network: an idle battery, while no limit is near. */
export function settleIdle(run: Run, wires: Wires, sums: Sums, from: number, to: number): number {
  const { cellsKw, netKw } = run
  const { sellPrice, buyPrice, ceilingKw, importLimitKw } = run.operation
  const generatedKw = run.generation.kw
  const { model } = wires
  for (let step = from; step < to; step++) {
    if (cellsKw[step] !== 0) return step
    const ceiling = ceilingKw[step]
    const generated = generatedKw[step]
    const terminalKw = model.straightBesideKw(generated, model.idleKw)
    const lossKw = wires.idleLossKw(generated, terminalKw)
    const net = terminalKw - lossKw
    if (!(ceiling >= 0 && lossKw >= 0 && terminalKw <= ceiling && -net <= importLimitKw[step])) return step
    sums.networkLoss += terminalKw - net
    if (net > 0) sums.sell(net, sellPrice[step])
    else sums.buy(-net, buyPrice[step])
    netKw[step] = net
  }
  return to
}
