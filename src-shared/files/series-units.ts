/** The units that a series may come in, and how each becomes the one that the engine uses. */

/** `turbine` is a wind turbine's output, `power` is any other series in kW, `reserve` is a price of capacity, `carbon` is CO₂ for each kWh, and `factor` is taken as it is written. */
const SERIES_KINDS = ['pv', 'turbine', 'price', 'reserve', 'load', 'power', 'carbon', 'factor'] as const
export type SeriesKind = (typeof SERIES_KINDS)[number]
export const FILE_KINDS = [...SERIES_KINDS, 'weather', 'wind'] as const
export type FileKind = (typeof FILE_KINDS)[number]

export interface Unit {
  name: string
  /** To kW, currency per kWh or per kW and hour, kg per kWh, W/m² or m/s. */
  factor: number
  /** The value is the energy of one step, not a rate. */
  perStep?: boolean
  /** The value is the price of a whole block of reserve, not of an hour. */
  perBlock?: boolean
  /** As the source wrote it, where it did. */
  currency?: string
  /** Its sign names no one currency, but all that share it are worth little, as with ¥. */
  isSmallMoney?: boolean
}

const POWER: Unit[] = [
  { name: 'W', factor: 1e-3 },
  { name: 'kW', factor: 1 },
  { name: 'MW', factor: 1e3 },
  { name: 'GW', factor: 1e6 },
  { name: 'Wh', factor: 1e-3, perStep: true },
  { name: 'kWh', factor: 1, perStep: true },
  { name: 'MWh', factor: 1e3, perStep: true },
  { name: 'GWh', factor: 1e6, perStep: true },
  { name: 'J', factor: 1 / 3.6e6, perStep: true },
]

export const UNITS: Record<FileKind, Unit[]> = {
  pv: POWER,
  turbine: POWER,
  load: POWER,
  power: POWER,
  price: [
    { name: '/MWh', factor: 1e-3 },
    { name: '/kWh', factor: 1 },
    { name: 'ct/kWh', factor: 0.01 },
  ],
  reserve: [
    { name: '/MW/h', factor: 1e-3 },
    { name: '/MW/block', factor: 1e-3, perBlock: true },
    { name: '/kW/h', factor: 1 },
    { name: '/kW/block', factor: 1, perBlock: true },
  ],
  carbon: [
    { name: 'kg/kWh', factor: 1 },
    { name: 'g/kWh', factor: 1e-3 },
    { name: 'kg/MWh', factor: 1e-3 },
    { name: 't/MWh', factor: 1 },
    { name: 'lb/MWh', factor: 0.45359237e-3 },
    { name: 'lb/kWh', factor: 0.45359237 },
  ],
  factor: [{ name: '1', factor: 1 }],
  weather: [
    { name: 'W/m²', factor: 1 },
    { name: 'kW/m²', factor: 1e3 },
    { name: 'Wh/m²', factor: 1, perStep: true },
    { name: 'kWh/m²', factor: 1e3, perStep: true },
    { name: 'J/m²', factor: 1 / 3600, perStep: true },
    { name: 'J/cm²', factor: 1e4 / 3600, perStep: true },
    { name: 'kJ/m²', factor: 1e3 / 3600, perStep: true },
    { name: 'MJ/m²', factor: 1e6 / 3600, perStep: true },
  ],
  wind: [
    { name: 'm/s', factor: 1 },
    { name: 'km/h', factor: 1 / 3.6 },
    { name: 'mph', factor: 0.44704 },
    { name: 'knots', factor: 1852 / 3600 },
  ],
}

/** Such values know no weekdays. */
export function followsWeather(kind: FileKind): boolean {
  return kind === 'pv' || kind === 'turbine' || holdsWeather(kind)
}

/** Such a file gives several quantities. */
export function holdsWeather(kind: FileKind): kind is 'weather' | 'wind' {
  return kind === 'weather' || kind === 'wind'
}

const CENTS = /^(c|ct|cts|cents?|¢|p|pence|öre|øre|ore|rp|gr|agorot|paise|(eur|euro|€|us|usd|\$)-?(c|ct|cents?))\.?$/
const CURRENCY = /^(|[a-z]{3}|euros?|dollars?|kr\.?|zł|kč|ft|rs\.?|r|[a-z]{0,2}\p{Sc}|[円元원]|руб\.?|грн|лв\.?|tl)$/u
const SIGNS: Record<string, string> = {
  ...{ '€': 'EUR', EURO: 'EUR', EUROS: 'EUR', '£': 'GBP', '₪': 'ILS', NIS: 'ILS', '₹': 'INR' },
  ...{ 円: 'JPY', YEN: 'JPY', 원: 'KRW', WON: 'KRW', '₩': 'KRW', RMB: 'CNY', ZŁ: 'PLN', KČ: 'CZK', LEI: 'RON' },
}

const CYRILLIC = /(?<!\p{L})(к|м|г|)вт[ .·⋅*-]?(ч|год)?(?!\p{L})/giu
const SPELLINGS: [RegExp, string][] = [
  [/千瓦[时時]/g, 'kWh'],
  [/兆瓦[时時]/g, 'MWh'],
  [/千瓦/g, 'kW'],
  [/兆瓦/g, 'MW'],
  [/\bkilowatt[ -]?hours?/gi, 'kWh'],
  [/\bmegawatt[ -]?hours?/gi, 'MWh'],
  [/\bkilowatts?\b/gi, 'kW'],
  [/\bmegawatts?\b/gi, 'MW'],
]
const CYRILLIC_PREFIXES: Record<string, string> = { к: 'k', м: 'M', г: 'G', '': '' }

/** The text with its units in their usual symbols. */
export function inLatin(text: string): string {
  const cyrillic = (_: string, prefix: string, hour?: string): string =>
    `${CYRILLIC_PREFIXES[prefix.toLowerCase()]}W${hour ? 'h' : ''}`
  return SPELLINGS.reduce((held, [pattern, symbol]) => held.replace(pattern, symbol), text.replace(CYRILLIC, cyrillic))
}

function priceUnit(text: string): Unit | undefined {
  const [, money, energy] = /^(.*)\/([km]wh)$/.exec(text) ?? []
  if (!energy) return undefined
  const [perMwh, perKwh, cents] = UNITS.price
  if (CENTS.test(money)) return energy === 'kwh' ? cents : undefined
  if (!CURRENCY.test(money)) return undefined
  const code = SIGNS[money.toUpperCase()] ?? money.toUpperCase()
  const isCode = /^[A-Z]{3}$/.test(code)
  if (isCode && !Intl.supportedValuesOf('currency').includes(code)) return undefined
  return {
    ...(energy === 'mwh' ? perMwh : perKwh),
    ...(isCode && { currency: code }),
    ...(/[¥元]|руб|грн|^(kr|ft|rs)\.?$/.test(money) && { isSmallMoney: true }),
  }
}

/** A price per MWh of capacity is one per MW and hour. */
function reserveUnit(text: string): Unit | undefined {
  const [, money, prefix, per] = /^(.*)\/([km])w(h|[/-]h(?:r|our)?|\/block)$/.exec(text.replace(/[()]/g, '')) ?? []
  const price = prefix && !CENTS.test(money) ? priceUnit(`${money}/${prefix}wh`) : undefined
  const unit = UNITS.reserve.find(
    ({ factor, perBlock }) => factor === price?.factor && !perBlock !== (per === '/block'),
  )
  return unit && { ...price, ...unit }
}

function plain(text: string): string {
  return inLatin(text.normalize('NFKC'))
    .toLowerCase()
    .replace(/[ .·*](m\^?[-−]2|[km]wh\^?[-−]1)$/, (_, per: string) => `/${per.replace(/\^?[-−]1?/, '')}`)
    .replace(/w[.·*-]?h(rs?|ours?)?\b/, 'wh')
    .replace(/(^|\s)per\s/, '/')
    .replace(/wh\/h$/, 'w')
    .replace(/\s|co[2₂](-?eq?)?/g, '')
    .replace(/\^?2|\uFFFD/g, '²')
    .replace(/^lbs/, 'lb')
    .replace(/(^|\/)([km]?wh?)[_-]?(ac|dc|el?)$/, '$1$2')
    .replace(/^mj\/hr$/, 'mj/m²')
}

/** The unit that a text such as `kWh`, `EUR/MWh` or `w/m^2` names, if it is one of this kind. */
export function findUnit(kind: FileKind, text: string): Unit | undefined {
  const wanted = plain(text)
  if (kind === 'reserve') return reserveUnit(wanted)
  return kind === 'price' ? priceUnit(wanted) : UNITS[kind].find(({ name }) => plain(name) === wanted)
}

export function unknownUnitText(kind: FileKind, text: string): string {
  return `"${text}" is not a unit for this series. Use one of: ${UNITS[kind].map(({ name }) => name).join(', ')}.`
}

/** Prices are taken as they stand, so a file in another currency is worth a word. */
export function currencyWarnings(unit: string | undefined, projectCurrency: string): string[] {
  const currency = (findUnit('price', unit ?? '') ?? findUnit('reserve', unit ?? ''))?.currency
  if (currency === undefined || currency === projectCurrency.toUpperCase()) return []
  return [`The file's prices are in ${currency} and the project is in ${projectCurrency}. They are not converted.`]
}
