import { greater, lesser } from '@engine/base/sums'
import type { Run } from '@engine/plant/run'
import { servingKwh } from '@engine/plant/step-model'
import { yearOfDay, yearStartDay } from '@engine/time/calendar'

/** The stored energy is counted at this many steps from empty to full. */
export const LEVELS = 200

/** How a month used the usable energy, as shares of it. */
export class MonthOfUse {
  readonly stepsAtLevel = new Float64Array(LEVELS + 1)
  /** For each day: the range of the stored energy, and half of what flowed in and out. */
  readonly swing = new Float64Array(31)
  readonly cycles = new Float64Array(31)
  days = 0
  /** The energy drawn in the whole month. */
  drawn = 0
  /** The greatest flows so far, over the nameplate. */
  chargeRate = 0
  drawRate = 0

  /** Returns the energy stored at the end. */
  read(run: Run, startKwh: number, fromDay: number, toDay: number, standIns = run.operation.standIns): number {
    const { fleet, plant, operation } = run
    const { stepsPerDay, stepHours } = plant.calendar
    const firstDay = yearStartDay(plant.calendar, yearOfDay(plant.calendar, fromDay))
    this.stepsAtLevel.fill(0)
    this.days = toDay - fromDay
    this.drawn = 0
    let storedKwh = startKwh
    for (let day = fromDay; day < toDay; day++) {
      const pick = standIns ? standIns.pickOf[day - firstDay] : -1
      const plans = pick < 0 ? undefined : standIns
      const { cellsKw } = plans ?? run
      const called = (plans ?? operation.reserves)?.called ?? null
      const usableKwh = plans ? plans.usableKwh[pick] : fleet.usableKwh[day]
      const nameplateKwh = plans ? plans.nameplateKwh[pick] : fleet.nameplateKwh[day]
      const perKwh = usableKwh > 0 ? 1 / usableKwh : 0
      const perCycle = plans ? plans.drawShare * perKwh : perKwh
      storedKwh = plans ? plans.morningKwh[pick] : Math.min(storedKwh, servingKwh(run, day))
      const morningKwh = storedKwh
      let lowKwh = storedKwh
      let highKwh = storedKwh
      let flowKwh = 0
      let chargeKw = 0
      let drawKw = 0
      for (let step = (plans ? pick : day) * stepsPerDay, end = step + stepsPerDay; step < end; step++) {
        let kw = cellsKw[step]
        if (called !== null) {
          // Activation that cancels within the step still passes through the cells.
          const grossKw = Math.abs(kw) + called.chargeKw[step] + called.drawKw[step]
          kw += called.chargeKw[step] - called.drawKw[step]
          flowKwh += (grossKw - Math.abs(kw)) * stepHours
        }
        const kwh = kw * stepHours
        this.stepsAtLevel[((storedKwh + kwh / 2) * perKwh * LEVELS + 0.5) | 0]++
        if (kw === 0) continue
        storedKwh += kwh
        flowKwh += Math.abs(kwh)
        lowKwh = lesser(lowKwh, storedKwh)
        highKwh = greater(highKwh, storedKwh)
        chargeKw = greater(chargeKw, kw)
        drawKw = greater(drawKw, -kw)
      }
      this.swing[day - fromDay] = (highKwh - lowKwh) * perKwh
      this.cycles[day - fromDay] = (flowKwh / 2) * perCycle
      if (flowKwh === 0) continue
      this.drawn += ((flowKwh + morningKwh - storedKwh) / 2) * perCycle
      this.chargeRate = Math.max(this.chargeRate, chargeKw / nameplateKwh)
      this.drawRate = Math.max(this.drawRate, drawKw / nameplateKwh)
    }
    return storedKwh
  }
}
