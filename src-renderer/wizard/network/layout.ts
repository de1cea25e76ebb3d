/** Places a network as a one-line diagram is drawn: the grid at the top, and a column for each end of the tree. */
import { busesOf, type Limb, PARTS, type Part, partsOf, treeOf } from '@shared/model/network/tree'
import { GRID_BUS, type Network } from '@shared/schema/network'
import type { Project } from '@shared/schema/project'

export interface PlacedBus {
  name: string
  kv: number
  /** The limb that feeds it, which comes down in its first column; -1 at the meter. */
  limb: number
  row: number
  firstColumn: number
  /** Of the last branch or part that hangs from it. */
  lastColumn: number
}

export interface Layout {
  limbs: Limb[]
  buses: PlacedBus[]
  /** Each hangs from the bus of its row. */
  parts: { part: Part; row: number; column: number }[]
  columns: number
  rows: number
}

export function layoutOf(project: Project, network: Network): Layout {
  const limbs = treeOf(network)
  const at = busesOf(project, network)
  const layout: Layout = { limbs, buses: [], parts: [], columns: 0, rows: 0 }
  const place = (name: string, kv: number, limb: number, row: number): void => {
    const bus = { name, kv, limb, row, firstColumn: layout.columns, lastColumn: layout.columns }
    layout.buses.push(bus)
    layout.rows = Math.max(layout.rows, row + 1)
    for (const [i, { parent, branch, toKv }] of limbs.entries()) {
      if (parent !== limb) continue
      bus.lastColumn = layout.columns
      place(branch.to, toKv, i, row + 1)
    }
    for (const part of partsOf(project).filter((own) => at[PARTS.indexOf(own)] === name)) {
      bus.lastColumn = layout.columns
      layout.parts.push({ part, row, column: layout.columns++ })
    }
    if (layout.columns === bus.firstColumn) layout.columns++
  }
  place(GRID_BUS, network.gridKv, -1, 0)
  return layout
}
