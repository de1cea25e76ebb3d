/** Inputs that follow an edit of another. */
import type { Path } from '@shared/errors'
import { toPath, valueAt } from '@shared/paths'
import { isSame } from '@shared/same'
import type { Project } from '@shared/schema/project'
import { withModulesPeak } from '@shared/solar/wiring'
import { withNetworkFollowing } from './network-followers'

export function importFollowsExport({ grid }: Project): boolean {
  return grid.importFollowsExport && grid.importKw === grid.exportKw
}

/** The import limit goes with the export limit until it is given a value of its own. */
function withImportLimit(before: Project, edited: Project): Project {
  const { grid } = edited
  if (!grid.importFollowsExport || grid.importKw === grid.exportKw) return edited
  const follows = importFollowsExport(before) && grid.importKw === before.grid.importKw
  return { ...edited, grid: follows ? { ...grid, importKw: grid.exportKw } : { ...grid, importFollowsExport: false } }
}

/** Where an input is now, if the rows of its list were moved or some were removed. `null` if its own row went. */
function movedPath(before: Project, edited: Project, path: Path): Path | null {
  const moved = [...path]
  for (const [i, key] of path.entries()) {
    const [rows, now] = [valueAt(before, path.slice(0, i)), valueAt(edited, moved.slice(0, i))]
    if (typeof key !== 'number' || !Array.isArray(rows) || !Array.isArray(now)) continue
    const found = isSame(now[key], rows[key]) ? key : now.findIndex((row) => isSame(row, rows[key]))
    if (found >= 0) moved[i] = found
    else if (now.length < rows.length) return null
  }
  return moved
}

function withMovedPlaceholders(before: Project, edited: Project): Project {
  if (edited.placeholders !== before.placeholders) return edited
  const moved = Object.entries(edited.placeholders).flatMap(([path, value]) => {
    const now = movedPath(before, edited, toPath(path))
    return now ? [[now.join('.'), value]] : []
  })
  const placeholders = Object.fromEntries(moved)
  return isSame(placeholders, edited.placeholders) ? edited : { ...edited, placeholders }
}

export function withFollowers(before: Project, edited: Project): Project {
  return withNetworkFollowing(before, withModulesPeak(withImportLimit(before, withMovedPlaceholders(before, edited))))
}
