/**
 * One step of the plant, from the cells to the connection. Every dispatch plans with it, and the settlement pays by it.
 * With generation g, a flow x into the cells (out of them if negative), and the auxiliary load a of an active battery:
 *
 *   drawing:   net = pvToGrid·g + cellsToGrid·(−x − a)
 *   charging:  own = min(g, a + x/pvToCells)
 *              net = pvToGrid·(g − own) − max(0, a − own) − (x − pvToCells·max(0, own − a))/gridToCells
 *
 * An idle battery is one that charges nothing, with its idle load as a. Night consumption (g < 0) is g/pvToGrid.
 *
 * These straight lines have the converter at full load. Its curve bends the battery's flow; where PV shares it,
 * it bends the net export and the charge from the grid. The methods are exact, unless they say "straight".
 */

import { converterLossOf, converterRatingKw } from '@shared/model/converter'
import { sharesConverter } from '@shared/model/finance-terms'
import { ratedKwh } from '@shared/model/plant'
import type { Storage } from '@shared/schema/storage'
import { PartLoad } from './part-load'
import type { PlantNetwork, Run } from './run'
import type { BatteryService } from './service/availability'

/** Less than this is rounding, and not worth waking the battery for. */
export const TINY_KW = 1e-7

/** Each figure starts as NaN. From a whole number, V8 would change the object's shape, and compile its users again. */
export class StepModel {
  readonly pvToGrid: number = Number.NaN
  readonly perPvToGrid: number = Number.NaN
  readonly pvToCells: number = Number.NaN
  readonly perPvToCells: number = Number.NaN
  readonly gridToCells: number = Number.NaN
  readonly gridPerCharge: number = Number.NaN
  /** The export that generation gives up for a kWh in the cells, and the inverse. */
  readonly exportPerCharge: number = Number.NaN
  readonly chargePerExport: number = Number.NaN
  readonly partLoad: PartLoad | null = null
  /** The generators' output passes the converter too. */
  readonly isShared: boolean = false
  /** The curve again, in the one of these that applies. */
  private readonly ownCurve: PartLoad | null = null
  private readonly sharedCurve: PartLoad | null = null
  private readonly converterKw: number = Number.NaN
  private readonly auxFactor: Float64Array | null = null
  private readonly storage: Storage | null = null
  private readonly service: BatteryService | null = null
  private readonly network: PlantNetwork | null = null
  private readonly isRatedAtConnection: boolean = false
  private readonly stepsPerHour: number = 1

  // Of the day and the step that were last set.
  /** The battery's power in service, where it is rated. */
  powerKw = Number.NaN
  /** The usable energy in service, in kW-steps, the unit in which a step's flow adds to the state of charge as it is. */
  capacity = Number.NaN
  idleKw = Number.NaN
  activeKw = Number.NaN
  cellsToGrid = Number.NaN
  drawPerOut = Number.NaN
  /** The greatest flows at the cells that the rated power allows. */
  mostChargeKw = Number.NaN
  mostDrawKw = Number.NaN
  private ratedIdleKw = Number.NaN
  private ratedActiveKw = Number.NaN

  // Of the step that `netKw` last routed.
  /** What the battery takes from the generators and from the connection, and how much of that reaches the cells. */
  ownInKw = Number.NaN
  gridInKw = Number.NaN
  gridStoredKw = Number.NaN
  /** What a draw delivers at the connection. */
  deliveredKw = Number.NaN
  /** The share of their straight value that the generators' kW bring to the cells. */
  ownBend = Number.NaN

  constructor(private readonly run: Run) {
    const { pvToGrid, pvToCells, gridToCells } = run.plant.efficiencies
    this.pvToGrid = pvToGrid
    this.perPvToGrid = 1 / pvToGrid
    this.pvToCells = pvToCells
    this.perPvToCells = 1 / pvToCells
    this.gridToCells = gridToCells
    this.gridPerCharge = 1 / gridToCells
    this.exportPerCharge = pvToGrid / pvToCells
    this.chargePerExport = 1 / this.exportPerCharge
    const { project, calendar, aux, service, network } = run.plant
    this.storage = project.storage
    this.service = service
    this.network = network
    this.isRatedAtConnection = project.storage?.ratedAt === 'connection'
    this.stepsPerHour = calendar.stepsPerHour
    this.auxFactor = aux ? aux.factor : null
    this.setNoBattery()
    if (!project.storage?.converterCurve) return
    // A flat curve is the straight line itself. Its extra corners would only settle ties in other ways.
    const { points } = project.storage.converterCurve
    if (points.every(({ efficiency }) => efficiency === points[0].efficiency)) return
    this.isShared = sharesConverter(project)
    const dcSide = project.storage.coupling === 'dc' ? 1 - project.losses.dcDc : 1
    const acSide = gridToCells / (dcSide * (1 - converterLossOf(project)))
    this.partLoad = new PartLoad(project.storage.converterCurve, acSide, dcSide)
    this.converterKw = converterRatingKw(project, run.powerKw, run.pvScale)
    this.partLoad.ratedKw = this.converterKw || TINY_KW
    if (this.isShared) this.sharedCurve = this.partLoad
    else this.ownCurve = this.partLoad
  }

  private setNoBattery(): void {
    this.powerKw = this.capacity = this.mostChargeKw = this.mostDrawKw = 0
    this.idleKw = this.activeKw = this.ratedIdleKw = this.ratedActiveKw = 0
    this.ownInKw = this.gridInKw = this.gridStoredKw = this.deliveredKw = 0
    this.cellsToGrid = this.drawPerOut = this.ownBend = 1
  }

  setDay(day: number): void {
    const { storage, service } = this
    if (storage === null) return
    const { fleet, powerKw } = this.run
    const nameplateKwh = fleet.nameplateKwh[day]
    const cellsToGrid = this.gridToCells * fleet.roundTrip[day]
    this.powerKw = service === null ? powerKw : powerKw * service.power[day]
    this.capacity = servingKwh(this.run, day) * this.stepsPerHour
    this.ratedIdleKw = nameplateKwh * storage.auxIdle
    this.ratedActiveKw = nameplateKwh * storage.auxActive
    this.cellsToGrid = cellsToGrid
    this.drawPerOut = 1 / cellsToGrid
    // Blocks that are out take their converters with them, unless the PV shares those.
    if (this.ownCurve !== null && service !== null)
      this.ownCurve.ratedKw = this.converterKw * service.power[day] || TINY_KW
    this.setAux(1)
  }

  /** Call it after `setDay`, for each step that is asked about. */
  setStep(step: number): void {
    if (this.auxFactor !== null) this.setAux(this.auxFactor[step])
  }

  private setAux(factor: number): void {
    this.idleKw = this.ratedIdleKw * factor
    this.activeKw = this.ratedActiveKw * factor
    this.mostChargeKw = this.powerKw
    this.mostDrawKw = this.powerKw
    if (this.isRatedAtConnection && this.powerKw !== 0) this.rateAtConnection()
    if (this.network !== null) this.keepWithin(this.network)
  }

  private rateAtConnection(): void {
    const { powerKw, partLoad } = this
    const chargeKw = Math.max(0, powerKw - this.activeKw) * this.gridToCells
    this.mostChargeKw = partLoad === null ? chargeKw : partLoad.trueChargeKw(chargeKw)
    this.mostDrawKw = this.drawFor(powerKw)
  }

  /** Where a network's limits are held, the battery has no more power than its branches carry. */
  private keepWithin({ capacity, carried }: PlantNetwork): void {
    if (capacity === null) return
    const drawKw = this.drawFor(capacity.deliverKw * carried)
    const chargeKw = Math.max(0, this.chargeTo(0, -capacity.takeKw / carried))
    if (drawKw < this.mostDrawKw) this.mostDrawKw = drawKw
    if (chargeKw < this.mostChargeKw) this.mostChargeKw = chargeKw
  }

  /** The net flow while the generators serve an auxiliary load and nothing else. */
  besideKw(generatedKw: number, auxKw: number): number {
    const kw = this.straightBesideKw(generatedKw, auxKw)
    return this.sharedCurve === null ? kw : this.sharedCurve.trueOutKw(kw)
  }

  straightBesideKw(generatedKw: number, auxKw: number): number {
    if (generatedKw >= auxKw) return (generatedKw - auxKw) * this.pvToGrid
    return (generatedKw >= 0 ? generatedKw : generatedKw * this.perPvToGrid) - auxKw
  }

  /** The straight value of a net flow. Only between such values is a difference in proportion to the generation. */
  straightKw(netKw: number): number {
    return this.sharedCurve === null ? netKw : this.sharedCurve.straightOutKw(netKw)
  }

  /** What a draw delivers by itself. One of `activeKw` or less delivers nothing, and is not allowed. */
  outKw(drawKw: number): number {
    const kw = (drawKw - this.activeKw) * this.cellsToGrid
    return this.partLoad === null ? kw : this.partLoad.trueOutKw(kw)
  }

  drawFor(outKw: number): number {
    return (this.partLoad === null ? outKw : this.partLoad.straightOutKw(outKw)) * this.drawPerOut + this.activeKw
  }

  /** The draw that raises the net flow to `netKw`; `activeKw` or less if none is needed. */
  drawTo(generatedKw: number, netKw: number): number {
    const besideKw = this.straightBesideKw(generatedKw, 0)
    if (this.sharedCurve === null) return this.drawFor(netKw - besideKw)
    return (this.sharedCurve.straightOutKw(netKw) - besideKw) * this.drawPerOut + this.activeKw
  }

  /** The charge that lowers the net flow to `netKw`; 0 or less if none does. */
  chargeTo(generatedKw: number, netKw: number): number {
    const ownKw = this.straightOwnChargeKw(generatedKw)
    const kw = this.chargeFor(this.straightBesideKw(generatedKw, this.activeKw) - this.straightKw(netKw), ownKw)
    if (this.partLoad === null) return kw
    return this.isShared ? ownKw + this.partLoad.trueChargeKw(kw - ownKw) : this.partLoad.trueChargeKw(kw)
  }

  /** The most that the cells gain from generation alone. */
  ownChargeKw(generatedKw: number): number {
    const kw = this.straightOwnChargeKw(generatedKw)
    return this.ownCurve === null ? kw : this.ownCurve.trueChargeKw(kw)
  }

  /** Straight: the generation that a charge takes, with the auxiliary load. */
  ownNeedKw(chargeKw: number): number {
    return this.activeKw + chargeKw * this.perPvToCells
  }

  straightOwnChargeKw(generatedKw: number): number {
    return generatedKw > this.activeKw ? (generatedKw - this.activeKw) * this.pvToCells : 0
  }

  /** Straight: how far a charge lowers the net flow, when up to `ownKw` of it is generated. */
  chargingKw(chargeKw: number, ownKw: number): number {
    if (chargeKw <= ownKw) return chargeKw * this.exportPerCharge
    return ownKw * this.exportPerCharge + (chargeKw - ownKw) * this.gridPerCharge
  }

  /** The inverse: the charge that lowers the net flow by `roomKw`. */
  chargeFor(roomKw: number, ownKw: number): number {
    const ownRoomKw = ownKw * this.exportPerCharge
    return roomKw <= ownRoomKw ? roomKw * this.chargePerExport : ownKw + (roomKw - ownRoomKw) * this.gridToCells
  }

  /** The net flow before curtailment. The battery takes `importFirstKw` from the grid before any generation. */
  netKw(generatedKw: number, cellsKw: number, importFirstKw: number): number {
    if (this.partLoad === null) return this.straightNetKw(generatedKw, cellsKw, importFirstKw)
    return this.bentNetKw(this.partLoad, generatedKw, cellsKw, importFirstKw)
  }

  private bentNetKw(curve: PartLoad, generatedKw: number, cellsKw: number, importFirstKw: number): number {
    if (cellsKw < 0) {
      const netKw = this.straightNetKw(generatedKw, cellsKw, 0)
      const straightKw = this.deliveredKw
      this.deliveredKw = curve.trueOutKw(straightKw)
      return this.isShared ? curve.trueOutKw(netKw) : netKw + (this.deliveredKw - straightKw)
    }
    // On a shared bus, only what comes from the grid passes the converter on its way to the cells.
    let bentKw = cellsKw
    if (this.isShared) {
      const firstKw = importFirstKw > 0 ? Math.min(cellsKw, curve.trueChargeKw(importFirstKw * this.gridToCells)) : 0
      bentKw = Math.max(firstKw, cellsKw - this.straightOwnChargeKw(generatedKw))
    }
    const straightKw = curve.straightChargeKw(bentKw)
    const netKw = this.straightNetKw(generatedKw, cellsKw - bentKw + straightKw, importFirstKw)
    const bend = straightKw > 0 ? bentKw / straightKw : 1
    this.gridStoredKw *= bend
    this.ownBend = this.isShared ? 1 : bend
    return this.isShared ? curve.trueOutKw(netKw) : netKw
  }

  private straightNetKw(generatedKw: number, cellsKw: number, importFirstKw: number): number {
    let ownInKw = 0
    let gridInKw = 0
    let gridStoredKw = 0
    let deliveredKw = 0
    if (cellsKw < 0) deliveredKw = (-cellsKw - this.activeKw) * this.cellsToGrid
    else {
      const auxKw = cellsKw === 0 ? this.idleKw : this.activeKw
      const needKw = cellsKw === 0 ? auxKw : this.ownNeedKw(cellsKw)
      ownInKw = importFirstKw > 0 ? this.needAfterImportKw(cellsKw, auxKw, importFirstKw) : needKw
      if (ownInKw > generatedKw) ownInKw = generatedKw > 0 ? generatedKw : 0
      if (ownInKw < needKw) {
        gridStoredKw = ownInKw > auxKw ? cellsKw - (ownInKw - auxKw) * this.pvToCells : cellsKw
        gridInKw = gridStoredKw * this.gridPerCharge + (ownInKw < auxKw ? auxKw - ownInKw : 0)
      }
    }
    this.ownInKw = ownInKw
    this.gridInKw = gridInKw
    this.gridStoredKw = gridStoredKw
    this.deliveredKw = deliveredKw
    const ownOutKw = generatedKw > 0 ? (generatedKw - ownInKw) * this.pvToGrid : generatedKw * this.perPvToGrid
    return ownOutKw - gridInKw + deliveredKw
  }

  private needAfterImportKw(chargeKw: number, auxKw: number, importKw: number): number {
    const gridChargeKw = Math.min(chargeKw, importKw * this.gridToCells)
    const gridAuxKw = Math.min(auxKw, importKw - gridChargeKw * this.gridPerCharge)
    return auxKw - gridAuxKw + (chargeKw - gridChargeKw) * this.perPvToCells
  }
}

/** The usable energy that is in service. */
export function servingKwh({ plant, fleet }: Run, day: number): number {
  return plant.service === null ? fleet.usableKwh[day] : fleet.usableKwh[day] * plant.service.energy[day]
}

export function ratedKwhOn({ plant, fleet, powerKw }: Run, day: number): number {
  const cells = {
    usableKwh: fleet.usableKwh[day],
    nameplateKwh: fleet.nameplateKwh[day],
    roundTrip: fleet.roundTrip[day],
  }
  return ratedKwh(plant.project, cells, powerKw)
}
