/** Embeds the series that a project names by file. */
import { InputError, type Path } from '@shared/errors'
import type { Bytes } from '@shared/files/bytes'
import { currencyWarnings, holdsWeather } from '@shared/files/series-units'
import { pathText, withValueAt } from '@shared/paths'
import { parseProject } from '@shared/schema/parse'
import type { Project } from '@shared/schema/project'
import { fileReferences } from '@shared/schema/references'
import { readSeries, readWeather, readWind } from './read'

/** Embeds the file named at one path of the project, given its bytes. */
export function resolveReference(project: Project, path: Path, bytes: Bytes): Project {
  const named = fileReferences(project).find((entry) => pathText(entry.path) === pathText(path))
  if (!named) throw new InputError(`${pathText(path)} does not name a file. Import the file in its step.`)
  const { file: written, ...options } = named.reference
  const file = { name: written.split(/[\\/]/).at(-1) ?? written, bytes }
  try {
    const { kind } = named
    const direction = kind === 'reserve' ? project.reserves[Number(path[1])].direction : undefined
    const heightM = project.wind?.source.kind === 'weather' ? project.wind.source.measuredAtM : null
    const site = { ...project.site, currency: project.finance.currency, direction, heightM }
    const data = holdsWeather(kind)
      ? (kind === 'wind' ? readWind : readWeather)(file, options, site)
      : readSeries(kind, file, options, site)
    const doubts = currencyWarnings(data.origin?.unit, project.finance.currency)
    if (data.origin && doubts.length > 0) data.origin.warnings = [...(data.origin.warnings ?? []), ...doubts]
    return withValueAt(project, path, data)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    throw new InputError(`${named.label} (${pathText(path)}): ${error.message}`, [{ path, message: error.message }])
  }
}

/** `read` is given each path as the project writes it. Rules about a series' values are tried once it is read. */
export async function resolveReferences(project: Project, read: (file: string) => Promise<Bytes>): Promise<Project> {
  let resolved = project
  for (const { path, reference } of fileReferences(project)) {
    resolved = resolveReference(resolved, path, await read(reference.file))
  }
  return resolved === project ? project : parseProject(resolved)
}
