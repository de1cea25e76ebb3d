/** What a switch or a picker took out of the project, so that switching back brings the user's values back. */
import type { Path } from '../../../src-shared/errors'
import { valueAt } from '../../../src-shared/paths'
import { type SetOptions, setValue, useProjectStore } from '../../state/project'

const setAside = new Map<string, unknown>()

useProjectStore.subscribe(({ opened }, before) => {
  if (opened !== before.opened) setAside.clear()
})

/** Changes the input at a path from one shape to another. `fresh` gives a shape that it has not had yet. */
export function switchShape(path: Path, from: string, to: string, fresh: () => unknown, options?: SetOptions): void {
  // Rows move, so a position in a list does not say whose values these were.
  const remembers = path.every((key) => typeof key === 'string')
  const keyOf = (shape: string): string => [...path, shape].join('/')
  if (remembers) setAside.set(keyOf(from), valueAt(useProjectStore.getState().project, path))
  setValue(path, setAside.has(keyOf(to)) ? setAside.get(keyOf(to)) : fresh(), options)
}
