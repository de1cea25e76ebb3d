/** The dispatch problem written out for a general solver. It shares no code with the fast method. */
import { LinearProgram } from '@engine/base/linear-program'
import { slotParts } from '@engine/time/calendar'
import { repeatByWeekday } from '@engine/time/repeat'

/** Products that are always accepted and never activated, with a table or a series by the hour. */
function addReserves(lp, run, step, held, { flow, net, levels, capacity, cellsToGrid, grid, powerKw }) {
  const { project, efficiencies, calendar } = run.plant
  const { gridToCells } = efficiencies
  const { reserves, dispatch } = project
  const { month, hour } = slotParts(calendar.clockSlot[step])
  const clockHours = hour + (step % calendar.stepsPerHour) * calendar.stepHours
  for (const [p, { prices, blockHours, maxShare }] of reserves.entries()) {
    if (Array.isArray(prices)) held[p] = { ...held[p], price: prices[month][hour] / 1000 }
    else held[p] ??= { prices: repeatByWeekday(prices, calendar) }
    const last = held[p].kw
    held[p].kw = lp.variable(-(held[p].price ?? held[p].prices[step]), 0, maxShare * powerKw)
    if (last !== undefined && clockHours % blockHours > 0)
      lp.constraint(
        [
          [held[p].kw, 1],
          [last, -1],
        ],
        0,
        0,
      )
  }
  const amounts = (side, weight) =>
    reserves.flatMap((reserve, p) =>
      [side, 'both'].includes(reserve.direction) ? [[held[p].kw, weight(reserve)]] : [],
    )
  const atMost = (terms, limit) => lp.constraint(terms, -Infinity, limit)
  const less = (terms) => terms.map(([column, factor]) => [column, -factor])
  const [up, down] = ['up', 'down'].map((side) => amounts(side, () => 1))
  atMost([...flow, ...up], cellsToGrid * powerKw)
  atMost([...less(flow), ...down], powerKw / gridToCells)
  atMost([...net, ...up], grid.exportKw)
  atMost([...less(net), ...down], dispatch.gridCharging ? grid.importKw : 0)
  for (const level of levels) {
    const stored = level === null ? [] : [[level, 1]]
    const steps = ({ durationHours }) => durationHours * calendar.stepsPerHour
    atMost([...amounts('up', (reserve) => steps(reserve) / cellsToGrid), ...less(stored)], 0)
    atMost([...amounts('down', (reserve) => steps(reserve) * gridToCells), ...stored], capacity)
  }
}

/**
 * The most that the days can earn from empty cells, less the wear cost. With `binary` the battery and the connection
 * each have one direction in a step, and the battery has its auxiliary loads.
 * Stored energy is in kW-steps. `firm` is `{ kwAt(step), value }`: what a kWh delivered to the block earns and saves.
 * `termsAt(step)` gives the limits, the shares of the battery's power and energy in service, and the price of a kWh
 * that an order curtails below `standingKw`.
 */
export function bestByHighs(highs, run, fromDay, toDay, options = {}) {
  const { binary = false, mostDrawKwh = Infinity, firm = null } = options
  const { project, efficiencies, calendar } = run.plant
  const { pvToGrid, pvToCells, gridToCells } = efficiencies
  const { stepsPerDay, stepHours } = calendar
  const { storage, dispatch } = project
  const { termsAt = () => ({ ...project.grid, power: 1, energy: 1, price: 0 }) } = options
  const capacityAt = (step) => (run.fleet.usableKwh[Math.floor(step / stepsPerDay)] * termsAt(step).energy) / stepHours
  const lp = new LinearProgram()
  const atMost = (terms, limit) => lp.constraint(terms, -Infinity, limit)
  const draws = []
  let before = null
  const held = []
  for (let step = fromDay * stepsPerDay; step < toDay * stepsPerDay; step++) {
    const day = Math.floor(step / stepsPerDay)
    const grid = termsAt(step)
    const powerKw = run.powerKw * grid.power
    const capacity = capacityAt(step)
    const cellsToGrid = gridToCells * run.fleet.roundTrip[day]
    const pv = run.generation.kw[step]
    const owedKw = firm?.kwAt(step) ?? 0
    const pvSold = lp.variable(0)
    const pvStored = lp.variable(0)
    const gridStored = lp.variable(0, 0, dispatch.gridCharging ? Infinity : 0)
    const draw = lp.variable(dispatch.wearCostPerKwh, 0, powerKw)
    const sold = lp.variable(-run.operation.sellPrice[step], 0, grid.exportKw - owedKw)
    const bought = lp.variable(run.operation.buyPrice[step], 0, grid.importKw)
    const stored = lp.variable(0, 0, capacity)
    const charge = [
      [pvStored, pvToCells],
      [gridStored, gridToCells],
    ]
    const sun = [
      [pvSold, 1],
      [pvStored, 1],
    ]
    const orderedKw = Math.min(pv * pvToGrid, grid.standingKw) - grid.exportKw
    if (grid.price > 0 && orderedKw > 0) sun.push([lp.variable(-grid.price, 0, orderedKw), 1 / pvToGrid])
    const exported = [[sold, 1]]
    const intake = [
      [bought, -1],
      [pvSold, -pvToGrid],
      [gridStored, 1],
      [draw, -cellsToGrid],
    ]
    const balance = [...charge, [draw, -1], [stored, -1]]
    if (owedKw > 0) exported.push([lp.variable(-firm.value, 0, owedKw), 1])
    if (before !== null) balance.push([before, 1])
    const fade = step % stepsPerDay === 0 && before !== null ? capacityAt(step - 1) - capacity : 0
    if (fade > 0) {
      const lost = lp.variable(0, 0, fade)
      balance.push([lost, -1])
      atMost(
        [
          [before, 1],
          [lost, -1],
        ],
        capacity,
      )
    }

    if (binary) {
      const [charging, drawing, exporting] = [0, 0, 0].map(() => lp.variable(0, 0, 1, true))
      const idleKw = run.fleet.nameplateKwh[day] * storage.auxIdle
      const activeKw = run.fleet.nameplateKwh[day] * storage.auxActive
      const [pvAux, gridAux] = [lp.variable(0), lp.variable(0)]
      atMost(
        [
          [charging, 1],
          [drawing, 1],
        ],
        1,
      )
      atMost([...charge, [charging, -powerKw]], 0)
      atMost(
        [
          [draw, 1],
          [drawing, -powerKw],
        ],
        0,
      )
      atMost(
        [
          [draw, -1],
          [drawing, activeKw],
        ],
        0,
      )
      atMost([...exported, [exporting, -grid.exportKw]], 0)
      atMost(
        [
          [bought, 1],
          [exporting, grid.importKw],
        ],
        grid.importKw,
      )
      if (!dispatch.gridCharging)
        atMost(
          [
            [gridAux, 1],
            [charging, idleKw],
          ],
          idleKw,
        )
      lp.constraint(
        [
          [pvAux, 1],
          [gridAux, 1],
          [charging, idleKw - activeKw],
          [drawing, idleKw],
        ],
        idleKw,
        idleKw,
      )
      sun.push([pvAux, 1])
      intake.push([gridAux, 1], [drawing, activeKw * cellsToGrid])
    } else atMost(charge, powerKw)

    const nightKw = Math.min(0, pv) / pvToGrid
    atMost(sun, Math.max(0, pv))
    lp.constraint([...exported, ...intake], nightKw, nightKw)
    lp.constraint(balance, 0, 0)
    if (project.reserves.length > 0) {
      const flow = [[draw, cellsToGrid], ...charge.map(([column, share]) => [column, -share / gridToCells])]
      const net = [...exported, [bought, -1]]
      // Without binaries, charging and drawing share the step.
      atMost([...charge, [draw, 1]], powerKw)
      addReserves(lp, run, step, held, { flow, net, levels: [before, stored], capacity, cellsToGrid, grid, powerKw })
    }
    draws.push([draw, 1])
    before = stored
  }
  if (mostDrawKwh < Infinity) atMost(draws, mostDrawKwh / stepHours)
  return highs.withModel(lp.toModelData(), (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 1e-5 })
    model.run()
    return -model.getObjectiveValue() * stepHours
  })
}
