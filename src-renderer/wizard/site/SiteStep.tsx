import { Button, Select } from '@mantine/core'
import { Field, Fields, Row, Section, StepLayout, useBound, useFault, Warnings, WithResult } from '@renderer/components'
import { CurrencyField } from '@renderer/currency/CurrencyField'
import { setValue, updateProject, useValue } from '@renderer/state/project'
import type { Site } from '@shared/schema/site'
import { type Coordinates, coordinatesOf, distanceKm } from '@shared/solar/geography'
import { isTimeZone, offsetText, standardOffsetMinutes } from '@shared/time-zones'
import { type ReactNode, useMemo, useRef } from 'react'
import { GridLimitFields } from './GridLimitFields'
import { estimateClimate, movedTo } from './move-site'
import { PlaceSearch } from './PlaceSearch'
import { PlantKindChoice } from './PlantKindChoice'
import { currencyAt, type Place, placeAt, timeZoneAt } from './places'
import { SiteMap } from './SiteMap'
import { SizeFields } from './SizeFields'
import './site.css'

/** A nudge keeps the name that the user gave the place. */
const SAME_PLACE_KM = 20

function moveToPoint(point: Coordinates, from: Coordinates | null): void {
  updateProject((project) => {
    const isNudge = from && project.site.place !== '' && distanceKm(from, point) < SAME_PLACE_KM
    const name = isNudge || (!from && project.site.place !== '') ? { place: project.site.place } : {}
    return movedTo(project, { ...placeAt(point), ...point, ...name }, from)
  })
  void estimateClimate()
}

function moveToPlace(place: Place): void {
  updateProject((project) => movedTo(project, place))
  void estimateClimate()
}

/** The name and the zone follow once the user leaves a field, and not each digit on the way. */
function CoordinateFields({ point }: { point: Coordinates | null }): ReactNode {
  const before = useRef(point)
  const follow = (): void => {
    if (point && (!before.current || distanceKm(before.current, point) > 0)) moveToPoint(point, before.current)
  }
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the focus of the fields within
    <div
      onFocus={() => {
        before.current = point
      }}
      onBlur={follow}
    >
      <Fields path="site" only={['latitude', 'longitude']} />
    </div>
  )
}

function TimeZoneField({ site: { timeZone, startYear }, point }: { site: Site; point: Coordinates | null }): ReactNode {
  const bound = useBound('site.timeZone')
  const fault = useFault([['site', 'timeZone']], false)
  const zones = useMemo(() => [...new Set([...Intl.supportedValuesOf('timeZone'), 'UTC', timeZone])].sort(), [timeZone])
  if (!bound) return null
  const offsetOf = (zone: string): number | null => (isTimeZone(zone) ? standardOffsetMinutes(zone, startYear) : null)
  const offset = offsetOf(timeZone)
  const local = point && timeZoneAt(point)
  return (
    <Row label={bound.spec.label} help={bound.spec.help} fault={fault}>
      {(props) => (
        <>
          <Select
            {...props}
            searchable
            allowDeselect={false}
            autoSelectOnBlur
            selectFirstOptionOnChange
            limit={60}
            data={zones}
            value={timeZone}
            nothingFoundMessage="Type a large city, such as Rome"
            onChange={(zone) => zone && setValue(bound.path, zone)}
          />
          {offset !== null && <span className="caption">Standard time is UTC{offsetText(offset)}.</span>}
          {local && offsetOf(local) !== offset && (
            <Button variant="default" onClick={() => setValue(bound.path, local)}>
              Use {local}
            </Button>
          )}
        </>
      )}
    </Row>
  )
}

export function SiteStep(): ReactNode {
  const site = useValue<Site>('site')
  const point = coordinatesOf(site)
  const localCurrency = useMemo(() => currencyAt(site), [site])
  const preview = (
    <>
      <SiteMap site={point} onPick={(picked) => moveToPoint(picked, point)} />
      <WithResult>{({ solar }) => <Warnings warnings={solar?.warnings ?? []} />}</WithResult>
    </>
  )
  return (
    <StepLayout preview={preview}>
      <PlantKindChoice />
      <Section title="Location">
        <PlaceSearch onChoose={moveToPlace} />
        <Field path="site.place" />
        <CurrencyField money="currency" proposed={localCurrency} />
      </Section>
      <Section title="Size and grid connection">
        <SizeFields />
      </Section>
      <Section title="Coordinates and time zone">
        <CoordinateFields point={point} />
        <TimeZoneField site={site} point={point} />
      </Section>
      <Section title="Timeline">
        <Fields path="site" except={['place', 'latitude', 'longitude', 'timeZone']} />
      </Section>
      <GridLimitFields />
    </StepLayout>
  )
}
