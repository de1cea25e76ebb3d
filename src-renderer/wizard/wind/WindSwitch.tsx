import { Optional } from '@renderer/components'
import { withGridCharging } from '@renderer/starters/plant-kind'
import { windFor, withWindCosts } from '@renderer/starters/wind'
import { goTo } from '@renderer/state/navigation'
import { useProject } from '@renderer/state/project'
import type { Project } from '@shared/schema/project'
import type { ReactNode } from 'react'

const onceOff = (project: Project): Project => (project.pv ? project : withGridCharging(project))

/** All else about wind stays out of sight until this is on. */
export function WindSwitch({ children }: { children?: ReactNode }): ReactNode {
  const project = useProject()
  return (
    <Optional
      path="wind"
      label="Include wind"
      help="Turbines on the same connection. They get a step of their own."
      starter={() => windFor(project)}
      alsoOn={withWindCosts}
      onceOn={() => goTo('wind')}
      onceOff={onceOff}
    >
      {children}
    </Optional>
  )
}
