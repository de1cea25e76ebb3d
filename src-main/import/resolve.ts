import { withValueAt } from '../../src-shared/paths'
import { listInputs } from '../../src-shared/schema/describe'
import type { Project } from '../../src-shared/schema/project'
import type { FileReference } from '../../src-shared/schema/series'

/** Embeds every series that the project names by file. `read` is given the path as the project writes it. */
export async function resolveReferences(
  project: Project,
  read: (file: string) => Promise<Uint8Array>,
): Promise<Project> {
  let resolved = project
  for (const { path, spec, value } of listInputs(project)) {
    if (spec.type !== 'data' || !(value as FileReference | null)?.file) continue
    const { file, column = '' } = value as FileReference
    const [header, ...rows] = new TextDecoder()
      .decode(await read(file))
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(','))
    resolved = withValueAt(resolved, path, { values: rows.map((row) => Number(row[header.indexOf(column)])) })
  }
  return resolved
}
