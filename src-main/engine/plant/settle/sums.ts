import type { Run } from '@engine/plant/run'

/**
 * What the steps of a settlement add up, in kW, and the state of charge that they hand on, in kW-steps. Each figure
 * starts as NaN, as in `StepModel`.
 */
export class Sums {
  stored = Number.NaN
  gridShare = Number.NaN
  resold = Number.NaN
  exported = Number.NaN
  imported = Number.NaN
  batteryExported = Number.NaN
  curtailed = Number.NaN
  networkLoss = Number.NaN
  unserved = Number.NaN
  charged = Number.NaN
  gridStored = Number.NaN
  drawn = Number.NaN
  sales = Number.NaN
  purchases = Number.NaN
  chargingCost = Number.NaN

  constructor({ storedKwh, gridShare, plant }: Run) {
    this.stored = storedKwh * plant.calendar.stepsPerHour
    this.gridShare = gridShare
    this.exported = this.imported = this.batteryExported = this.resold = 0
    this.curtailed = this.networkLoss = this.unserved = 0
    this.charged = this.gridStored = this.drawn = 0
    this.sales = this.purchases = this.chargingCost = 0
  }

  /** A charge, of which `fromGridKw` came from the grid, mixes with what is stored. */
  charge(kw: number, fromGridKw: number): void {
    const { stored, gridShare } = this
    if (fromGridKw > 0 || gridShare > 0)
      this.gridShare = stored > 0 ? (gridShare * stored + fromGridKw) / (stored + kw) : fromGridKw / kw
    this.charged += kw
    this.gridStored += fromGridKw
    this.stored = stored + kw
  }

  draw(kw: number): void {
    this.drawn += kw
    this.stored -= kw
  }

  sell(kw: number, price: number): void {
    this.exported += kw
    this.sales += kw * price
  }

  buy(kw: number, price: number): void {
    this.imported += kw
    this.purchases += kw * price
  }

  /** Of an export, `kw` came from the battery. Returns the part of that which had come from the grid. */
  fromBattery(kw: number): number {
    const resoldKw = kw * this.gridShare
    this.batteryExported += kw
    this.resold += resoldKw
    return resoldKw
  }

  /** As energy and money. */
  addTo(run: Run, year: number): void {
    const { totals } = run
    const { stepHours } = run.plant.calendar
    run.storedKwh = this.stored > 0 ? this.stored * stepHours : 0
    run.gridShare = this.gridShare
    totals.resoldKwh[year] += this.resold * stepHours
    totals.exportKwh[year] += this.exported * stepHours
    totals.deliveredKwh[year] += this.exported * stepHours
    totals.importKwh[year] += this.imported * stepHours
    totals.batteryExportKwh[year] += this.batteryExported * stepHours
    totals.batteryDrawKwh[year] += this.drawn * stepHours
    totals.curtailedKwh[year] += this.curtailed * stepHours
    totals.networkLossKwh[year] += this.networkLoss * stepHours
    totals.unservedKwh[year] += this.unserved * stepHours
    totals.pvStoredKwh[year] += (this.charged - this.gridStored) * stepHours
    totals.gridStoredKwh[year] += this.gridStored * stepHours
    totals.sales[year] += this.sales * stepHours
    totals.purchases[year] += this.purchases * stepHours
    totals.chargingCost[year] += this.chargingCost * stepHours
  }
}
