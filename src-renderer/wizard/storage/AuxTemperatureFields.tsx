import { Button } from '@mantine/core'
import { Field, Optional } from '@renderer/components'
import { setValue, useProject } from '@renderer/state/project'
import { loadClimateGrid } from '@renderer/wizard/site/move-site'
import { hasWeather } from '@shared/schema/storage-losses'
import { roughMeans } from '@shared/solar/climate'
import { coordinatesOf } from '@shared/solar/geography'
import type { ReactNode } from 'react'

const MEANS = 'storage.auxTemperature.monthlyTemperature'

export function AuxTemperatureFields(): ReactNode {
  const project = useProject()
  const aux = project.storage?.auxTemperature
  const site = coordinatesOf(project.site)
  const byLatitude = (): number[] => roughMeans(site?.latitude ?? 40).temperature
  const takeClimate = async (): Promise<void> => {
    const means = site && (await loadClimateGrid()).climateAt(site)
    setValue(MEANS, means?.temperature ?? byLatitude())
  }
  return (
    <Optional path="storage.auxTemperature">
      <div className="nested">
        <Field path="storage.auxTemperature.points" ordered />
        <Field path="storage.auxTemperature.weather" />
        <Field path={MEANS} index="month" starter={byLatitude} />
        {site && !aux?.weather && (aux?.monthlyTemperature || !hasWeather(project)) && (
          <Button variant="default" mt={4} onClick={takeClimate}>
            Take the site's means from the climate grid
          </Button>
        )}
      </div>
    </Optional>
  )
}
