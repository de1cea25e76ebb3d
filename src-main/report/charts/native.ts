/** Charts as DrawingML (ECMA-376, part 1, 21.2), which exceljs does not write. They follow their cells. */

import { escaped } from '@main/report/markup'
import type { PartEdits } from '@main/report/package'
import type { Worksheet } from 'exceljs'
import type { Chart, ChartSeries } from './memo-charts'

export interface PlacedChart {
  chart: Chart
  categoriesRange: string
  /** One for each series. */
  ranges: string[]
  /** Column and row from 0, of the top left corner and of the one opposite. */
  from: [number, number]
  to: [number, number]
}

const HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
const OOXML = 'http://schemas.openxmlformats.org'
const RELATION = `${OOXML}/officeDocument/2006/relationships`
const DRAWING = `${OOXML}/drawingml/2006`
const NAMESPACES = `xmlns:a="${DRAWING}/main" xmlns:c="${DRAWING}/chart" xmlns:r="${RELATION}"`
const AXES = '<c:axId val="1"/><c:axId val="2"/>'
const SMALL_TEXT =
  '<c:txPr><a:bodyPr/><a:lstStyle/><a:p><a:pPr><a:defRPr sz="800"/></a:pPr><a:endParaRPr lang="en-US"/></a:p></c:txPr>'

const fill = (color: string): string => `<a:solidFill><a:srgbClr val="${color}"/></a:solidFill>`
const stroke = (color: string, width = 6350): string => `<c:spPr><a:ln w="${width}">${fill(color)}</a:ln></c:spPr>`

function points(values: readonly (string | number | null)[]): string {
  const each = values.map((value, i) =>
    value === null ? '' : `<c:pt idx="${i}"><c:v>${escaped(String(value))}</c:v></c:pt>`,
  )
  return `<c:ptCount val="${values.length}"/>${each.join('')}`
}

function seriesXml(
  { chart, categoriesRange, ranges }: PlacedChart,
  { label, values, color, kind }: ChartSeries,
  i: number,
): string {
  const look =
    kind === 'bar'
      ? `<c:spPr>${fill(color)}</c:spPr><c:invertIfNegative val="0"/>`
      : `${stroke(color, 19050)}<c:marker><c:symbol val="none"/></c:marker>`
  return `<c:ser><c:idx val="${i}"/><c:order val="${i}"/><c:tx><c:v>${escaped(label)}</c:v></c:tx>${look}
<c:cat><c:strRef><c:f>${escaped(categoriesRange)}</c:f><c:strCache>${points(chart.categories)}</c:strCache></c:strRef></c:cat>
<c:val><c:numRef><c:f>${escaped(ranges[i])}</c:f><c:numCache><c:formatCode>General</c:formatCode>${points(values)}</c:numCache></c:numRef></c:val>
${kind === 'line' ? '<c:smooth val="0"/>' : ''}</c:ser>`
}

/** Left to itself, a spreadsheet starts the axis near the shortest bar where all are much alike. */
function zeroBound({ series }: Chart): string {
  if (!series.some(({ kind }) => kind === 'bar')) return ''
  const values = series.flatMap((one) => one.values.map((value) => value ?? 0))
  if (values.every((value) => value >= 0)) return '<c:min val="0"/>'
  return values.every((value) => value <= 0) ? '<c:max val="0"/>' : ''
}

function axesXml(chart: Chart): string {
  const { categories, thousands } = chart
  const axis = (id: number, side: string, bound = ''): string =>
    `<c:axId val="${id}"/><c:scaling><c:orientation val="minMax"/>${bound}</c:scaling><c:delete val="0"/><c:axPos val="${side}"/>`
  const ticks = '<c:majorTickMark val="none"/><c:minorTickMark val="none"/><c:tickLblPos val="low"/>'
  return `<c:catAx>${axis(1, 'b')}${ticks}${stroke('8B949E')}${SMALL_TEXT.replace('<a:bodyPr/>', '<a:bodyPr rot="-2700000"/>')}<c:crossAx val="2"/><c:crosses val="autoZero"/>
<c:tickLblSkip val="${Math.ceil(categories.length / 13)}"/></c:catAx>
<c:valAx>${axis(2, 'l', zeroBound(chart))}<c:majorGridlines>${stroke('E5E7EB')}</c:majorGridlines><c:numFmt formatCode="#,##0${','.repeat(thousands)}" sourceLinked="0"/>
${ticks}<c:spPr><a:ln><a:noFill/></a:ln></c:spPr>${SMALL_TEXT}<c:crossAx val="1"/><c:crosses val="autoZero"/><c:crossBetween val="between"/></c:valAx>`
}

function chartXml(placed: PlacedChart): string {
  const { title, series } = placed.chart
  const ofKind = (kind: ChartSeries['kind']): string =>
    series.map((one, i) => (one.kind === kind ? seriesXml(placed, one, i) : '')).join('')
  const bars =
    ofKind('bar') &&
    `<c:barChart><c:barDir val="col"/><c:grouping val="stacked"/><c:varyColors val="0"/>${ofKind('bar')}<c:gapWidth val="35"/><c:overlap val="100"/>${AXES}</c:barChart>`
  const lines =
    ofKind('line') &&
    `<c:lineChart><c:grouping val="standard"/><c:varyColors val="0"/>${ofKind('line')}<c:marker val="1"/>${AXES}</c:lineChart>`
  return `${HEAD}<c:chartSpace ${NAMESPACES}><c:roundedCorners val="0"/><c:chart>
<c:title><c:tx><c:rich><a:bodyPr/><a:p><a:r><a:rPr lang="en-US" sz="1000" b="1"/><a:t>${escaped(title)}</a:t></a:r></a:p></c:rich></c:tx><c:overlay val="0"/></c:title>
<c:autoTitleDeleted val="0"/><c:plotArea><c:layout/>
${bars}${lines}${axesXml(placed.chart)}</c:plotArea>
<c:legend><c:legendPos val="b"/><c:overlay val="0"/>${SMALL_TEXT}</c:legend><c:plotVisOnly val="1"/><c:dispBlanksAs val="gap"/></c:chart>
<c:spPr>${fill('FFFFFF')}<a:ln><a:noFill/></a:ln></c:spPr></c:chartSpace>`
}

function anchorXml({ chart, from, to }: PlacedChart, i: number): string {
  const corner = ([column, row]: [number, number]): string =>
    `<xdr:col>${column}</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>${row}</xdr:row><xdr:rowOff>0</xdr:rowOff>`
  return `<xdr:twoCellAnchor><xdr:from>${corner(from)}</xdr:from><xdr:to>${corner(to)}</xdr:to><xdr:graphicFrame macro="">
<xdr:nvGraphicFramePr><xdr:cNvPr id="${i + 2}" name="Chart ${i + 1}" descr="${escaped(chart.title)}"/><xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr>
<xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm>
<a:graphic><a:graphicData uri="${DRAWING}/chart"><c:chart r:id="rId${i + 1}"/></a:graphicData></a:graphic>
</xdr:graphicFrame><xdr:clientData/></xdr:twoCellAnchor>`
}

function relationsXml(type: string, targets: string[]): string {
  const each = targets.map(
    (target, i) => `<Relationship Id="rId${i + 1}" Type="${RELATION}/${type}" Target="../${target}"/>`,
  )
  return `${HEAD}<Relationships xmlns="${OOXML}/package/2006/relationships">${each.join('')}</Relationships>`
}

/** For the one sheet with charts. It must have no links, images or conditional formats, which would share its parts. */
export function nativeCharts(sheet: Worksheet, charts: readonly PlacedChart[]): PartEdits {
  const drawing = 'drawings/drawing1.xml'
  const files = charts.map((_, i) => `charts/chart${i + 1}.xml`)
  const declared = (file: string, type: string): string =>
    `<Override PartName="/xl/${file}" ContentType="application/vnd.openxmlformats-officedocument.${type}+xml"/>`
  const types = [declared(drawing, 'drawing'), ...files.map((file) => declared(file, 'drawingml.chart'))]
  return {
    '[Content_Types].xml': (xml) => xml.replace('</Types>', `${types.join('')}</Types>`),
    [`xl/worksheets/sheet${sheet.id}.xml`]: (xml) => xml.replace('</worksheet>', '<drawing r:id="rId1"/></worksheet>'),
    [`xl/worksheets/_rels/sheet${sheet.id}.xml.rels`]: () => relationsXml('drawing', [drawing]),
    [`xl/${drawing}`]: () =>
      `${HEAD}<xdr:wsDr xmlns:xdr="${DRAWING}/spreadsheetDrawing" ${NAMESPACES}>${charts.map(anchorXml).join('')}</xdr:wsDr>`,
    'xl/drawings/_rels/drawing1.xml.rels': () => relationsXml('chart', files),
    ...Object.fromEntries(charts.map((chart, i) => [`xl/${files[i]}`, () => chartXml(chart)])),
  }
}
