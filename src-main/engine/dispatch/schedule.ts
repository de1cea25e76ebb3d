/** A daily cycle: discharge from a fixed hour of the local clock, and charge in the 12 hours before the next. */
import type { Efficiencies } from '../../../src-shared/plant'
import type { Calendar } from '../calendar/calendar'
import { drawForKw, mostChargeKw, pvAtGridKw, TINY_KWH } from '../simulation/limits'
import type { Dispatch, Fleet } from '../simulation/run'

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

/** What the phases of a cycle read, flat and with the divisions done, because they run 9,000 times a life. */
interface Battery {
  pvKw: Float64Array
  cellsKw: Float64Array
  fleet: Fleet
  efficiencies: Efficiencies
  pvScale: number
  powerKw: number
  auxActive: number
  exportKw: number
  /** The PV output that fills the export limit. */
  exportablePvKw: number
}

/** Fills the export limit on top of PV, in hours of one day. Returns what is left in the cells. */
function discharge(battery: Battery, day: number, from: number, to: number, storedKwh: number): number {
  const { pvKw, cellsKw, fleet, pvScale, powerKw, exportKw } = battery
  const { pvToGrid, gridToCells } = battery.efficiencies
  const auxKw = fleet.nameplateKwh[day] * battery.auxActive
  const cellsToGrid = gridToCells * fleet.roundTrip[day]
  let left = storedKwh < fleet.usableKwh[day] ? storedKwh : fleet.usableKwh[day]
  for (let hour = from; hour < to && left > auxKw + TINY_KWH; hour++) {
    let drawKw = drawForKw(exportKw - pvAtGridKw(pvKw[hour] * pvScale, pvToGrid), auxKw, cellsToGrid)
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
function chargeFromSurplus(battery: Battery, day: number, from: number, to: number, roomKwh: number): number {
  const { pvKw, cellsKw, pvScale, powerKw } = battery
  const { pvToCells } = battery.efficiencies
  const thresholdKw = battery.exportablePvKw + battery.fleet.nameplateKwh[day] * battery.auxActive
  let room = roomKwh
  for (let hour = from; hour < to && room > 0; hour++) {
    let chargeKw = (pvKw[hour] * pvScale - thresholdKw) * pvToCells
    if (chargeKw <= 0) continue
    if (chargeKw > powerKw) chargeKw = powerKw
    if (chargeKw > room) chargeKw = room
    cellsKw[hour] = chargeKw
    room -= chargeKw
  }
  return room
}

/** Raises the charge to what all the PV and `importKw` allow, latest hour first. Returns the room left. */
function topUp(battery: Battery, day: number, from: number, to: number, roomKwh: number, importKw: number): number {
  const { pvKw, cellsKw, pvScale, powerKw, efficiencies } = battery
  const auxKw = battery.fleet.nameplateKwh[day] * battery.auxActive
  let room = roomKwh
  for (let hour = to - 1; hour >= from && room > TINY_KWH; hour--) {
    const mostKw = mostChargeKw(pvKw[hour] * pvScale, importKw, auxKw, efficiencies)
    let moreKw = (mostKw < powerKw ? mostKw : powerKw) - cellsKw[hour]
    if (moreKw <= 0) continue
    if (moreKw > room) moreKw = room
    cellsKw[hour] += moreKw
    room -= moreKw
  }
  return room
}

/** Charges from each source in turn. The hours may span a midnight. Returns the room left. */
function charge(battery: Battery, from: number, to: number, roomKwh: number, importKw: number): number {
  const day = dayOf(from)
  const midnight = Math.min(to, day * 24 + 24)
  let room = chargeFromSurplus(battery, day, from, midnight, roomKwh)
  if (midnight < to) room = chargeFromSurplus(battery, day + 1, midnight, to, room)
  for (let limitKw = 0; room > TINY_KWH; limitKw = importKw) {
    if (midnight < to) room = topUp(battery, day + 1, midnight, to, room, limitKw)
    room = topUp(battery, day, from, midnight, room, limitKw)
    if (limitKw === importKw) break
  }
  return room
}

export function scheduledDispatch(calendar: Calendar, { dischargeHour, gridCharging }: Schedule): Dispatch {
  const starts = cycleStarts(calendar, dischargeHour)
  const { hours, days } = calendar
  return (run, fromDay, toDay) => {
    const { plant, fleet, cellsKw, pvScale, powerKw } = run
    const { storage, grid } = plant.project
    const first = fromDay * 24
    // The last cycle is planned to its end, and planned again from the first midnight by the next call.
    cellsKw.fill(0, first, toDay * 24 + 26)
    if (!storage || powerKw === 0) return
    const { pvKw, efficiencies } = plant
    const { exportKw } = grid
    const exportablePvKw = exportKw / efficiencies.pvToGrid
    const battery = {
      pvKw,
      cellsKw,
      fleet,
      efficiencies,
      pvScale,
      powerKw,
      auxActive: storage.auxActive,
      exportKw,
      exportablePvKw,
    }
    const importKw = gridCharging ? grid.importKw : 0
    const { usableKwh } = fleet
    let storedKwh = run.storedKwh
    for (let cycle = fromDay; starts[cycle] < toDay * 24; cycle++) {
      const end = Math.min(starts[cycle + 1], hours)
      if (end <= first) continue
      const chargeFrom = Math.min(Math.max(first, starts[cycle + 1] - PHASE_HOURS), end)
      const dischargeTo = Math.min(starts[cycle] + PHASE_HOURS, chargeFrom)
      for (
        let from = Math.max(first, starts[cycle]);
        from < dischargeTo && storedKwh > 0;
        from = dayOf(from) * 24 + 24
      ) {
        const day = dayOf(from)
        storedKwh = discharge(battery, day, from, Math.min(dischargeTo, day * 24 + 24), storedKwh)
      }
      if (chargeFrom === end) continue

      // What is still stored at midnight must fit the next day's capacity too.
      const day = dayOf(chargeFrom)
      if (storedKwh > usableKwh[day]) storedKwh = usableKwh[day]
      const tomorrowKwh = usableKwh[Math.min(dayOf(end + PHASE_HOURS - 1), days - 1)]
      const capacityKwh = tomorrowKwh < usableKwh[day] ? tomorrowKwh : usableKwh[day]
      const roomKwh = capacityKwh - storedKwh
      if (roomKwh > TINY_KWH) storedKwh = capacityKwh - charge(battery, chargeFrom, end, roomKwh, importKw)
    }
  }
}
