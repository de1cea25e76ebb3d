/**
 * Prices and costs that the user has neither set nor confirmed. A project notes each with the value that was proposed,
 * so any other value ends the placeholder, whether it is typed in the app, in the file or by a program.
 */
import type { Path } from '@shared/errors'
import { toPath, valueAt } from '@shared/paths'
import { isSame } from '@shared/same'
import { type InputEntry, listInputs } from '@shared/schema/describe'
import { WEEKDAYS } from '@shared/schema/market'
import type { Project } from '@shared/schema/project'
import type { EnergyPeriod } from '@shared/schema/tariff'
import { moneyOf } from '@shared/units'

/** A period's factor counts as a price. An amount of nothing, or a factor of one, adds nothing to a result. */
function isAmount({ path, spec, value }: InputEntry): boolean {
  if (path.at(-3) === 'periods' && path.at(-1) === 'factor') return value !== 1
  return spec.type !== 'data' && moneyOf(spec) !== null && [value].flat(2).some(Boolean)
}

export function amountsOf(project: Project): InputEntry[] {
  return listInputs(project).filter(isAmount)
}

export function withPlaceholders(project: Project, proposed: readonly Pick<InputEntry, 'path' | 'value'>[]): Project {
  if (proposed.length === 0) return project
  const added = Object.fromEntries(proposed.map(({ path, value }) => [path.join('.'), value]))
  return { ...project, placeholders: { ...project.placeholders, ...added } as Project['placeholders'] }
}

export function withConfirmed(project: Project, paths: readonly string[]): Project {
  const left = Object.entries(project.placeholders).filter(([path]) => !paths.includes(path))
  return { ...project, placeholders: Object.fromEntries(left) }
}

/** Whether the input still holds what was proposed, even if this plant has no use for it. */
export function isProposed(project: Project, path: string): boolean {
  return Object.hasOwn(project.placeholders, path) && isSame(project.placeholders[path], valueAt(project, path))
}

function coverAllHours(periods: readonly EnergyPeriod[]): boolean {
  if (periods.some(({ windows }) => windows.length === 0)) return true
  const covered = new Set<string>()
  for (const { months, days, hours } of periods.flatMap(({ windows }) => windows)) {
    const [from, to] = hours ?? [0, 24]
    for (const month of months ?? Array.from({ length: 12 }, (_, i) => i + 1))
      for (const day of days ?? Object.keys(WEEKDAYS))
        for (let hour = from; hour < (to > from ? to : to + 24); hour++) covered.add(`${month} ${day} ${hour % 24}`)
  }
  return covered.size === 12 * 7 * 24
}

export function matters(project: Project, path: Path): boolean {
  const { pv, wind, storage, costs, market, site, grid } = project
  const { ppa } = project.contracts
  const credit = project.finance.tax?.productionCredit
  const windEarns = wind !== null && credit?.assets.includes('wind') === true
  const at = (pattern: RegExp): boolean => pattern.test(path.join('.'))
  if (at(/^costs\.replacement\./) && (costs.replacement?.everyYears ?? 0) >= site.years) return false
  if (at(/^costs\.(pv\.|replacement\.pv)/)) return pv !== null
  if (at(/^costs\.wind\./)) return wind !== null
  if (at(/\.productionCredit\.windPerKwh/)) return windEarns
  if (at(/\.productionCredit\./))
    return (pv !== null && credit?.assets.includes('pv') === true) || (windEarns && credit?.windPerKwh === null)
  if (at(/^costs\.battery\.capexPerKwh/) && costs.battery.capexByYear) return false
  if (at(/^costs\.(battery\.|pcs\.|replacement\.pcs)|^reserves\./)) return storage !== null
  if (at(/^finance\.revenueFloor\./)) return storage !== null && market.kind !== 'retail'
  if (at(/^market\.exportCredit\./)) return grid.exportKw > 0
  if (at(/^market\.energyPrice/)) return market.kind === 'retail' && !coverAllHours(market.periods)
  if (at(/^market\./)) return storage !== null || ppa?.share !== 1 || ppa.years < site.years
  // The cost of unmet load is no cash flow.
  return !at(/^load\.backup\.unmetCostPerKwh/)
}

/** The paths of those that matter to this plant's result. */
export function placeholdersOf(project: Project): string[] {
  return Object.keys(project.placeholders).filter((path) => isProposed(project, path) && matters(project, toPath(path)))
}
