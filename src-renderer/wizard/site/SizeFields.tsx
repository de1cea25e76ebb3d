import { Field } from '@renderer/components'
import { importFollowsExport } from '@renderer/state/followers'
import { useProject } from '@renderer/state/project'
import { PvSize } from '@renderer/wizard/solar/PvSize'
import { BatterySize } from '@renderer/wizard/storage/BatterySize'
import { WindSwitch } from '@renderer/wizard/wind/WindSwitch'
import type { ReactNode } from 'react'

/** The plant as a developer states it. The Solar and Storage steps show the same sizes among their details. */
export function SizeFields(): ReactNode {
  const project = useProject()
  const { pv, storage } = project
  return (
    <>
      {pv && <PvSize pv={pv} />}
      <WindSwitch>
        <Field path="wind.turbines" />
      </WindSwitch>
      <Field path="grid.exportKw" />
      <Field path="grid.importKw" label={importFollowsExport(project) ? 'Import limit (follows export)' : undefined} />
      {storage && <BatterySize project={project} storage={storage} brief />}
    </>
  )
}
