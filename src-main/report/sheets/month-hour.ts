import type { Run } from '@engine/plant/run'
import { monthHourMeans } from '@engine/plant/views'
import { syntheticMark } from '@main/report/flow-rows'
import { addTableSheet } from '@main/report/table-sheet'
import { MONTH_NAMES } from '@shared/format'
import { yearName } from '@shared/model/years'
import { FLOWS, type FlowName } from '@shared/results/flows'
import { unitText } from '@shared/schema/describe'
import type { Column, ReportTable } from '@shared/tables/report-table'
import type { Workbook } from 'exceljs'

function meansTable(run: Run, flow: FlowName, [firstYear, lastYear]: readonly [number, number]): ReportTable {
  const { project } = run.plant
  const means = monthHourMeans(run, flow, firstYear, lastYear)
  const format = flow === 'price' ? 'price' : means.flat().some((mean) => Math.abs(mean) >= 1000) ? 'whole' : 'decimal'
  const years = [...new Set([firstYear, lastYear])].map((year) => yearName(project.site, year)).join(' to ')
  return {
    title: `${FLOWS[flow].label} (${unitText(FLOWS[flow], project)}), mean of ${years}, by hour of standard time${syntheticMark(project)}`,
    columns: [
      { header: 'Month', format: 'text' },
      ...means[0].map((_, hour): Column => ({ header: `${hour}:00`, format })),
    ],
    rows: means.map((hours, month) => [MONTH_NAMES[month], ...hours]),
  }
}

/** Years count from 0, and both ends are included. */
export function addMonthHourSheet(workbook: Workbook, run: Run, years: readonly [number, number]): void {
  const { pv, wind, storage, load } = run.plant.project
  const shown: Partial<Record<FlowName, unknown>> = {
    exportKw: true,
    importKw: true,
    loadKw: load,
    pvKw: pv,
    windKw: wind,
    curtailedKw: pv || wind,
    chargeKw: storage,
    drawKw: storage,
    storedKwh: storage,
    price: true,
  }
  const tables = (Object.keys(shown) as FlowName[])
    .filter((flow) => shown[flow])
    .map((flow) => meansTable(run, flow, years))
  for (const { sheet, table, firstRow } of addTableSheet(workbook, 'Month-by-hour averages', tables)) {
    const color = [{ argb: 'FFFFFFFF' }, { argb: 'FFF7D391' }]
    // From zero, so that a flat price does not show as a pattern.
    const least = Math.min(0, ...table.rows.flat().filter((cell) => typeof cell === 'number'))
    sheet.addConditionalFormatting({
      ref: `B${firstRow}:Y${firstRow + 11}`,
      rules: [
        { type: 'colorScale', priority: firstRow, cfvo: [{ type: 'num', value: least }, { type: 'max' }], color },
      ],
    })
  }
}
