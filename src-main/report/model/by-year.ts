/** The statements summed by year, where the model's own periods are shorter and too many to read or print. */
import type { Ledger } from '@engine/finance/ledger'
import { NONE } from '@engine/finance/model/kit'
import { range, sum } from '@shared/lists'
import { periodsByYear, yearLabelsOf } from '@shared/model/timeline'
import { heading, type Row, type Sheet } from './grid'

/** The key of this sheet's row for one of the model's. */
export const yearlyKey = (key: string): string => `yearly_${key}`

/** `null` where the periods are years already. */
export function byYearSheet(ledger: Ledger): Sheet | null {
  const { project, model } = ledger
  const { lag, perYear, periods } = model.kit
  const labels = yearLabelsOf(project)
  if (periods === labels.length) return null
  const columns = range(0, labels.length)

  function summed(key: string): Pick<Row, 'cells' | 'value' | 'results'> {
    const amounts = ledger.row(key)
    const cells = columns.map((c) => `SUMIF([year:],${c === 0 ? '"<0"' : '[yearShown]'},[${key}:])`)
    return {
      cells,
      value: `SUM([${yearlyKey(key)}:])`,
      results: { value: sum(amounts), cells: periodsByYear(project, amounts) },
    }
  }

  function closing(key: string): Pick<Row, 'cells' | 'results'> {
    const values = ledger.row(key)
    const cells = columns.map((c) => (c === 0 ? `[${key}@${lag - 1}]` : `SUMIF([end:],12*([yearShown]+1),[${key}:])`))
    return { cells, results: { cells: columns.map((c) => values[lag - 1 + c * perYear]) } }
  }

  const [cash, service] = ['cfads', 'debtService'].map((key) => `[${yearlyKey(key)}]`)
  const cover = {
    label: 'DSCR over the year',
    cells: columns.map(() => `IF(${service}<0,-${cash}/${service},${NONE})`),
  }
  const statements = model.statements.flatMap((sheet) => Object.entries(sheet.statements))
  const rows = statements.flatMap(([title, own]): Row[] => [
    heading(title),
    ...own.flatMap(({ key, label, unit, role, format, value, unprinted }): Row[] => {
      if (!key || unprinted) return []
      const content = key === 'dscr' ? cover : value === undefined ? closing(key) : summed(key)
      return [{ key: yearlyKey(key), label, unit, role: role === 'total' ? role : undefined, format, ...content }]
    }),
  ])
  const money = { unit: project.finance.currency, format: 'money' } as const
  return {
    name: 'By year',
    note: 'The statements of the sheets that follow, by year of operation. Balances are those at the end of the year.',
    headers: ['Total', ...labels],
    rows: [
      { key: 'yearShown', label: 'Years since the start', format: 'year', cells: columns.map((c) => c - 1) },
      {
        key: yearlyKey('simpleSum'),
        label: 'Cumulative cash flow before tax and debt',
        ...money,
        ...closing('simpleSum'),
      },
      ...rows,
    ],
  }
}
