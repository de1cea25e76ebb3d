/** What the battery can do in one hour. `auxKw` is the active auxiliary load. */
import type { Efficiencies } from '../../../src-shared/plant'

/** Less than this is rounding, and not worth waking the battery for. */
export const TINY_KWH = 1e-7

/** PV power as the connection sees it; night consumption is negative. */
export function pvAtGridKw(pvKw: number, pvToGrid: number): number {
  return pvKw > 0 ? pvKw * pvToGrid : pvKw / pvToGrid
}

/** The most that the cells gain from all the PV and up to `importKw` from the grid. Not positive if they cannot. */
export function mostChargeKw(pvKw: number, importKw: number, auxKw: number, efficiencies: Efficiencies): number {
  if (pvKw >= auxKw) return (pvKw - auxKw) * efficiencies.pvToCells + importKw * efficiencies.gridToCells
  return (importKw + (pvKw > 0 ? pvKw : pvKw / efficiencies.pvToGrid) - auxKw) * efficiencies.gridToCells
}

/** The draw that delivers `outKw` at the connection. A draw of `auxKw` or less delivers nothing and is not allowed. */
export function drawForKw(outKw: number, auxKw: number, cellsToGrid: number): number {
  return outKw / cellsToGrid + auxKw
}
