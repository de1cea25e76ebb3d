/** The memo as a page for print, with no script and nothing to fetch. */
import type { MemoFacts } from '@shared/results/memo'
import type { Project } from '@shared/schema/project'
import { memoOf } from '@shared/tables/memo'
import type { Block } from '@shared/tables/memo/blocks'
import { formatAt, formatCell, headerText, type ReportTable } from '@shared/tables/report-table'
import { CHARTS } from './charts/memo-charts'
import { chartFigure } from './charts/svg'
import { escaped } from './markup'

const STYLE = `
@page { size: A4; margin: 13mm 14mm; @bottom-right { content: counter(page) " / " counter(pages); font: 7.5pt Arial, sans-serif; color: #57606a } }
body { font: 8.5pt/1.22 "Segoe UI", "Helvetica Neue", Inter, Arial, sans-serif; color: #1b2430; margin: 0; font-variant-numeric: tabular-nums;
  -webkit-print-color-adjust: exact; print-color-adjust: exact }
h1 { font-size: 18pt; color: #134e4a; margin: 0 0 2pt; overflow-wrap: anywhere }
h2 { font-size: 10.5pt; color: #134e4a; margin: 0 0 3pt; break-after: avoid }
h3 { font-size: 8pt; margin: 0; text-align: center }
p { margin: 3pt 0; white-space: pre-line; overflow-wrap: anywhere }
section { margin-top: 10pt; break-inside: avoid }
section.long { break-inside: auto }
tr { break-inside: avoid }
.side { display: flex; gap: 18pt }
.side > * { flex: 1; min-width: 0 }
figure { margin: 0 }
table { width: 100%; border-collapse: collapse }
th, td { padding: 1pt 4pt; text-align: right; vertical-align: top; border-bottom: 0.5pt solid #e5e7eb; white-space: nowrap }
th { vertical-align: bottom; border-color: #8b949e; font-weight: 600; font-size: 8pt; white-space: normal }
.text, .year { text-align: left }
td.text { white-space: pre-line; overflow-wrap: anywhere }
td.text:first-child { min-width: 76pt }
.long td { font-size: 7.5pt }
.long td:last-child.text { width: 22% }
.total td { font-weight: 600; border-top: 0.75pt solid #8b949e }
.note, figcaption { color: #57606a; font-size: 7.5pt }
.caution { margin-top: 6pt; padding: 4pt 6pt; background: #fdf4e0; color: #7d4e00; font-size: 8pt }
svg { display: block; width: 100% }
svg text { font-size: 10px; fill: #57606a }
figcaption { text-align: center }
figcaption span { display: inline-block }
figcaption i { display: inline-block; width: 7pt; height: 7pt; margin: 0 3pt 0 8pt }`

const PAGE_WIDTH = 690
const CHART_HEIGHT = 130

function tableHtml(table: ReportTable): string {
  const { note, columns, rows, totalRows = [] } = table
  const head = columns.map((column) => `<th class="${column.format}">${escaped(headerText(column))}</th>`)
  const body = rows.map((row, r) => {
    const cells = columns.map(
      ({ format }, c) => `<td class="${format}">${escaped(formatCell(row[c] ?? null, formatAt(table, r, c)))}</td>`,
    )
    return `<tr${totalRows.includes(r) ? ' class="total"' : ''}>${cells.join('')}</tr>`
  })
  return `<div><table><thead><tr>${head.join('')}</tr></thead><tbody>${body.join('')}</tbody></table>
${note ? `<p class="note">${escaped(note)}</p>` : ''}</div>`
}

export function summaryPage(project: Project, facts: MemoFacts): string {
  function blockHtml({ title, paragraphs = [], panels = [], mayBreak }: Block): string {
    const drawn = panels.map((panel) =>
      typeof panel === 'string'
        ? chartFigure(CHARTS[panel](project, facts.result), PAGE_WIDTH / panels.length, CHART_HEIGHT)
        : tableHtml(panel),
    )
    return `<section${mayBreak ? ' class="long"' : ''}>${title ? `<h2>${escaped(title)}</h2>` : ''}
${paragraphs.map((text) => `<p>${escaped(text)}</p>`).join('')}
${drawn.length > 1 ? `<div class="side">${drawn.join('')}</div>` : drawn.join('')}</section>`
  }

  const { title, stamp, caution, blocks } = memoOf(project, facts)
  return `<!doctype html><html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escaped(title)}</title><style>${STYLE}</style></head><body>
<h1>${escaped(title)}</h1><p class="note">${escaped(stamp)}</p>
${caution ? `<p class="caution">${escaped(caution)}</p>` : ''}
${blocks.map(blockHtml).join('')}</body></html>`
}
