/** The limits that bind, in words and as a table. */
import { formatMoney, formatNumber, formatPercent, formatPower } from '@shared/format'
import type { BindingLimit, LimitName } from '@shared/results/assessment'
import type { Project } from '@shared/schema/project'
import { moneyColumn } from './columns'
import type { ReportTable } from './report-table'

interface LimitInfo {
  label: string
  /** For the top bar, where that is shorter. */
  short?: string
  /** What a sentence calls it, before its size. */
  subject: string
  /** What it is compared with, where that has no size. */
  lifted?: string
  /** What the gain leaves out. */
  caveat: string
  /** The group of inputs that sets it. */
  input: keyof Project
}

const CONNECTION = {
  lifted: 'No limit',
  caveat: 'The cost of a larger connection is not counted.',
  input: 'grid',
} as const
const GRID_CHARGING = 'Check that permits, contracts and tax credits allow grid charging.'

export const LIMITS: Record<LimitName, LimitInfo> = {
  import: { label: 'Import limit', subject: 'The import limit', ...CONNECTION },
  export: { label: 'Export limit', subject: 'The export limit', ...CONNECTION },
  orders: {
    label: 'Curtailment orders',
    short: 'Orders',
    subject: 'Curtailment by order',
    lifted: 'No orders',
    caveat: 'Any pay for the curtailed energy is counted.',
    input: 'grid',
  },
  batteryPower: {
    label: 'Battery power',
    subject: 'The battery power',
    caveat: 'The larger converter is paid for.',
    input: 'storage',
  },
  cycles: {
    label: 'Cycle limit',
    subject: 'The cycle limit',
    lifted: 'No limit',
    caveat: 'More cycles may need another warranty.',
    input: 'dispatch',
  },
  gridCharging: {
    label: 'No grid charging',
    subject: 'Not charging from the grid',
    lifted: 'Grid charging',
    caveat: GRID_CHARGING,
    input: 'dispatch',
  },
  gridChargingAndImport: {
    label: 'No grid charging, and import limit',
    short: 'No grid charging',
    subject: 'Not charging from the grid, together with the import limit',
    lifted: 'Grid charging with no import limit',
    caveat: `${CONNECTION.caveat} ${GRID_CHARGING}`,
    input: 'grid',
  },
  batteryExport: {
    label: 'No battery export',
    subject: 'Not exporting from the battery',
    lifted: 'Battery export',
    caveat: 'Check that the tariff allows battery export.',
    input: 'dispatch',
  },
  backupReserve: {
    label: 'Backup reserve',
    subject: 'The backup reserve',
    lifted: 'No reserve',
    caveat: 'What it saves in an outage is not counted.',
    input: 'load',
  },
  pvInverters: {
    label: 'PV inverter clipping',
    short: 'Clipping',
    subject: 'Clipping at the PV inverter rating',
    caveat: 'The cost of more inverters is not counted.',
    input: 'pv',
  },
  network: {
    label: 'Network limits',
    subject: "Holding the network's loading and voltage",
    lifted: 'Not held',
    caveat: 'The cost of larger transformers and cables is not counted.',
    input: 'network',
  },
}

function sizeText(name: LimitName, value: number | null, locale?: string): string {
  if (value === null) return ''
  if (name === 'cycles') return `${formatNumber(value, 0, locale)} a year`
  return name === 'backupReserve' ? formatPercent(value, 0, locale) : formatPower(value, locale)
}

/** `The import limit of 5 MW costs 18.2M USD of NPV.`, and what that amount leaves out. */
export function limitText(project: Project, limit: BindingLimit, locale?: string): { cost: string; basis: string } {
  const { name, value, raisedTo, npvGain, yearlyRevenueGain, estimate } = limit
  const { subject, caveat } = LIMITS[name]
  const money = (amount: number): string =>
    `${estimate ? 'about ' : ''}${formatMoney(Number(amount.toPrecision(3)), project.finance.currency, locale)}`
  const what = value === null ? subject : `${subject} of ${sizeText(name, value, locale)}`
  const raised = sizeText(name, raisedTo, locale)
  if (npvGain <= 0 && raisedTo !== null) {
    return {
      cost: `${what} binds, but more does not pay.`,
      basis: `${raised} would earn ${money(yearlyRevenueGain)} a year more and lower NPV by ${money(-npvGain)}.`,
    }
  }
  const cost = `${what} costs ${money(npvGain)} of NPV.`
  return { cost, basis: raised ? `Compared with ${raised}. ${caveat}` : caveat }
}

export function limitWarnings(project: Project, limits: readonly BindingLimit[], locale?: string): string[] {
  return limits
    .filter(({ costly }) => costly)
    .map((limit) => Object.values(limitText(project, limit, locale)).join(' '))
}

export const NO_BINDING_LIMIT = 'No limit binds: easing any one of them adds no revenue to speak of.'

export function limitsTable(project: Project, limits: readonly BindingLimit[], locale?: string): ReportTable {
  const caveats = limits.map(({ name }) => `${LIMITS[name].label}: ${LIMITS[name].caveat}`)
  const method = `Each row is the same plant with that limit eased, so the rows do not add up.${limits.some(({ estimate }) => estimate) ? ' They are estimates.' : ''}`
  return {
    title: 'Binding limits',
    note: limits.length > 0 ? [method, ...caveats].join('\n') : NO_BINDING_LIMIT,
    columns: [
      ...['Limit', 'Set at', 'Compared with'].map((header) => ({ header, format: 'text' as const })),
      moneyColumn(project, 'Revenue gain a year'),
      moneyColumn(project, 'NPV gain'),
      { header: 'IRR gain', unit: 'points', format: 'decimal' },
    ],
    rows: limits.map(({ name, value, raisedTo, yearlyRevenueGain, npvGain, irrGain }) => [
      LIMITS[name].label,
      sizeText(name, value, locale),
      LIMITS[name].lifted ?? sizeText(name, raisedTo, locale),
      yearlyRevenueGain,
      npvGain,
      irrGain === null ? null : irrGain * 100,
    ]),
  }
}
