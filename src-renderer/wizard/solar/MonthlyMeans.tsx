import { Button, Switch } from '@mantine/core'
import { type ReactNode, useRef } from 'react'
import type { SourceOf } from '../../../src-shared/schema/pv'
import type { Site } from '../../../src-shared/schema/site'
import { roughMeans, usualDiffuse } from '../../../src-shared/solar/climate'
import { coordinatesOf, distanceKm, FAR_KM, formatCoordinates } from '../../../src-shared/solar/geography'
import { Field, Row, useBound } from '../../components'
import { NumberList } from '../../components/form/NumberList'
import { setValue, useValue } from '../../state/project'
import { NO_MEANS } from '../site/move-site'

/** The list without a switch of its own, because one switch serves both. */
function Means({ path }: { path: string }): ReactNode {
  const bound = useBound(path)
  return bound?.spec.type === 'list' && <NumberList bound={{ ...bound, spec: bound.spec }} />
}

export function MonthlyMeans({ source }: { source: SourceOf<'monthly'> }): ReactNode {
  const site = coordinatesOf(useValue<Site>('site'))
  const { irradiation, temperature, diffuse, takenAt } = source
  const isOwn = irradiation !== null
  const setAside = useRef<object>(null)
  const toggle = (): void => {
    const rough = roughMeans(site?.latitude ?? 0)
    const own = { ...rough, temperature: temperature ?? rough.temperature, takenAt: site }
    setValue('pv.source', { ...source, ...(isOwn ? NO_MEANS : (setAside.current ?? own)) })
    if (isOwn) setAside.current = { irradiation, temperature, diffuse, takenAt: takenAt ?? site }
  }
  return (
    <>
      <Row label="Enter the site's means" help="Without them, a rough estimate by latitude is used.">
        {(props) => <Switch {...props} checked={isOwn} disabled={!isOwn && !site} onChange={toggle} />}
      </Row>
      {!isOwn && (
        <div className="caption">
          {site
            ? 'Until then the output is only a rough estimate by latitude.'
            : 'First place the site, in the Site step.'}
        </div>
      )}
      {isOwn && <Means path="pv.source.irradiation" />}
      {temperature && <Means path="pv.source.temperature" />}
      {isOwn && (
        <Field path="pv.source.diffuse" starter={() => usualDiffuse(irradiation, (site ?? takenAt)?.latitude ?? 0)} />
      )}
      {isOwn && site && takenAt && distanceKm(site, takenAt) > FAR_KM && (
        <Row
          label={`These are from ${formatCoordinates(takenAt)}`}
          help="Replace them with the site's own, then confirm."
        >
          <Button variant="default" onClick={() => setValue('pv.source.takenAt', site)}>
            They are now the site's
          </Button>
        </Row>
      )}
    </>
  )
}
