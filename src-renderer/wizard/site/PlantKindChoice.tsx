import { notifications } from '@mantine/notifications'
import { Section } from '@renderer/components'
import { asKind, kindOf, type PlantKind } from '@renderer/starters/plant-kind'
import { updateProject, useProjectStore } from '@renderer/state/project'
import type { Project } from '@shared/schema/project'
import {
  type Icon,
  IconBattery3,
  IconBuildingFactory2,
  IconSolarElectricity,
  IconSolarPanel,
  IconWindmill,
} from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { estimateClimate } from './move-site'

type Cards = Partial<Record<PlantKind, { label: string; caption: string; icon: Icon }>>

const KINDS = {
  hybrid: { label: 'Utility hybrid', caption: 'PV and a battery', icon: IconSolarElectricity },
  battery: { label: 'Standalone battery', caption: 'Charges from the grid', icon: IconBattery3 },
  solar: { label: 'PV alone', caption: 'No battery', icon: IconSolarPanel },
  site: { label: 'Commercial site', caption: 'Behind the meter', icon: IconBuildingFactory2 },
} satisfies Cards
/** Wind has a switch of its own, and stays through a change of kind. */
const KINDS_WITH_WIND: Cards = {
  hybrid: { ...KINDS.hybrid, caption: 'PV, wind and a battery' },
  battery: { ...KINDS.battery, label: 'Wind and battery', caption: 'No PV' },
  solar: { ...KINDS.solar, label: 'PV and wind' },
  wind: { label: 'Wind alone', caption: 'No PV, no battery', icon: IconWindmill },
  site: KINDS.site,
}

/** The project as it was in each kind that was tried since the last edit: going back to one loses nothing. */
const tried = new WeakMap<Project, Partial<Record<PlantKind, Project>>>()
/** The PV and the battery that a change of kind took out of the open project. */
let kept: Partial<Pick<Project, 'pv' | 'storage'>> = {}

useProjectStore.subscribe(({ opened }, before) => {
  if (opened !== before.opened) kept = {}
})

function choose(kind: PlantKind): void {
  const before = useProjectStore.getState().project as Project
  const earlier = { ...tried.get(before), [kindOf(before)]: before }
  if (!before.load) kept = { pv: before.pv ?? kept.pv, storage: before.storage ?? kept.storage }
  updateProject((project) => earlier[kind] ?? asKind(project, kind, kept))
  const after = useProjectStore.getState().project as Project
  tried.set(after, earlier)
  void estimateClimate()
  if (earlier[kind]) return
  if (Boolean(before.load) !== Boolean(after.load)) {
    notifications.show({
      message: 'Sizes, prices and costs were reset for this kind of plant. Undo brings yours back.',
    })
  } else if (before.contracts.capacity && !after.contracts.capacity) {
    notifications.show({ message: "The battery's capacity contract was removed with it. Undo brings both back." })
  } else if (before.reserves.length > after.reserves.length) {
    notifications.show({ message: "The battery's reserves were removed with it. Undo brings both back." })
  }
}

export function PlantKindChoice(): ReactNode {
  const chosen = useProjectStore(({ project }) => project && kindOf(project))
  const hasWind = useProjectStore(({ project }) => Boolean(project?.wind))
  return (
    <Section title="Kind of plant">
      <div className="kinds" role="radiogroup" aria-label="Kind of plant">
        {Object.entries(hasWind ? KINDS_WITH_WIND : KINDS).map(([kind, { label, caption, icon: KindIcon }]) => (
          <label key={kind}>
            <input type="radio" name="kind" checked={kind === chosen} onChange={() => choose(kind as PlantKind)} />
            <KindIcon size={22} stroke={1.5} />
            <strong>{label}</strong>
            <span className="caption">{caption}</span>
          </label>
        ))}
      </div>
    </Section>
  )
}
