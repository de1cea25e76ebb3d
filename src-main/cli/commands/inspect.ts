import { basename } from 'node:path'
import { printable, printJson, printWarnings, wholeNumber } from '@main/cli/shell'
import { inspectFiles } from '@main/service/inspect'
import { InputError } from '@shared/errors'
import { FILE_KINDS, type FileKind } from '@shared/files/series-units'
import { parseZone, unknownZoneText } from '@shared/files/source-zones'
import { formatNumber, formatSignificant } from '@shared/format'
import { type FileSummary, offerText, type Question, questionText, type YearProfile } from '@shared/results/import'
import { type ReadOptions, STEP_MINUTES } from '@shared/schema/series'
import { isTimeZone } from '@shared/time-zones'
import { type Command, InvalidArgumentError, Option } from 'commander'

type Flags = Omit<ReadOptions, 'stepMinutes'> & {
  as: FileKind
  json?: boolean
  stepMinutes?: string
  siteZone?: string
}

function addFilter(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const at = text.indexOf('=')
  if (at < 1) throw new InvalidArgumentError('Write it as COLUMN=VALUE.')
  return { ...earlier, [text.slice(0, at).trim()]: text.slice(at + 1) }
}

function knownZone(text: string): string {
  if (parseZone(text)) return text
  throw new InvalidArgumentError(unknownZoneText(text))
}

function namedZone(text: string): string {
  if (isTimeZone(text)) return text
  throw new InvalidArgumentError('Give an IANA name such as Europe/Rome.')
}

function minutesOfShift(text: string): number {
  if (/^[+-]?\d+$/.test(text) && Math.abs(Number(text)) <= 1440) return Number(text)
  throw new InvalidArgumentError('Give whole minutes from -1440 to 1440.')
}

const flagOf = (option: string): string => `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`

function flagFor({ option, column }: Question): string {
  return column === undefined ? flagOf(option) : `${flagOf(option)} "${column}=…"`
}

const peakHour = (day: number[]): string => `${day.indexOf(Math.max(...day))}:00`

function printSummary(summary: FileSummary, where: Record<string, string> = {}, profile?: YearProfile): void {
  const { totalKwh, meanPerMwh, ghiKwhPerM2, mean, steps, stepMinutes, timeZone } = summary
  const figure = (value: number | undefined, unit: string): string | undefined =>
    value === undefined ? undefined : `${formatNumber(value, 2, 'en-US')} ${unit}`
  const lines = {
    Layout: summary.format,
    Column: summary.column,
    Rows: Object.entries(where)
      .map((filter) => filter.join(' = '))
      .join(', '),
    Unit: summary.unit,
    Steps: `${formatNumber(steps, 0, 'en-US')} of ${stepMinutes} minutes`,
    Period: `${summary.from} to ${summary.to}`,
    'Time zone': timeZone === 'standard' ? "the site's standard time" : timeZone,
    Total: figure(totalKwh, 'kWh') ?? figure(ghiKwhPerM2, 'kWh/m²'),
    Mean: figure(meanPerMwh, 'per MWh') ?? (mean === undefined ? undefined : formatSignificant(mean, 4, 'en-US')),
    'Day peaks':
      profile &&
      `${peakHour(profile.averageDay)} on average; on the clock, ${peakHour(profile.januaryDay)} in January and ${peakHour(profile.julyDay)} in July`,
  }
  for (const [label, text] of Object.entries(lines)) if (text) console.log(printable(`${label.padEnd(11)}${text}`))
}

async function inspect(paths: string[], { as: kind, json, stepMinutes, siteZone, ...flags }: Flags): Promise<void> {
  const options = { ...flags, ...(stepMinutes && { stepMinutes: Number(stepMinutes) }) }
  const { summary, question, assumption, fault, found, profile, offers } = await inspectFiles(
    kind,
    paths,
    options,
    siteZone,
  )
  const offered = offers.map((offer) => offerText(offer, (option, value) => `${flagOf(option)} ${value}`))
  if (!summary) {
    const message = [question ? questionText(question, flagFor(question)) : fault, ...offered].join(' ')
    throw new InputError(printable(`${paths.length === 1 ? `${basename(paths[0])}: ` : ''}${message}`))
  }
  const warnings = [
    ...summary.warnings,
    ...offered,
    ...(assumption ? [questionText(assumption, flagFor(assumption))] : []),
  ]
  printWarnings(warnings)
  if (!json) return printSummary(summary, found.used.where, profile)
  const { averageDay = null, januaryDay = null, julyDay = null } = profile ?? {}
  printJson({ ...summary, warnings, where: found.used.where, years: found.years, averageDay, januaryDay, julyDay })
}

export function addInspectCommand(program: Command): void {
  program
    .command('inspect')
    .description('Show how a file is read. Several files are joined into one series.')
    .argument('<file...>', 'CSV, text, xlsx, EPW or PVGIS JSON')
    .addOption(new Option('--as <kind>', 'what the file holds').choices(FILE_KINDS).makeOptionMandatory())
    .option('--column <name>', 'the column to read; for weather, the global irradiance')
    .option('--where <key=value>', 'keep only the rows with this value in this column (repeatable)', addFilter)
    .option('--unit <unit>', 'the unit of the values, such as W, kW, kWh, /MWh or ct/kWh')
    .option('--time-zone <zone>', 'the zone of the stamps: Europe/Rome, UTC, UTC+10 or standard', knownZone)
    .addOption(
      new Option('--time-basis <basis>', 'whether the stamps follow daylight saving').choices(['clock', 'standard']),
    )
    .option('--shift-minutes <minutes>', 'move every value later, or earlier if negative', minutesOfShift)
    .option('--site-zone <zone>', 'read the file as a project in this time zone would', namedZone)
    .option('--cumulative', 'the values are the readings of a counter')
    .option('--no-cumulative', 'they are not, though they look so')
    .addOption(
      new Option('--gaps <remedy>', 'what to do about gaps of more than 3 hours').choices([
        'like-days',
        'twelve-months',
      ]),
    )
    .option(
      '--year <year>',
      'the year to use of several, or the year of a file that names none',
      wholeNumber(1900, 2200),
    )
    .option('--sheet <name>', 'the sheet of a workbook')
    .addOption(new Option('--step-minutes <minutes>', 'the length of a step').choices(STEP_MINUTES.map(String)))
    .addOption(new Option('--stamps <edge>', 'which edge of its step a stamp marks').choices(['start', 'end']))
    .addOption(new Option('--date-order <order>', 'how 01/02/2023 is meant').choices(['day-first', 'month-first']))
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']))
    .option('--temperature-column <name>', 'for weather: the air temperature')
    .option('--dni-column <name>', 'for weather: the direct normal irradiance')
    .option('--dhi-column <name>', 'for weather: the diffuse irradiance')
    .option('--wind-column <name>', 'for weather: the wind speed')
    .option('--pressure-column <name>', 'for weather: the air pressure')
    .option('--json', 'print JSON')
    .action(inspect)
}
