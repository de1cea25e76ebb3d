import { pvAtGridKw } from './limits'
import type { Flows, Run } from './run'

/**
 * Completes the flows of settled days. Each loss comes from its own path's efficiency and none is a remainder,
 * so that the energy balance is a real check of the settlement.
 */
export function recordFlows(run: Run, flows: Flows, fromDay: number, toDay: number): void {
  const { plant, operation, fleet, cellsKw, netKw } = run
  const { pvToGrid, pvToCells, gridToCells } = plant.efficiencies
  const { auxIdle = 0, auxActive = 0 } = plant.project.storage ?? {}
  for (let hour = fromDay * 24; hour < toDay * 24; hour++) {
    const day = Math.floor(hour / 24)
    const pv = plant.pvKw[hour] * run.pvScale
    const cells = cellsKw[hour]
    const aux = fleet.nameplateKwh[day] * (cells === 0 ? auxIdle : auxActive)
    const pvIn = flows.pvToBatteryKw[hour]
    const pvOut = pv - pvIn - flows.curtailedKw[hour]
    const discharged = cells < 0 ? -cells - aux : 0
    const exported = Math.max(0, netKw[hour])
    const batteryExport = Math.min(exported, discharged * fleet.roundTrip[day] * gridToCells)

    flows.pvKw[hour] = pv
    flows.price[hour] = operation.sellPrice[hour]
    flows.buyPrice[hour] = operation.buyPrice[hour]
    flows.exportKw[hour] = exported
    flows.importKw[hour] = Math.max(0, -netKw[hour])
    flows.batteryExportKw[hour] = batteryExport
    flows.pvExportKw[hour] = exported - batteryExport
    flows.chargeKw[hour] = Math.max(0, cells)
    flows.drawKw[hour] = Math.max(0, -cells)
    flows.auxKw[hour] = aux
    flows.pvLossKw[hour] = Math.max(0, pvOut - pvAtGridKw(pvOut, pvToGrid))
    flows.roundTripLossKw[hour] = discharged * (1 - fleet.roundTrip[day])
    flows.dischargeLossKw[hour] = discharged * fleet.roundTrip[day] * (1 - gridToCells)
    if (cells > 0) {
      const fromGrid = flows.gridToBatteryKw[hour] - Math.max(0, aux - pvIn)
      flows.chargeLossKw[hour] = Math.max(0, pvIn - aux) * (1 - pvToCells) + fromGrid * (1 - gridToCells)
    }
  }
}
