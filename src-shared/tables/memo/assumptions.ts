/**
 * The key assumptions, picked by rule from the schema, so that a new input needs no word here: every amount of money,
 * every imported file, all that differs from its default, and the terms of each feature that is switched on.
 */
import type { Path } from '@shared/errors'
import { formatNumber, formatPercent, formatPrice } from '@shared/format'
import { matters, placeholdersOf } from '@shared/model/placeholders'
import { valueAt } from '@shared/paths'
import type { SimulationResult } from '@shared/results/simulation'
import { isSame } from '@shared/same'
import { type InputEntry, inputAt, listInputs } from '@shared/schema/describe'
import { type Spec, specOf } from '@shared/schema/field'
import { type Project, projectSchema } from '@shared/schema/project'
import { inputValueText } from '@shared/tables/input-text'
import type { ReportTable } from '@shared/tables/report-table'
import { sourceText } from '@shared/tables/sources'
import { moneyOf } from '@shared/units'

const ORIGINS = { placeholder: 'Placeholder', own: 'Set in the project', default: 'Sunledger default' }

/** They decide so much that they are stated whatever they hold. */
const ALWAYS = [
  /^finance\.(inflation|discountRate|conventions)$/,
  /^dispatch\.(foresight|gridCharging|dischargeHour)$/,
  /^pv\.(degradation|source\.(losses|mount\.kind))$/,
  /^storage\.(ageing\.(kind|health)|roundTrip|depthOfDischarge)$/,
  /^costs\.battery\.priceDecline$/,
  /^network\.(holdLimits|branches\.\d+\.kind)$/,
]

/** The memo states them elsewhere, or they move no figure of it, or they are an engineer's detail. */
const NEVER = [
  /^(format|name|notes|site|sizing|optimizer|study|placeholders)\b/,
  /^(market|dispatch)\.kind$/,
  /^grid\.(exportKw|importKw|importFollowsExport)$/,
  /^pv\.(peakKw|scale|source\.(kind|irradiation|temperature|diffuse|takenAt|estimated|reply|weather|series))\b/,
  /^pv\.source\.(model\.(module|inverter)\.(?!name)|bifacial\.(heightM|rowWidthM))/,
  /^wind\.(turbines|source\.(kind|weather|series))$/,
  /^network\.(at\.|branches\.\d+\.(from|to|impedance|\w*[oO]hmPerKm|\w+LossKw)$)/,
  /^storage\.(plan|powerKw|coupling|blockKwh|guarantee)\b/,
  /^load\.(emissions|backup\.survivalYear)\b/,
  /^finance\.(currency|equipmentCurrency)$/,
  /^costs\.land\.unit$/,
  /\.seed$/,
]

/** Their defaults go without saying. */
const IF_SET = [/^costs\.items\.\d+\.depreciation$/, /^load\.source\.weekend$/]

const MOST_ITEMS = 6

interface Assumption {
  topic: string
  /** The entry of a list, or the part of a feature, that it belongs to. */
  item?: string
  text: string
  origin: string
}

function specAt(project: Project, path: Path): Spec {
  return specOf(inputAt(project, path) ?? projectSchema)
}

/** Whether the group at this path is one that a project has only if it asks for it. */
function isOptional(project: Project, path: Path): boolean {
  return specAt(project, path).default === null
}

/** A variant that is the first of its kind is the default. */
function isDefault(project: Project, { path, spec, value }: InputEntry): boolean {
  const parent = specAt(project, path.slice(0, -1))
  if (path.at(-1) === 'kind' && parent.type === 'variants') return value === Object.keys(parent.variants)[0]
  return isSame(value, specAt(project, path).default ?? spec.default)
}

function isKey(project: Project, entry: InputEntry): boolean {
  const { path, spec, value } = entry
  const named = (pattern: RegExp): boolean => pattern.test(path.join('.'))
  if (value === null || isSame(value, []) || value === '' || NEVER.some(named) || !matters(project, path)) return false
  if (project.network && named(/^losses\.\w+Transformer/)) return false
  if (!project.storage && named(/^dispatch\.|^load\.backup\.reserve|^losses\.(battery|pcs|dcDc)/)) return false
  if (ALWAYS.some(named) || !isDefault(project, entry)) return true
  if (IF_SET.some(named)) return false
  if (moneyOf(spec)) return value !== 0
  const isIdle = spec.type === 'flag' || value === 0 || (value === 1 && ['%', '×', undefined].includes(spec.unit))
  const isAskedFor = path.some((key, i) => typeof key === 'number' || (i > 0 && isOptional(project, path.slice(0, i))))
  return isAskedFor && !isIdle
}

/** A list, or a feature such as the debt, is a topic of its own. The rest go by the group at the top. */
function placeOf(project: Project, path: Path): Pick<Assumption, 'topic' | 'item'> {
  const index = path.findIndex((key) => typeof key === 'number')
  const [top, feature, part] = [1, 2, 3].map((depth) => {
    const group = path.slice(0, depth)
    return path.length > depth && isOptional(project, group) ? specAt(project, group).label : undefined
  })
  if (index < 0) return { topic: feature ?? specAt(project, path.slice(0, 1)).label, item: part }
  const item = path.slice(0, index + 1)
  const name = valueAt(project, [...item, 'name']) || `${specAt(project, item).label} ${Number(path[index]) + 1}`
  return { topic: feature ?? top ?? specAt(project, path.slice(0, index)).label, item: String(name) }
}

function inputAssumptions(project: Project, { revenue }: SimulationResult, locale?: string): Assumption[] {
  const placeholders = placeholdersOf(project)
  return listInputs(project).flatMap((entry) => {
    const { path, spec, value } = entry
    const isPlaceholder = placeholders.includes(path.join('.'))
    if (!isPlaceholder && !isKey(project, entry)) return []
    const place = placeOf(project, path)
    const isListed = path.some((key) => typeof key === 'number')
    if (isListed && path.at(-1) === 'name') return []
    // A file's name does not say how high its prices are.
    const mean =
      path.join('.') === 'market.series' && revenue && formatPrice(revenue.years[0].marketPrice, project, locale)
    if (spec.type === 'data')
      return { ...place, text: mean ? `Mean price ${mean} in the first year` : spec.label, origin: sourceText(value) }
    const shown = inputValueText(project, entry, locale)
    const needsNoLabel = spec.label === place.topic || (isListed && path.at(-1) === 'kind')
    const text = needsNoLabel ? shown : `${spec.label}${/^-?\d/.test(shown) ? '' : ':'} ${shown}`
    const isOwn = isListed || moneyOf(spec) !== null || !isDefault(project, entry)
    return { ...place, text, origin: ORIGINS[isPlaceholder ? 'placeholder' : isOwn ? 'own' : 'default'] }
  })
}

function grouped<T>(values: readonly T[], keyOf: (value: T) => unknown): T[][] {
  const keys = values.map(keyOf)
  return [...new Set(keys)].map((key) => values.filter((_, i) => keys[i] === key))
}

/** Of one topic and one origin: a row for its own inputs, and one for each of its items. */
function textsOf(assumptions: Assumption[]): string[] {
  const ownFirst = [...assumptions.filter(({ item }) => !item), ...assumptions.filter(({ item }) => item)]
  const texts = grouped(ownFirst, ({ item }) => item).map((row) => {
    const text = row.map((each) => each.text).join('; ')
    return row[0].item ? `${row[0].item}. ${text}` : text
  })
  const more = texts.length - MOST_ITEMS
  return more > 1 ? [...texts.slice(0, MOST_ITEMS), `And ${more} more`] : texts
}

/** What the weather and the network came to, which no single input says. */
function simulatedAssumptions({ solar, wind, network }: SimulationResult, locale?: string): Assumption[] {
  const rows: Assumption[] = []
  if (solar) {
    const text = `Yield ${formatNumber(solar.specificYieldKwhPerKw, 0, locale)} kWh/kWp in the first year`
    rows.push({ topic: 'Solar', text, origin: solar.source })
  }
  if (wind) {
    const speed = wind.resource ? `; Mean speed at the hub ${formatNumber(wind.resource.hubSpeed, 1, locale)} m/s` : ''
    const text = `Capacity factor ${formatPercent(wind.capacityFactor, 1, locale)} in the first year${speed}`
    rows.push({ topic: 'Wind', text, origin: wind.source })
  }
  if (network) {
    const [loading, voltage] = (['maxLoading', 'maxVoltagePu'] as const).map((peak) =>
      Math.max(...network.branches.flatMap((branch) => branch[peak])),
    )
    const text = `Loading reaches ${formatPercent(loading, 0, locale)}, and voltage ${formatNumber(voltage, 3, locale)} pu`
    rows.push({ topic: 'Network', text, origin: 'AC power flow of each step' })
  }
  return rows
}

export function assumptionsTable(project: Project, result: SimulationResult, locale?: string): ReportTable {
  const all = [...simulatedAssumptions(result, locale), ...inputAssumptions(project, result, locale)]
  const rows = [true, false]
    .map((wanted) => all.filter(({ origin }) => (origin === ORIGINS.placeholder) === wanted))
    .flatMap((part) => grouped(part, ({ topic }) => topic))
    .flatMap((topic) =>
      grouped(topic, ({ origin }) => origin)
        .flatMap((own) => textsOf(own).map((text) => [text, own[0].origin]))
        .map((cells, r) => [r === 0 ? topic[0].topic : '', ...cells]),
    )
  return {
    title: 'Key assumptions',
    note: "Prices and costs are in first-year money. The workbook's Inputs sheet lists every input.",
    columns: ['Topic', 'Assumption', 'Origin'].map((header) => ({ header, format: 'text' })),
    rows,
  }
}
