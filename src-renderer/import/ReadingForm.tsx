import { NativeSelect, Select } from '@mantine/core'
import { Row } from '@renderer/components/form/Row'
import { type FileKind, findUnit, holdsWeather, UNITS } from '@shared/files/series-units'
import { shiftText, zoneText } from '@shared/files/source-zones'
import type { Findings, Question } from '@shared/results/import'
import { type ReadOptions, STEP_MINUTES } from '@shared/schema/series'
import type { ReactNode } from 'react'

interface Props {
  kind: FileKind
  found: Findings
  question?: Question
  options: ReadOptions
  siteYear: number
  onChange: (options: ReadOptions) => void
}

type Choice = { value: string; label: string }
const plain = (values: (string | number)[]): Choice[] =>
  values.map((value) => ({ value: String(value), label: String(value) }))
const labelled = (labels: Record<string, string>): Choice[] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }))

const FIXED_ZONES = Array.from({ length: 27 }, (_, i) => zoneText({ kind: 'fixed', minutes: (i - 12) * 60 }))
const ZONES = [
  { value: 'standard', label: 'Site’s standard time' },
  ...plain([...new Set([...FIXED_ZONES, ...Intl.supportedValuesOf('timeZone')])]),
]

const SHIFTS = Array.from({ length: 49 }, (_, i) => (i - 24) * 30).map((minutes) => ({
  value: String(minutes),
  label: minutes === 0 ? 'Nothing' : shiftText(minutes),
}))

const WEATHER_COLUMNS = [
  ['temperatureColumn', 'Air temperature', 'In °C, or in °F or K where the heading says so.'],
  ['dniColumn', 'Direct normal', 'Left out, it is estimated from the global irradiance.'],
  ['dhiColumn', 'Diffuse', 'Left out, it is estimated from the global irradiance.'],
  ['windColumn', 'Wind speed', 'It cools the modules. Left out, a light wind is assumed.'],
  ['pressureColumn', 'Air pressure', "At the site's own height. Only wind turbines need it."],
] as const
const AIR_COLUMNS = [
  ['temperatureColumn', 'Air temperature', "With the pressure, it gives the air's density."],
  WEATHER_COLUMNS[4],
] as const

interface ChooserProps {
  label: string
  help: string
  choices: Choice[]
  value: string | number | undefined
  isAsked: boolean
  onChange: (value: string) => void
}

function Chooser({ label, help, choices, value, isAsked, onChange }: ChooserProps): ReactNode {
  const current = isAsked || value === undefined ? undefined : String(value)
  const isListed = choices.some((choice) => choice.value === current)
  const data = isListed
    ? choices
    : [{ value: current ?? '\0', label: current ?? 'Choose…', disabled: true }, ...choices]
  return (
    <Row label={label} help={help}>
      {(props) => (
        <NativeSelect
          {...props}
          data={data}
          value={current ?? '\0'}
          error={isAsked}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </Row>
  )
}

/** Every option of the reading, as it was applied. An option that the file leaves open is marked. */
export function ReadingForm({ kind, found, question, options, siteYear, onChange }: Props): ReactNode {
  const shown = { ...found.used, ...options }
  const set = (change: ReadOptions): void => onChange({ ...options, ...change })
  const bound = (option: keyof ReadOptions): Pick<ChooserProps, 'isAsked' | 'value' | 'onChange'> => ({
    isAsked: question?.option === option,
    value: shown[option] as string | number | undefined,
    onChange: (value) => set({ [option]: value }),
  })
  const filters = { ...found.filters, ...(question?.column && { [question.column]: question.choices }) }
  const columns = plain(question?.option === 'column' ? question.choices : found.columns)
  const zone = shown.timeZone ?? null
  const isKnown = (option: keyof ReadOptions): boolean => shown[option] !== undefined || question?.option === option
  return (
    <div className="import-form">
      {found.sheets.length > 1 && (
        <Chooser
          {...bound('sheet')}
          label="Sheet"
          help="Sheets with the same headings are joined."
          choices={[{ value: '', label: 'All that match' }, ...plain(found.sheets)]}
          value={options.sheet ?? ''}
          onChange={(sheet) => onChange(sheet ? { sheet } : {})}
        />
      )}
      {columns.length > 0 && (
        <Chooser
          {...bound('column')}
          label={kind === 'weather' ? 'Global irradiance' : kind === 'wind' ? 'Wind speed' : 'Column'}
          help="The column that holds the values."
          choices={columns}
          // A unit that was chosen for one column says nothing of another.
          onChange={(column) => set({ column, unit: undefined, cumulative: undefined })}
        />
      )}
      {holdsWeather(kind) &&
        columns.length > 0 &&
        (kind === 'wind' ? AIR_COLUMNS : WEATHER_COLUMNS).map(([option, label, help]) => (
          <Chooser
            key={option}
            {...bound(option)}
            label={label}
            help={help}
            choices={
              option === 'temperatureColumn' && kind === 'weather'
                ? columns
                : [{ value: '', label: 'None' }, ...columns]
            }
          />
        ))}
      {Object.entries(filters).map(([name, values]) => (
        <Chooser
          key={name}
          label={name}
          help="Only the rows with this value are read."
          choices={plain(values)}
          value={options.where?.[name] ?? found.used.where?.[name]}
          isAsked={question?.column === name}
          onChange={(value) => set({ where: { ...options.where, [name]: value } })}
        />
      ))}
      {kind !== 'factor' && isKnown('unit') && (
        <Chooser
          {...bound('unit')}
          label="Unit"
          help={
            kind === 'price'
              ? 'Prices are not converted between currencies.'
              : 'An energy is that of one step; a power is the mean over it.'
          }
          choices={UNITS[kind].map(({ name }) => ({
            value: name,
            label: name.replace(/^\//, 'per ').replace('ct/', 'cents per '),
          }))}
          value={findUnit(kind, shown.unit ?? '')?.name}
        />
      )}
      {isKnown('cumulative') && (
        <Chooser
          {...bound('cumulative')}
          label="Values are"
          help="A counter’s rise from one reading to the next is the energy of that step."
          choices={labelled({ false: 'The energy of a step', true: 'Readings of a counter' })}
          onChange={(choice) => set({ cumulative: choice === 'true' })}
        />
      )}
      {(isKnown('stepMinutes') || isKnown('decimal')) && (
        <Chooser
          {...bound('stepMinutes')}
          label="Step"
          help="The time from one row to the next. Steps under 5 minutes are averaged."
          choices={STEP_MINUTES.map((step) => ({ value: String(step), label: step === 60 ? '1 hour' : `${step} min` }))}
          onChange={(step) => set({ stepMinutes: Number(step) })}
        />
      )}
      {(isKnown('timeZone') || isKnown('stamps')) && (
        <Row label="Time zone" help="The zone of the file’s stamps.">
          {(props) => (
            <Select
              {...props}
              searchable
              allowDeselect={false}
              limit={60}
              placeholder="Choose…"
              nothingFoundMessage="No such zone"
              error={question?.option === 'timeZone'}
              data={[
                ZONES[0],
                ...plain(zone && zone !== 'standard' ? [zone] : []),
                ...ZONES.slice(1).filter(({ value }) => value !== zone),
              ]}
              value={zone}
              onFocus={({ target }) => target.select()}
              onChange={(timeZone) => timeZone && set({ timeZone })}
            />
          )}
        </Row>
      )}
      {isKnown('timeZone') && (
        <Chooser
          {...bound('timeBasis')}
          label="In summer"
          help="Whether the file follows the clock through daylight saving, or keeps standard time all year."
          choices={labelled({ '': 'As the file shows', clock: 'Clock time', standard: 'Standard time' })}
          value={shown.timeBasis ?? ''}
          onChange={(basis) => set({ timeBasis: (basis || undefined) as ReadOptions['timeBasis'] })}
        />
      )}
      {isKnown('timeZone') && (
        <Chooser
          {...bound('shiftMinutes')}
          label="Move by"
          help="For a file whose clock is wrong by the same time all year."
          choices={SHIFTS}
          value={options.shiftMinutes ?? 0}
          onChange={(minutes) => set({ shiftMinutes: Number(minutes) || undefined })}
        />
      )}
      {isKnown('stamps') && (
        <Chooser
          {...bound('stamps')}
          label="Stamps mark"
          help="Whether 13:00 is the hour from 13:00 or the hour up to it."
          choices={labelled({ start: 'The start of a step', end: 'The end of a step' })}
        />
      )}
      {(found.years.length > 1 ||
        question?.option === 'year' ||
        found.hasYear === false ||
        options.year !== undefined) && (
        <Chooser
          {...bound('year')}
          label="Year"
          help={
            found.hasYear
              ? 'Use one year, or all in turn over the plant’s life.'
              : 'The file names no year. Give it one to keep its weekdays.'
          }
          choices={[
            { value: '', label: found.hasYear ? 'All, in turn' : 'Typical year' },
            ...plain(found.hasYear ? found.years : Array.from({ length: 30 }, (_, i) => siteYear - i)),
          ]}
          value={options.year ?? ''}
          onChange={(year) => set({ year: year ? Number(year) : undefined })}
        />
      )}
      {isKnown('gaps') && (
        <Chooser
          {...bound('gaps')}
          label="Long gaps"
          help="What is done about gaps of more than 3 hours."
          choices={labelled({
            '': 'Refuse them',
            'like-days': 'Fill from like days',
            'twelve-months': 'Take twelve months',
          })}
          onChange={(gaps) => set({ gaps: (gaps || undefined) as ReadOptions['gaps'] })}
        />
      )}
      {isKnown('dateOrder') && (
        <Chooser
          {...bound('dateOrder')}
          label="Dates"
          help="How 01/02 is meant."
          choices={labelled({ 'day-first': 'Day first', 'month-first': 'Month first' })}
        />
      )}
      {isKnown('decimal') && (
        <Chooser
          {...bound('decimal')}
          label="Decimal mark"
          help="The other mark is taken to group thousands."
          choices={labelled({ point: 'Point: 1,234.5', comma: 'Comma: 1.234,5' })}
        />
      )}
    </div>
  )
}
