import { flag, group, type Input, number, optional, percent, type ValueOf, variant, variants } from './field'

const mountInfo = { label: 'Mount', help: 'How the modules are held.' }
const fixedInfo = { label: 'Fixed', help: 'Rows at one tilt.' }
const trackerInfo = { label: 'Tracker', help: 'Rows that turn from east to west about a horizontal axis.' }
const eastWestInfo = { label: 'East-west', help: 'Rows in pairs, back to back: half face east and half west.' }

function tilt(degrees: number): Input<number> {
  return number({ label: 'Tilt', help: 'From the horizontal.', unit: '°', min: 0, max: 90, default: degrees })
}

function groundCoverage(fraction: number): Input<number> {
  return percent({
    label: 'Ground coverage',
    help: 'Module area over ground area. Closer rows shade each other more.',
    min: 0.01,
    default: fraction,
  })
}

const azimuth = optional(
  number({
    label: 'Azimuth',
    help: '0 is south, -90 east, 90 west and 180 north. Left empty, the modules face the equator.',
    empty: 'Toward the equator',
    unit: '°',
    min: -180,
    max: 180,
  }),
)

export const mount = variants(mountInfo, [
  variant('fixed', fixedInfo, { tilt: tilt(25), azimuth, groundCoverage: groundCoverage(0.4) }),
  variant('tracker', trackerInfo, {
    maxAngle: number({
      label: 'Rotation limit',
      help: 'To either side of the horizontal.',
      unit: '°',
      min: 0,
      max: 90,
      default: 55,
    }),
    groundCoverage: groundCoverage(0.35),
    backtracking: flag({
      label: 'Backtracking',
      help: 'Turns back under a low sun, so that no row shades the next.',
      default: true,
    }),
    axisAzimuth: number({
      label: 'Axis azimuth',
      help: '0 runs north to south; 10 turns the southern end 10° to the west.',
      unit: '°',
      min: -90,
      max: 90,
      default: 0,
    }),
  }),
  variant('east-west', eastWestInfo, { tilt: tilt(10), groundCoverage: groundCoverage(0.85) }),
])
export type Mount = ValueOf<typeof mount>

/** PVGIS knows nothing of rows. */
export const pvgisMount = variants(mountInfo, [
  variant('fixed', fixedInfo, { tilt: tilt(25), azimuth }),
  variant('tracker', trackerInfo, {}),
  variant('east-west', eastWestInfo, { tilt: tilt(10) }),
])
export type PvgisMount = ValueOf<typeof pvgisMount>

export function azimuthOf(fixed: { azimuth: number | null }, latitude: number): number {
  return fixed.azimuth ?? (latitude < 0 ? 180 : 0)
}

export const bifacial = group(
  { label: 'Bifacial modules', help: 'Adds the light that reaches the back of the rows.' },
  {
    bifaciality: percent({
      label: 'Bifaciality',
      help: "The back's efficiency, relative to the front's.",
      default: 0.7,
    }),
    heightM: number({
      label: 'Row height',
      help: "Of the row's middle. It only checks that the rows are high enough for the method.",
      unit: 'm',
      min: 0.05,
      max: 30,
      default: 1.5,
    }),
    rowWidthM: number({
      label: 'Row width',
      help: 'From edge to edge along the slope, for the same check.',
      unit: 'm',
      min: 0.2,
      max: 30,
      default: 2.3,
    }),
  },
)
