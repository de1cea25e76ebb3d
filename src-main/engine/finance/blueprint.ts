/** A project's model with its program. Building one takes as long as a simulation, so a study's trials share theirs. */
import type { Path } from '@shared/errors'
import { toPath, valueAt, withValueAt } from '@shared/paths'
import { isSame } from '@shared/same'
import type { Project } from '@shared/schema/project'
import { type Program, programOf } from './graph/compile'
import type { Row } from './graph/rows'
import { type Model, modelOf } from './model'

export interface Blueprint {
  /** The values of its inputs may be those of another project: read them by their paths. */
  model: Model
  rows: Row[]
  program: Program
}

/** Besides the inputs of the costs, the numbers that trials vary. No formula and no other row depends on these. */
const VARIED = ['market.priceFactor', 'storage.fadeFactor']

let last: (Blueprint & { free: Path[] }) | undefined

function suits({ model, free }: NonNullable<typeof last>, project: Project): boolean {
  const built = model.kit.project
  const aligned = free.reduce((sofar, path) => {
    const [from, to] = [valueAt(sofar, path), valueAt(built, path)]
    return from !== to && typeof from === 'number' && typeof to === 'number' ? withValueAt(sofar, path, to) : sofar
  }, project)
  return isSame(aligned, built)
}

export function blueprintOf(project: Project): Blueprint {
  if (!last || !suits(last, project)) {
    const model = modelOf(project)
    const rows = [...model.sheets, ...model.unshown].flatMap((sheet) => sheet.rows)
    const free = [...VARIED, ...rows.flatMap(({ path }) => (path?.startsWith('costs.') ? path : []))].map(toPath)
    last = { model, rows, program: programOf(rows, model.kit.periods), free }
  }
  return { ...last, model: { ...last.model, kit: { ...last.model.kit, project } } }
}
