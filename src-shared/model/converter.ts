import type { Project } from '@shared/schema/project'

/** The converter's loss at full load, by which a battery is rated. */
export function converterLossOf({ losses, storage }: Project): number {
  const last = storage?.converterCurve?.points.at(-1)
  return last ? 1 - last.efficiency : losses.pcs
}

/** The AC power at which the converter is fully loaded, given the battery's power where it is rated. */
export function converterRatingKw({ storage, pv, grid, load }: Project, powerKw: number, pvScale: number): number {
  const pvKw = storage?.coupling === 'dc' && pv ? pv.peakKw * pvScale : 0
  return storage?.converterCurve?.ratedKw ?? Math.max(powerKw, load ? pvKw : Math.min(pvKw, grid.exportKw))
}
