import { parseProject } from './schema/parse'
import { FORMAT, type Project } from './schema/project'

/** What the wizard starts from. */
export function newProject(): Project {
  const values = Array.from({ length: 8760 }, (_, hour) =>
    Math.max(0, 8000 * Math.sin((((hour % 24) - 6) * Math.PI) / 12)),
  )
  const periods = [{ name: 'Evening peak', hours: [17, 22], factor: 2.5 }]
  return parseProject({ format: FORMAT, pv: { source: { series: { values } } }, market: { periods } })
}
