import type { EmbeddedSeries, ReadOptions } from '@shared/schema/series'
import type { EmbeddedWeather, EmbeddedWind } from '@shared/schema/weather'

/** What a file leaves open, and the option that settles it. */
export interface Question {
  option: keyof ReadOptions
  text: string
  choices: string[]
  /** For `where`: the column whose values the choices are. */
  column?: string
}

/** A correction that is never made unasked, and the options that make it. */
export interface Offer {
  /** What it would do, in the imperative. */
  label: string
  /** Why, where no fault says so. */
  reason?: string
  options: ReadOptions
}

/** What was learnt about a file, even if reading it then failed. */
export interface Findings {
  format?: string
  sheets: string[]
  /** The columns that hold numbers. */
  columns: string[]
  /** Columns that tell several series apart, with their values. */
  filters: Record<string, string[]>
  /** The whole calendar years in the file; none in a typical year. */
  years: number[]
  /** Whether the file's dates name a year. */
  hasYear?: boolean
  /** Each option as it was applied, whether given or recognised. */
  used: ReadOptions
  /** The column names and the first rows, as text. */
  sample: string[][]
}

/** The whole file as read, with short gaps filled. The one figure that suits its kind is present. */
export interface FileSummary {
  format: string
  column: string
  unit: string
  steps: number
  /** The finest, where it changes. */
  stepMinutes: number
  timeZone: string
  /** The start of the first hour and the end of the last, in the file's own time. */
  from: string
  to: string
  totalKwh?: number
  meanPerMwh?: number
  ghiKwhPerM2?: number
  mean?: number
  warnings: string[]
}

/** The years that would be simulated, in the site's standard time and the engine's unit. */
export interface YearProfile {
  /** The mean of a year's sum of hourly values. */
  yearlySum: number
  mean: number
  min: number
  max: number
  averageDay: number[]
  /** By hour of the site's clock, with daylight saving; without a site, of the file's. */
  januaryDay: number[]
  julyDay: number[]
  monthlyMeans: number[]
}

export interface ImportPreview {
  found: Findings
  question?: Question
  /** What had to be assumed. The data are there, but the dialog asks before it takes them. */
  assumption?: Question
  offers: Offer[]
  /** Why the file cannot be used. A file that is only too short still has a summary. */
  fault?: string
  summary?: FileSummary
  profile?: YearProfile
  /** Prices for several dated years that reach into the future, which may be in real or in nominal money. */
  isForecast?: boolean
  /** Ready to go into a project. */
  data?: EmbeddedSeries | EmbeddedWeather | EmbeddedWind
}

/** A question as one message. `answerWith` is how the reader gives the option: `--unit`, or `"unit"`. */
export function questionText({ text, choices, column }: Question, answerWith: string): string {
  const shown = choices.slice(0, 60).map((choice) => (/^[\w/²:+-]+$/.test(choice) ? choice : `"${choice}"`))
  const more = choices.length > shown.length ? ` and ${choices.length - shown.length} more` : ''
  const list = choices.length > 0 ? `${column === undefined ? ' as' : ' with'} one of: ${shown.join(', ')}${more}` : ''
  return `${text} Give ${answerWith}${list}.`
}

/** An offer as one sentence. `written` is how the reader gives an option with its value. */
export function offerText(
  { label, reason, options }: Offer,
  written: (option: string, value: unknown) => string,
): string {
  const given = Object.entries(options).map(([option, value]) => written(option, value))
  return `${reason ? `${reason} ` : ''}To ${label[0].toLowerCase()}${label.slice(1)}, give ${given.join(' and ')}.`
}
