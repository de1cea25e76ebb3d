/** A spreadsheet's IRR finds whichever root is near its guess. These rows find the guess, by the app's own rule. */
import { NONE, when } from '@engine/finance/model/kit'
import { range } from '@shared/lists'
import { heading, type Row } from './grid'

const RATES = [
  -0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.15, -0.1, -0.05, 0, 0.025, 0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.4,
  0.6, 1, 2, 4, 10,
]

/** A figure that the model gives as the IRR of a row. */
export interface Return {
  name: string
  label: string
  flow: string
  /** The row by install of what it pays within its periods, if it does. */
  outlays?: string
  /** It has dates, and nothing on the first. */
  startsEmpty: boolean
  exported: number | null
}

/** How many columns there are of each kind. */
interface Columns {
  dated: boolean
  periods: number
  installs: number
}

/** The keys of the amounts that a spreadsheet's function is given, and of their dates and times. */
function keysOf({ flow, outlays, startsEmpty }: Return): { amounts: string; dates: string; times: string } {
  if (outlays) return { amounts: `${flow}All`, dates: 'allDates', times: 'allTimes' }
  return { amounts: startsEmpty ? `${flow}All` : flow, dates: 'date', times: 'time' }
}

function npv(figure: Return, rate: string): string {
  const { amounts, times } = keysOf(figure)
  return `SUMPRODUCT([${amounts}:]/(1+${rate})^[${times}:])`
}

/** XIRR takes one range, whose dates may come in any order after the first. Excel's finds no root if it starts with 0. */
function joinedRows(returns: Return[], { periods, installs }: Columns): Row[] {
  const joined = (byPeriod: string, byInstall: string | undefined, sign = ''): string[] => [
    ...Array<string>(periods).fill(`[${byPeriod}]`),
    ...range(0, byInstall ? installs : 0).map((install) => `${sign}[${byInstall}@${install}]`),
  ]
  const flows = returns.flatMap((figure) => {
    const { label, flow, outlays } = figure
    const key = keysOf(figure).amounts
    const cells = [`IF([${flow}]=0,-1/10^9,[${flow}])`, ...joined(flow, outlays, '-').slice(1)]
    return when<Row>(key !== flow, { key, label: `${label}: cash`, format: 'money', cells })
  })
  const dates = joined('date', 'installDate')
  const times = dates.map(() => '([allDates]-[allDates@0])/365')
  return [
    ...when(flows.length, heading('Cash by date, for XIRR, which cannot start with 0: the periods, then any installs')),
    ...when<Row>(
      returns.some(({ outlays }) => outlays),
      { key: 'allDates', label: 'Date', isDate: true, cells: dates },
      { key: 'allTimes', label: 'Years from the first', format: 'decimal', cells: times },
    ),
    ...flows,
  ]
}

export function rootSearchRows(returns: Return[], columns: Columns): Row[] {
  return [
    ...joinedRows(returns, columns),
    heading(
      'Search for IRR: the first rate from 0% up at which NPV turns negative, or else the last below (the columns are not periods)',
    ),
    { key: 'trialRate', label: 'Trial rate', unit: '%', format: 'percent', cells: RATES },
    ...returns.flatMap((figure): Row[] => {
      const { name, label, flow, exported } = figure
      const { amounts, dates } = keysOf(figure)
      const [sign, guess] = [`${flow}Sign`, `${flow}Guess`]
      const found = `[${guess}@${RATES.length - 1}]`
      const turns = `AND([${sign}-1]>0,[${sign}]<=0,[${guess}-1]<0)`
      const rate = { unit: '%', format: 'percent' } as const
      return [
        {
          key: sign,
          label: `${label}: sign of NPV`,
          format: 'year',
          cells: RATES.map(() => `SIGN(${npv(figure, '[trialRate]')})`),
        },
        {
          key: guess,
          label: `${label}: guess, or else the value at the left`,
          ...rate,
          value: exported ?? 0.1,
          cells: RATES.map((_, i) => (i === 0 ? -1 : `IF(${turns},([trialRate-1]+[trialRate])/2,[${guess}-1])`)),
        },
        {
          name: `Root_${name}`,
          label: `${label}: root`,
          ...rate,
          value: `IFERROR(${columns.dated ? `XIRR([${amounts}:],[${dates}:]` : `IRR([${amounts}:]`},IF(${found}>-1,${found},[${guess}$])),${NONE})`,
        },
      ]
    }),
  ]
}

/** A root counts only where NPV falls through it. */
export function irrFormula(figure: Return): string {
  const { name } = figure
  const falls = `AND(${npv(figure, `Root_${name}-0.00001`)}>0,${npv(figure, `Root_${name}+0.00001`)}<0)`
  return `IFERROR(IF(${falls},Root_${name},${NONE}),${NONE})`
}
