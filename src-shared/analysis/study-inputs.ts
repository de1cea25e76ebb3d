/** The inputs that a study can vary, and those it varies unless told otherwise. */
import { InputError } from '@shared/errors'
import { toPath, valueAt, withValueAt } from '@shared/paths'
import { inputAt, listInputs, unitText } from '@shared/schema/describe'
import type { Spec } from '@shared/schema/field'
import { parseProject } from '@shared/schema/parse'
import { type Project, projectSchema } from '@shared/schema/project'
import type { Axis, Change, Swing } from '@shared/schema/study'
import { withModulesPeak } from '@shared/solar/wiring'
import { isBatteryOff, withoutBattery } from './without-battery'

export interface StudyInput {
  path: string
  /** Unique within the project. */
  label: string
  /** The top-level group that it belongs to. */
  section: string
  unit: string
  spec: Spec
  value: unknown
}

const NOT_VARIED = ['format', 'study', 'optimizer', 'sizing']

/** Labels that are clear in their step, and not beside those of other steps. */
const FULL_LABELS: Record<string, string> = {
  'pv.degradation': 'PV degradation',
  'pv.yieldFactor': 'PV yield',
  'wind.yieldFactor': 'Wind yield',
  'storage.fadeFactor': 'Battery degradation',
}

/** Every number, switch and choice that bears on a result. */
export function studyInputs(project: Project): StudyInput[] {
  const entries = listInputs(project).filter(
    ({ path, spec }) =>
      !NOT_VARIED.includes(String(path[0])) &&
      path.at(-1) !== 'kind' &&
      ['number', 'flag', 'choice'].includes(spec.type),
  )
  return entries.map(({ path, within, spec, value }) => {
    const isShared = within.length > 1 && (path.some((key) => typeof key === 'number') || !spec.label.includes(' '))
    const isTwin = entries.some((other) => other.spec.label === spec.label && other.path !== path)
    const label = FULL_LABELS[path.join('.')] ?? (isShared || isTwin ? `${within.at(-1)}: ${spec.label}` : spec.label)
    return { path: path.join('.'), label, section: within[0], unit: unitText(spec, project), spec, value }
  })
}

export type NumericInput = StudyInput & { spec: Extract<Spec, { type: 'number' }>; value: number | null }

export function numericInputs(project: Project): NumericInput[] {
  return studyInputs(project).filter((input): input is NumericInput => input.spec.type === 'number')
}

export function numericInputAt(project: Project, path: string): NumericInput {
  const input = numericInputs(project).find((candidate) => candidate.path === toPath(path).join('.'))
  if (input) return input
  throw new InputError(
    `The study varies "${path}", which is not a number in this project. Choose another input or remove it.`,
  )
}

/** The input changed by a fraction, kept to its range and to whole numbers where it must be. */
export function changedBy({ spec, value }: NumericInput, fraction: number): number {
  const changed = Number(((value ?? 0) * (1 + fraction)).toPrecision(12))
  if (spec.among) return [...spec.among].sort((a, b) => Math.abs(a - changed) - Math.abs(b - changed))[0]
  return Math.min(spec.max, Math.max(spec.min, spec.integer ? Math.round(changed) : changed))
}

const DRIVERS: Record<string, number> = {
  'market.priceFactor': 0.1,
  'contracts.ppa.price': 0.1,
  'pv.yieldFactor': 0.1,
  'wind.yieldFactor': 0.1,
  'costs.pv.capexPerKw': 0.1,
  'costs.wind.capexPerKw': 0.1,
  'costs.battery.capexPerKwh': 0.1,
  'costs.pcs.capexPerKw': 0.1,
  'costs.fixed.capex': 0.1,
  'costs.pv.opexPerKw': 0.2,
  'costs.wind.opexPerKw': 0.2,
  'costs.battery.opexPerKwh': 0.2,
  'availability.storage': 0.03,
  'storage.fadeFactor': 0.2,
  'pv.degradation': 0.5,
  'finance.inflation': 0.5,
}

function bearsOn(project: Project, path: string): boolean {
  if (path === 'costs.battery.capexPerKwh' && project.costs.battery.capexByYear) return false
  if (/^costs\.(battery|pcs)\./.test(path) && !project.storage) return false
  if (path === 'availability.storage' && !project.storage) return false
  if (path.startsWith('costs.wind.') && !project.wind) return false
  return Boolean(valueAt(project, path)) && (project.pv !== null || !path.startsWith('costs.pv.'))
}

export function swingsOf(project: Project): Swing[] {
  const drivers = Object.entries(DRIVERS).filter(([path]) => bearsOn(project, path))
  return project.study.tornado ?? drivers.map(([path, change]) => ({ path, low: -change, high: change }))
}

/** Five values around the input's own, or all of the few that it takes. */
export function axisAround(project: Project, path: string): Axis {
  const input = numericInputAt(project, path)
  if (input.spec.among) return { path, values: [...input.spec.among] }
  return { path, values: [...new Set([-0.2, -0.1, 0, 0.1, 0.2].map((fraction) => changedBy(input, fraction)))] }
}

export function axesOf(project: Project): { rows: Axis; columns: Axis } {
  const { rows, columns } = project.study
  const free = (paths: string[], taken?: string): Axis =>
    axisAround(
      project,
      [...paths.filter((path) => bearsOn(project, path)), 'finance.inflation', 'finance.discountRate'].find(
        (path) => path !== taken,
      ) ?? '',
    )
  const chosenRows = rows ?? free(['contracts.ppa.price', 'market.priceFactor'], columns?.path)
  return {
    rows: chosenRows,
    columns:
      columns ?? free(['costs.battery.capexPerKwh', 'costs.pv.capexPerKw', 'costs.wind.capexPerKw'], chosenRows.path),
  }
}

/** The project with changes made, checked as a file would be. */
export function withChanges(project: Project, changes: readonly Change[]): Project {
  const edited = changes
    .filter((change) => !isBatteryOff(change))
    .reduce((sofar, { path, value }) => {
      const parent = valueAt(sofar, toPath(path).slice(0, -1))
      const isMissing = Array.isArray(parent) ? valueAt(sofar, path) === undefined : !parent
      if (path === '' || isMissing || !inputAt(sofar, path)) {
        throw new InputError(`"${path}" is not an input of this project. Correct or remove that change.`)
      }
      return withValueAt(sofar, path, value)
    }, project)
  // The battery goes last, so that a scenario may still hold changes to it.
  const changed = changes.some(isBatteryOff) ? withoutBattery(edited) : edited
  // With the detailed model the peak power follows the modules, unless it is what was changed.
  const parsed = projectSchema.safeParse(changed)
  const follows = parsed.success && !changes.some(({ path }) => path === 'pv.peakKw')
  return parseProject(follows ? withModulesPeak(parsed.data) : changed)
}
