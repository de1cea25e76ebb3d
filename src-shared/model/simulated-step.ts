import { stepOf } from '@shared/files/series-steps'
import { isRecord } from '@shared/paths'
import { listInputs } from '@shared/schema/describe'
import type { Project } from '@shared/schema/project'
import { fileKindOf } from '@shared/schema/series'
import { type Site, stepYears } from '@shared/schema/site'

/** Beyond this there is no room for a second life beside the first. */
const MAX_SIDE_STEP_YEARS = 120

/**
 * The site with the step that is simulated: the project's, but no shorter than that of its finest series. Where
 * nothing changes within a step, a dispatch that reversed within it would earn money that no meter sees.
 */
export function simulatedSite(project: Project): Site {
  const { site } = project
  if (site.stepMinutes === 60) return site
  const steps = listInputs(project).map(({ spec, value }) => (fileKindOf(spec) && isRecord(value) ? stepOf(value) : 60))
  return { ...site, stepMinutes: Math.max(site.stepMinutes, Math.min(...steps)) as Site['stepMinutes'] }
}

/** Whether the life has so many steps that it is estimated from hours. The default limit is that of a side run. */
export function isEstimatedFromHours(project: Project, mostStepYears = MAX_SIDE_STEP_YEARS): boolean {
  return stepYears(simulatedSite(project)) > mostStepYears
}
