import fc from 'fast-check'
import { hourlyYear } from '../../support/projects'
import { freePlant, operated } from './operated'

/** Round values, with both ends of the range among them. */
const between = (min, max) => fc.integer({ min: 0, max: 200 }).map((step) => min + ((max - min) * step) / 200)
const mostly = (usual, rare) => fc.oneof({ weight: 5, arbitrary: usual }, { weight: 1, arbitrary: rare })
const orZero = (max) => mostly(between(0, max), fc.constant(0))
const share = (max) => mostly(between(0, max), fc.constantFrom(0, 1))
const maybe = (fields) => fc.option(fc.record(fields), { freq: 2 })
const years = fc.integer({ min: 1, max: 30 })
const rate = mostly(between(0, 0.1), between(-0.1, 0.4))

const loan = {
  interestRate: orZero(0.12),
  termYears: years,
  fee: orZero(0.04),
  reserveMonths: orZero(12),
  augmentationReserve: maybe({ years }),
  closingCosts: orZero(2e4),
  graceYears: fc.constantFrom(0, 0, 1, 3),
  cfadsAfterTax: fc.boolean(),
  lockUpDscr: fc.option(between(1, 2.5), { freq: 2 }),
  cashSweep: fc.constantFrom(0, 0, 0.4, 1),
}

const finance = fc.record({
  conventions: fc.constantFrom('standard', 'optibess', 'dated', 'dated'),
  periodsPerYear: fc.constantFrom(1, 2, 4),
  workingCapital: maybe({ receivableDays: between(0, 90), payableDays: between(0, 90) }),
  revenueFloor: maybe({ perKwYear: between(0, 600), upsideShare: share(0.5), years, escalation: rate }),
  equipmentCurrency: fc.constant('EUR'),
  exchangeRate: between(0.5, 2),
  inflation: rate,
  revenueEscalation: fc.option(rate, { freq: 2 }),
  costEscalation: fc.option(rate, { freq: 2 }),
  discountRate: rate,
  construction: maybe({ months: between(0, 36), interestRate: between(0, 0.1) }),
  grant: maybe({ share: share(0.4), amount: orZero(2e5) }),
  debt: fc.oneof(
    fc.constant(null),
    fc.record({ kind: fc.constantFrom('annuity', 'equal-principal'), gearing: share(0.9), ...loan }),
    fc.record({
      kind: fc.constant('sculpted'),
      targetDscr: between(1, 2),
      maxGearing: share(0.9),
      merchantDscr: fc.option(between(1.5, 2.5), { freq: 2 }),
      cases: fc.array(
        fc.record({
          exceedance: fc.constantFrom('P50', 'P90', 'P99'),
          years,
          revenueShare: between(0.6, 1),
          dscr: between(1, 1.2),
        }),
        { maxLength: 2 },
      ),
      ...loan,
    }),
  ),
  tax: maybe({
    rate: share(0.4),
    losses: fc.constantFrom('carry-forward', 'immediate'),
    credits: fc.constantFrom('carry-forward', 'immediate'),
    deductFee: fc.boolean(),
    bonusDepreciation: share(0.6),
    transferPrice: between(0.8, 1),
    depreciation: fc.oneof(
      fc.record({ kind: fc.constant('straight-line'), years, halfYear: fc.boolean() }),
      fc.record({ kind: fc.constant('declining-balance'), rate: between(0.01, 1) }),
      fc.record({ kind: fc.constant('macrs'), class: fc.constantFrom('5-year', '7-year', '15-year', '20-year') }),
    ),
    investmentCredit: maybe({
      rate: share(0.5),
      basisReduction: share(1),
      laterInstalls: fc.boolean(),
      eligibleShare: between(0.5, 1),
      assets: fc.subarray(['pv', 'wind', 'storage', 'other']),
    }),
    productionCredit: maybe({
      perKwh: orZero(0.04),
      years,
      escalation: rate,
      assets: mostly(fc.constant(['pv', 'wind']), fc.subarray(['pv', 'wind'])),
      windPerKwh: fc.option(orZero(0.04), { freq: 2 }),
    }),
  }),
})

const AMOUNTS = { fixed: 2e4, perKwp: 10, perKwWind: 10, perKw: 10, perKwh: 5, perKwExport: 3, shareOfCapex: 0.02 }
const OPEX_AMOUNTS = { ...AMOUNTS, perMwhExported: 4, shareOfRevenue: 0.08 }

const costLine = fc.constantFrom('capex', 'opex').chain((kind) =>
  fc.constantFrom(...Object.keys(kind === 'capex' ? AMOUNTS : OPEX_AMOUNTS)).chain((basis) =>
    fc.record({
      kind: fc.constant(kind),
      basis: fc.constant(basis),
      amount: between(0, OPEX_AMOUNTS[basis]),
      escalation: fc.option(between(0, 0.05), { freq: 2 }),
      depreciation: fc.constantFrom('plant', 'none', 'macrs-15', 'straight-5'),
      ...(!(kind === 'capex' && ['perKw', 'perKwh'].includes(basis)) && {
        firstYear: fc.constantFrom(1, 1, 4),
        years: fc.option(fc.integer({ min: 1, max: 6 }), { freq: 2 }),
      }),
    }),
  ),
)

/** Leaves out what the project's rules refuse. */
function allowed({ debt, construction, periodsPerYear, ...rest }) {
  const isDated = rest.conventions === 'dated'
  const months = Math.max(1, Math.ceil(construction?.months))
  const isShaped = isDated && months % 2 === 0
  return {
    ...rest,
    periodsPerYear: isDated ? periodsPerYear : 1,
    construction: construction && {
      ...construction,
      spending: isShaped ? Array.from({ length: months }, (_, m) => 0.1 + (m % 3) / 10) : null,
    },
    debt: debt && { ...debt, graceYears: Math.min(debt.graceYears, debt.termYears - 1) },
  }
}

const costs = fc.record({
  items: fc.array(costLine, { maxLength: 4 }),
  propertyTax: maybe({ rate: orZero(0.02), assessedShare: share(1), decline: orZero(0.1) }),
  land: fc.record({ area: orZero(10), capexPerUnit: orZero(1e4), opexPerUnit: orZero(500) }),
  pv: fc.record({ capexPerKw: orZero(1200), opexPerKw: orZero(20) }),
  wind: fc.record({ capexPerKw: orZero(1800), opexPerKw: orZero(50) }),
  pcs: fc.record({ capexPerKw: orZero(300), opexPerKw: orZero(8) }),
  fixed: fc.record({ capex: orZero(1e5), opex: orZero(1e4) }),
  battery: fc.record({
    capexPerKwh: orZero(300),
    opexPerKwh: orZero(6),
    priceDecline: between(-0.02, 0.1),
    capexByYear: fc.option(fc.array(between(50, 300), { minLength: 1, maxLength: 12 }), { freq: 2 }),
    visitCost: orZero(2e4),
  }),
  contingency: orZero(0.1),
  insurance: orZero(0.01),
  replacement: maybe({ everyYears: years, pvPerKw: orZero(100), pcsPerKw: orZero(100) }),
  decommissioning: share(0.2),
  salvage: share(0.2),
})

const installs = fc.array(
  fc.record({
    at: orZero(0.999),
    lasts: mostly(fc.constant(1), between(0, 1)),
    blocks: fc.integer({ min: 1, max: 20 }),
  }),
  { maxLength: 5 },
)

export const turbine = { kind: 'profile', ratedKw: 250, series: hourlyYear(() => 80) }

/** A project with any mix of finance features, and made-up totals for it. */
export const financeCases = fc
  .record({
    years: mostly(years, fc.constantFrom(1, 50)),
    startMonth: fc.integer({ min: 1, max: 12 }),
    hasPv: mostly(fc.constant(true), fc.constant(false)),
    turbines: fc.option(fc.nat(3), { freq: 2 }),
    costs,
    finance,
    installs,
    price: mostly(between(0.05, 0.3), between(-0.05, 0.05)),
  })
  .map(({ years, startMonth, hasPv, turbines, costs, finance, installs, price }) => {
    const project = freePlant({
      years,
      startMonth: finance.conventions === 'dated' ? startMonth : 1,
      costs,
      finance: allowed(finance),
      contracts: { ppa: {} },
      ...(!hasPv && { pv: null }),
      wind: turbines === null ? null : { turbines, source: turbine },
    })
    const dated = installs.map(({ at, ...install }) => ({ ...install, month: Math.floor(at * years * 12) }))
    const sorted = [...new Map(dated.map((install) => [install.month, install])).values()].sort(
      (a, b) => a.month - b.month,
    )
    const plan = sorted.map(({ month, blocks }) => ({ month, blocks }))
    const batteryKwh = (year) => (plan.some(({ month }) => month <= year * 12) ? 4e5 : 0)
    const windKwh = 7e5 * (turbines ?? 0)
    const deliveredKwh = (year) => (hasPv ? 1.5e6 * 0.995 ** year : 0) + windKwh + batteryKwh(year)
    const sales = (year) => deliveredKwh(year) * price * (1 + (finance.revenueEscalation ?? finance.inflation)) ** year
    const run = operated(project, {
      plan,
      powerKw: plan.length > 0 ? 500 : 0,
      endMonths: sorted.map(({ month, lasts }) => month + Math.round(lasts * (years * 12 - month))),
      deliveredKwh,
      pvKwh: hasPv ? 1.6e6 : 0,
      windKwh,
      exportKwh: deliveredKwh,
      batteryExportKwh: batteryKwh,
      pvStoredKwh: (year) => (hasPv ? 0.8 * batteryKwh(year) : 0),
      windDeliveredKwh: windKwh,
      windStoredKwh: (year) => (turbines ? 0.2 * batteryKwh(year) : 0),
      gridStoredKwh: (year) => 0.3 * batteryKwh(year),
      chargingCost: (year) => 0.03 * batteryKwh(year),
      sales: (year) => (year < 8 ? 0.4 : 1) * sales(year),
      ppaSales: (year) => (year < 8 ? 0.6 : 0) * sales(year),
      purchases: (year) => 0.05 * sales(year),
      netRevenue: (year) => 0.95 * sales(year),
    })
    return { project, run }
  })
