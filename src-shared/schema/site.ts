import type { Issue } from '@shared/errors'
import { SERIES_STEPS } from '@shared/files/series-steps'
import { MONTH_NAMES } from '@shared/format'
import { range } from '@shared/lists'
import { isTimeZone } from '@shared/time-zones'
import { checked, group, type Input, integer, number, oneOf, optional, percent, text, type ValueOf } from './field'

export const MAX_YEARS = 50

export function stepLength(label: string, help: string, minutes: number): Input<number> {
  return oneOf({ label, help, unit: 'min', among: SERIES_STEPS, default: minutes })
}

export const site = group(
  { label: 'Site', help: 'Where and when the plant runs.' },
  {
    place: text({ label: 'Place', help: 'The name of the location, for the report.', default: '' }),
    latitude: optional(number({ label: 'Latitude', help: 'North is positive.', unit: '°', min: -90, max: 90 })),
    longitude: optional(number({ label: 'Longitude', help: 'East is positive.', unit: '°', min: -180, max: 180 })),
    timeZone: checked(
      text({
        label: 'Time zone',
        help: 'Tariffs and schedules follow its clock, with daylight saving.',
        default: 'America/Phoenix',
      }),
      (zone) =>
        isTimeZone(zone) ? undefined : `"${zone}" is not a known time zone. Use an IANA name such as Europe/Rome.`,
    ),
    startYear: integer({
      label: 'First year of operation',
      help: 'The calendar year in which the plant starts.',
      min: 1990,
      max: 2100,
      default: 2027,
    }),
    startMonth: oneOf({
      label: 'First month of operation',
      help: 'The plant starts on its first day, and its years count from then. After January it needs the dated conventions.',
      among: range(1, 13),
      names: MONTH_NAMES,
      default: 1,
    }),
    years: integer({
      label: 'Project life',
      help: 'Every step of these years is simulated.',
      unit: 'years',
      min: 1,
      max: MAX_YEARS,
      default: 25,
    }),
    stepMinutes: stepLength(
      'Time step',
      'Shorter steps catch the price spikes and demand peaks that hourly means hide, if a file has them.',
      60,
    ),
  },
)
export type Site = ValueOf<typeof site>

/** Keeps a simulation under 1 GB of memory. */
export const MAX_STEP_YEARS = 300

/** The steps in an hour, times the years. */
export function stepYears({ years, stepMinutes }: Site): number {
  return (years * 60) / stepMinutes
}

export function siteRules({ site }: { site: Site }): Issue[] {
  if (stepYears(site) <= MAX_STEP_YEARS) return []
  const message = `Steps of ${site.stepMinutes} minutes allow a life of at most ${(MAX_STEP_YEARS * site.stepMinutes) / 60} years, which keeps the memory under 1 GB. Choose a longer step or a shorter life.`
  return [{ path: ['site', 'stepMinutes'], message }]
}

function loss(label: string, help: string, fraction: number): Input<number> {
  return percent({ label, help, max: 0.5, default: fraction })
}

export const losses = group(
  { label: 'Losses', help: 'The share of the energy that each device loses.' },
  {
    pvTransformer: loss(
      'PV transformer loss',
      'From the inverters or the turbines to the AC bus. DC-coupled PV has none.',
      0.01,
    ),
    batteryTransformer: loss(
      'Battery transformer loss',
      'Between the converter and the AC bus. AC coupling only.',
      0.01,
    ),
    gridTransformer: loss('Grid transformer loss', 'Between the AC bus and the connection.', 0.01),
    pcs: loss('Converter (PCS) loss', 'Each way between DC and AC.', 0.015),
    dcDc: loss('DC/DC converter loss', 'Each way between the DC bus and the cells. DC coupling only.', 0.015),
  },
)
