/** Time, indices and the equipment in service. */

import type { Row, Sheet } from '@engine/finance/graph/rows'
import { sharesConverter } from '@shared/model/finance-terms'
import { atYear } from '@shared/model/plant'
import { periodEndDaysOf } from '@shared/model/timeline'
import type { CellFormat } from '@shared/tables/report-table'
import { flag, type Kit, part, section, series, single, when } from './kit'
import { throughBattery } from './simulation'

function dateRows({ project, lag, periods }: Kit): Row[] {
  const spending = project.finance.construction?.spending
  const weights = Array.from({ length: periods }, (_, p) => (p < lag ? (spending?.[p] ?? 1 / lag) : 0))
  return [
    { ...series('date', 'Last day, on which its cash moves', periodEndDaysOf(project)), isDate: true },
    { ...series('spending', 'Construction spending', weights, 'percent', '%'), role: 'input' },
    series(
      'spend',
      'The same, scaled to 100%',
      '[building]*[spending]/SUMPRODUCT([spending:],[building:])',
      'percent',
      '%',
    ),
  ]
}

function timingRows(kit: Kit): Row[] {
  const { dated, lag, close, months, periods, perPeriod } = kit
  const numbers = Array.from({ length: periods }, (_, period) => period)
  return [
    section('Timing and indices'),
    series('period', 'Period', numbers, 'year'),
    series('start', 'Months of operation at its start', `([period]-${lag})*${months}`, 'year'),
    series('end', 'Months of operation at its end', `MAX(0,[start]+${months})`, 'year'),
    series('year', 'Whole years of operation before it', 'INT([start]/12)', 'year'),
    series('buyMonth', 'Its purchases serve from month', `MAX(0,[period]-${close})*${months}`, 'year'),
    flag('building', 'Construction', `[period]<=${close}`),
    flag('operating', 'Operation', '[start]>=0'),
    flag('last', 'Last period', '[end]=12*Life_years'),
    series('opexIndex', 'Index of yearly costs', `[operating]*(1+Cost_escalation)^MAX(0,[year])${perPeriod}`),
    series('capexIndex', 'Index of purchases', '(1+Cost_escalation)^INT([buyMonth]/12)'),
    single('Final_index', 'Index of the last year', '(1+Cost_escalation)^(Life_years-1)'),
    series('priceYears', 'Years of escalation in the prices', 'MAX(0,[year])', 'year'),
    series(
      'priceIndex',
      'Prices against those simulated',
      '[operating]*Price_adjustment*((1+Revenue_escalation)/(1+Simulated_escalation))^[priceYears]',
    ),
    ...(dated ? dateRows(kit) : []),
    series('time', 'Years from the first period', dated ? '([date]-[date@0])/365' : '[period]', 'decimal'),
    series('discount', 'Discount factor', '1/(1+Discount_rate)^[time]'),
    series('realDiscount', 'Real discount factor', '[discount]*(1+Inflation)^[time]'),
  ]
}

function constructionRows({ marksUpInterest }: Kit): Row[] {
  const interest = 'Construction_rate*Construction_months/12/2'
  const markup = `(1+Contingency)${part(marksUpInterest, '*(1+Interest_share)')}`
  return [
    ...when(
      marksUpInterest,
      single('Interest_share', 'Construction interest on even spending', interest, 'percent', '%'),
    ),
    single('Markup', 'Factor for contingency and construction interest', markup, 'decimal'),
  ]
}

function replacementRows({ project, flow }: Kit, key: string, size: string, since: string, until: string): Row[] {
  const due = `AND([buyMonth]>${since},[buyMonth]<${until},MOD([buyMonth]-${since},12*Replacement_years)=0)`
  return when(project.costs.replacement, flow(key, 'Replacement', `IF(${due},${size}*Exchange_rate*[capexIndex],0)`))
}

/** What is in service at the end fetches a share of its price. With dates, that share is reached by a steady decline. */
function salvageShare({ dated }: Kit, month: string, endMonth: string): string {
  return `IF(${endMonth}=12*Life_years,Salvage_rate${part(dated, `^(1-${month}/12/Life_years)`)},0)`
}

function pvRows(kit: Kit): Row[] {
  return [
    section('PV'),
    kit.amount('PV_price', 'Price, in first-year money', 'PV_peak*PV_capex*Exchange_rate'),
    kit.amount('PV_salvage', 'Salvage, in first-year money', 'PV_price*Salvage_rate'),
    kit.balance('pvInsured', 'Value in service', 'PV_price*[opexIndex]'),
    ...replacementRows(kit, 'pvReplacement', 'PV_peak*PV_replacement', '0', '12*Life_years'),
  ]
}

function windRows(kit: Kit): Row[] {
  return [
    section('Wind'),
    single('Wind_power', 'Rating of all turbines', 'Turbines*Turbine_rating', 'decimal', 'kW'),
    kit.amount('Wind_price', 'Price, in first-year money', 'Wind_power*Wind_capex*Exchange_rate'),
    kit.amount('Wind_salvage', 'Salvage, in first-year money', 'Wind_price*Salvage_rate'),
    kit.balance('windInsured', 'Value in service', 'Wind_price*[opexIndex]'),
    series(
      'windEnergy',
      'Delivered, directly or through the battery',
      `[sim_windDeliveredKwh]+${throughBattery(kit, 'wind')}`,
      'money',
      'kWh',
    ),
  ]
}

/** The period in which a purchase for `month` is paid: with dates the one that holds its eve, else the last before. */
function payingPeriod({ dated, close, months }: Kit, month: string): string {
  return `${close}+INT(${dated ? `(${month}+${months - 1})` : month}/${months})`
}

/** The key of the row that has, for each install, the last period that ends before it serves. */
export function periodBefore({ dated }: Kit): string {
  return dated ? 'installBefore' : 'installPeriod'
}

function installRows(kit: Kit): Row[] {
  const { project, dated, close, months } = kit
  const { currency } = project.finance
  const row = (key: string, label: string, cells: Row['cells'], format: CellFormat = 'money', unit = ''): Row => ({
    ...series(key, label, cells, format, unit),
    byInstall: true,
  })
  const planned = (key: string, label: string): Row => ({
    ...row(key, label, [], 'year'),
    role: 'simulated',
    fed: true,
  })
  const inItsYear = (key: string): string => `INDEX([${key}:],[${periodBefore(kit)}]+1)`
  const money = (key: string, label: string, formula: string): Row => row(key, label, formula, 'money', currency)
  return [
    section('Installs, one to a column (the columns are not periods)'),
    planned('installMonth', 'Month'),
    planned('installEnd', 'Off in month'),
    planned('installBlocks', 'Blocks'),
    row('installKwh', 'Nameplate', '[installBlocks]*Block_size', 'money', 'kWh'),
    row('installPeriod', 'Paid in period', payingPeriod(kit, '[installMonth]'), 'year'),
    ...when(
      dated,
      row('installBefore', 'Last period before it serves', `${close}+INT([installMonth]/${months})`, 'year'),
    ),
    money('installPrice', 'Price, in first-year money', `[installKwh]*${inItsYear('batteryPrice')}*Exchange_rate`),
    money(
      'installCost',
      'Paid',
      `([installPrice]+IF(AND([installMonth]>0,[installBlocks]>0),Visit_cost*Exchange_rate,0))*${inItsYear('capexIndex')}`,
    ),
    money(
      'installSalvage',
      'Salvage, in first-year money',
      `[installPrice]*${salvageShare(kit, '[installMonth]', '[installEnd]')}`,
    ),
    // Neither a late start nor a token first block escapes contingency and interest.
    money(
      'installAugmentation',
      'Of it augmentation: after the first year, and no larger than all before',
      'IF(OR([installMonth]<12,[installBlocks]>SUM([installBlocks:<])),0,[installCost])',
    ),
  ]
}

/** The sum of a row of the installs, in the period in which each is paid. */
export function paidInstalls(key: string): string {
  return `SUMIF([installPeriod:],[period],[${key}:])`
}

/** The same, with what is bought for the first period paid over construction. */
export function spentOnInstalls({ dated, close }: Kit, key: string): string {
  const paid = paidInstalls(key)
  return dated ? `IF([building]=1,[spend]*SUMIF([installPeriod:],${close},[${key}:]),${paid})` : paid
}

/** The share of the converter that is paid in a period. */
export function spentOnConverter({ close, spend }: Kit): string {
  return `IF(Converter_period=${close},${spend},IF([period]=Converter_period,1,0))`
}

function batteryRows(kit: Kit): Row[] {
  const { project, close, perYear, periods, months, balance, amount } = kit
  const { capexByYear } = project.costs.battery
  const { currency, equipmentCurrency } = project.finance
  const prices = capexByYear
    ? Array.from({ length: periods }, (_, p) => atYear(capexByYear, Math.floor(Math.max(0, p - close) / perYear)))
    : 'Battery_capex*(1-Battery_price_decline)^INT([buyMonth]/12)'
  const price = series('batteryPrice', 'Price, in first-year money', prices, 'decimal')
  const since = (month: string): string => `([end]>[${month}:])*([end]-[${month}:])`
  const served = (key: string): string => `SUMPRODUCT([${key}:],${since('installMonth')}-${since('installEnd')})`
  const mean = (key: string): string => `([${key}]-[${key}-1])/${months}`
  return [
    section('Battery'),
    { ...price, unit: `${equipmentCurrency ?? currency}/kWh`, role: capexByYear ? 'input' : undefined },
    ...installRows(kit),
    section('Battery in service'),
    balance('augmentation', 'Augmentation, without contingency or interest', paidInstalls('installAugmentation')),
    series('kwhMonths', 'Nameplate times months served so far', served('installKwh'), 'money'),
    series('batteryKwh', 'Nameplate in service', mean('kwhMonths'), 'money', 'kWh'),
    series('priceMonths', 'Price times months served so far', served('installPrice'), 'money'),
    balance('batteryInsured', 'Value in service', `${mean('priceMonths')}*[opexIndex]`),
    amount('Battery_price', 'Price of all installs, in first-year money', 'SUM([installPrice:])'),
    amount('Battery_salvage', 'Their salvage', 'SUM([installSalvage:])'),
  ]
}

/** It comes and goes with the blocks, unless the PV needs it too. */
function converterRows(kit: Kit): Row[] {
  const { project, lag, months, balance, amount } = kit
  const shared = sharesConverter(project)
  const share = `MAX(0,MIN(Converter_end,[end])-MAX(Converter_month,[start]))/${months}`
  const since = '12*INT(Converter_month/12)'
  return [
    section('Converter'),
    amount('Converter_price', 'Price, in first-year money', 'Battery_power*Converter_capex*Exchange_rate'),
    single('Converter_month', 'Bought in month', lag && !shared ? '[installMonth@0]' : '0', 'year'),
    single('Converter_period', 'Paid in period', payingPeriod(kit, 'Converter_month'), 'year'),
    amount('Converter_cost', 'Paid', 'Converter_price*(1+Cost_escalation)^INT(Converter_month/12)'),
    single('Converter_end', 'Off from month', shared ? '12*Life_years' : 'MAX([installEnd:])', 'year'),
    amount(
      'Converter_salvage',
      'Salvage, in first-year money',
      `Converter_price*${salvageShare(kit, 'Converter_month', 'Converter_end')}`,
    ),
    series('pcsShare', 'Share of the period in service', share),
    balance('pcsInsured', 'Value in service', 'Converter_price*[pcsShare]*[opexIndex]'),
    ...replacementRows(kit, 'pcsReplacement', 'Battery_power*Converter_replacement', since, 'Converter_end'),
  ]
}

/** `more` are rows that build on these. */
export function workingsSheet(kit: Kit, more: Row[]): Sheet {
  return {
    name: 'Workings',
    note: 'Flags, indices and equipment, for the other sheets. Months count from the start of operation.',
    rows: [
      ...timingRows(kit),
      ...constructionRows(kit),
      ...(kit.project.pv ? pvRows(kit) : []),
      ...(kit.project.wind ? windRows(kit) : []),
      ...(kit.project.storage ? [...batteryRows(kit), ...converterRows(kit)] : []),
      ...more,
    ],
  }
}
