import { withNewAmounts } from '@renderer/currency/proposed-amounts'
import { isProposed } from '@shared/model/placeholders'
import type { Project } from '@shared/schema/project'
import { MAX_TURBINES, type Wind, wind } from '@shared/schema/wind'

const LARGE = { ratedKw: 5000, hubHeightM: 120 }
const SMALL = { ratedKw: 500, hubHeightM: 50 }

/** Turbines for about half of the connection. */
export function windFor({ grid }: Project): Wind {
  const { ratedKw, hubHeightM } = grid.exportKw < LARGE.ratedKw ? SMALL : LARGE
  const turbines = Math.min(MAX_TURBINES, Math.max(1, Math.round(grid.exportKw / 2 / ratedKw)))
  return wind.parse({ turbines, source: { hubHeightM, powerCurve: { ratedKw }, densityCorrection: true } })
}

/** A project that was saved without the wind's costs holds their defaults in dollars, whatever its currency. */
export function withWindCosts(project: Project): Project {
  return ['capexPerKw', 'opexPerKw'].reduce(
    (sofar, cost) => (isProposed(sofar, `costs.wind.${cost}`) ? withNewAmounts(sofar, ['costs', 'wind', cost]) : sofar),
    project,
  )
}
