/** A daily cycle: discharge from a fixed hour of the local clock, and charge in the 12 hours before the next. */
import type { Calendar } from '../calendar/calendar'
import { drawForKw, mostChargeKw, pvAtGridKw, TINY_KWH } from '../simulation/limits'
import type { Dispatch, Run } from '../simulation/run'

export interface Schedule {
  dischargeHour: number
  gridCharging: boolean
}

const PHASE_HOURS = 12

const dayOf = (hour: number): number => (hour / 24) | 0

/** The first hour of each cycle, from the one under way at the start to one past the end. */
function cycleStarts({ days, hours, clockShift }: Calendar, dischargeHour: number): Int32Array {
  const shiftAt = (hour: number): number => clockShift[Math.max(0, Math.min(hours - 1, hour))]
  return Int32Array.from({ length: days + 3 }, (_, cycle) => {
    const onClock = (cycle - 1) * 24 + dischargeHour
    let hour = onClock - Math.max(shiftAt(onClock - 24), shiftAt(onClock + 24))
    while (hour + shiftAt(hour) < onClock) hour++
    return hour
  })
}

/** Fills the export limit on top of PV. Returns what is left in the cells. */
function discharge(run: Run, auxActive: number, from: number, to: number, storedKwh: number): number {
  const { cellsKw, fleet, pvScale, powerKw } = run
  const { pvKw, efficiencies, project } = run.plant
  let left = storedKwh
  for (let hour = from; hour < to; hour++) {
    const day = dayOf(hour)
    const auxKw = fleet.nameplateKwh[day] * auxActive
    if (left > fleet.usableKwh[day]) left = fleet.usableKwh[day]
    if (left <= auxKw + TINY_KWH) break
    const roomKw = project.grid.exportKw - pvAtGridKw(pvKw[hour] * pvScale, efficiencies.pvToGrid)
    let drawKw = drawForKw(roomKw, auxKw, efficiencies.gridToCells * fleet.roundTrip[day])
    if (drawKw > powerKw) drawKw = powerKw
    if (drawKw > left) drawKw = left
    if (drawKw > auxKw) {
      cellsKw[hour] = -drawKw
      left -= drawKw
    }
  }
  return left
}

/** Stores PV above what the grid can take, earliest hour first. Returns the room left. */
function chargeFromSurplus(run: Run, auxActive: number, from: number, to: number, roomKwh: number): number {
  const { cellsKw, fleet, pvScale, powerKw } = run
  const { pvKw, efficiencies, project } = run.plant
  const exportableKw = project.grid.exportKw / efficiencies.pvToGrid
  let room = roomKwh
  for (let hour = from; hour < to; hour++) {
    const surplusKw = pvKw[hour] * pvScale - exportableKw
    if (surplusKw <= 0) continue
    let chargeKw = (surplusKw - fleet.nameplateKwh[dayOf(hour)] * auxActive) * efficiencies.pvToCells
    if (chargeKw <= 0) continue
    if (chargeKw > powerKw) chargeKw = powerKw
    if (chargeKw >= room) {
      cellsKw[hour] = room
      return 0
    }
    cellsKw[hour] = chargeKw
    room -= chargeKw
  }
  return room
}

/** Raises the charge to what all the PV and `importKw` allow, latest hour first. Returns the room left. */
function topUp(run: Run, auxActive: number, from: number, to: number, roomKwh: number, importKw: number): number {
  const { cellsKw, fleet, pvScale, powerKw } = run
  const { pvKw, efficiencies } = run.plant
  let room = roomKwh
  for (let hour = to - 1; hour >= from && room > TINY_KWH; hour--) {
    const mostKw = mostChargeKw(
      pvKw[hour] * pvScale,
      importKw,
      fleet.nameplateKwh[dayOf(hour)] * auxActive,
      efficiencies,
    )
    let moreKw = (mostKw < powerKw ? mostKw : powerKw) - cellsKw[hour]
    if (moreKw <= 0) continue
    if (moreKw > room) moreKw = room
    cellsKw[hour] += moreKw
    room -= moreKw
  }
  return room
}

export function scheduledDispatch(calendar: Calendar, { dischargeHour, gridCharging }: Schedule): Dispatch {
  const starts = cycleStarts(calendar, dischargeHour)
  return (run, fromDay, toDay) => {
    const { storage, grid } = run.plant.project
    const { usableKwh } = run.fleet
    const first = fromDay * 24
    // The last cycle is planned to its end, and planned again from the first midnight by the next call.
    run.cellsKw.fill(0, first, toDay * 24 + 26)
    if (!storage || run.powerKw === 0) return
    let storedKwh = run.storedKwh
    for (let cycle = fromDay; starts[cycle] < toDay * 24; cycle++) {
      const end = Math.min(starts[cycle + 1], calendar.hours)
      if (end <= first) continue
      const chargeFrom = Math.min(Math.max(first, starts[cycle + 1] - PHASE_HOURS), end)
      const dischargeTo = Math.min(starts[cycle] + PHASE_HOURS, chargeFrom)
      storedKwh = discharge(run, storage.auxActive, Math.max(first, starts[cycle]), dischargeTo, storedKwh)

      // What is kept past midnight must fit the next day's capacity too.
      const nextDay = Math.min(dayOf(end + PHASE_HOURS - 1), calendar.days - 1)
      const capacityKwh = Math.min(
        usableKwh[dayOf(chargeFrom < end ? chargeFrom : end - 1)],
        usableKwh[dayOf(end - 1)],
        usableKwh[nextDay] || Infinity,
      )
      let roomKwh = capacityKwh - storedKwh
      if (roomKwh <= TINY_KWH) continue
      roomKwh = chargeFromSurplus(run, storage.auxActive, chargeFrom, end, roomKwh)
      roomKwh = topUp(run, storage.auxActive, chargeFrom, end, roomKwh, 0)
      if (gridCharging) roomKwh = topUp(run, storage.auxActive, chargeFrom, end, roomKwh, grid.importKw)
      storedKwh = capacityKwh - roomKwh
    }
  }
}
