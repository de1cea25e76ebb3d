import type { Run } from '@engine/plant/run'
import { eveOf } from '@shared/model/timeline'
import { valueAt } from '@shared/paths'
import type { TotalName } from '@shared/results/simulation'
import type { Project } from '@shared/schema/project'
import { blueprintOf } from './blueprint'
import { DatedFlow } from './dated-flow'
import type { Program, Stage } from './graph/compile'
import type { Layout } from './graph/layout'
import type { Row } from './graph/rows'
import type { Model } from './model'
import { SIMULATED } from './model/simulation'
import { irr, Timing } from './returns'
import { enterByPeriod } from './seasons'

/** What is built. An install without an entry in `endMonths` runs to the end of the life. */
export type Built = Pick<Run, 'plan' | 'pvScale' | 'powerKw'> & { endMonths?: ArrayLike<number> }

/** What finance needs of a simulation. A search may make one up from sampled years. */
export type Operated = Built & Pick<Run, 'totals'> & Partial<Pick<Run, 'quarters'>>

/** A loan as it was sized, to hold fixed in other cases with the same periods. */
export interface Loan {
  size: number
  /** What it was to fund. A case that needs less draws less. */
  need: number
  /** By period: the share of it that is owed at the start. */
  owed: number[]
}

/** The cells of one project's model. They are made once and used again by the next appraisal, so copy what must last. */
export class Ledger {
  readonly model: Model
  readonly rows: Row[]
  readonly layout: Layout
  /** Of the periods alone. */
  private readonly timing: Timing
  private readonly periodEnds: number[]
  /** By month of the life. */
  private readonly eves: number[] = []
  private installDays: number[] = []
  private flow: DatedFlow | null = null
  private readonly program: Program
  private readonly prepared = new Set<Stage>()
  private readonly simulated: { total: TotalName; start: number }[] = []
  private cells: Float64Array
  /** The columns of the rows by install. An empty plan has one, without blocks. */
  installs = 1

  constructor(readonly project: Project) {
    const { model, rows, program } = blueprintOf(project)
    this.model = model
    this.rows = rows
    this.program = program
    this.layout = this.program.layout
    this.cells = new Float64Array(this.layout.size(8))
    for (const [index, { path, value, cells }] of rows.entries()) {
      if (typeof value === 'number') this.cells[index] = path ? (valueAt(project, path) as number) : value
      if (Array.isArray(cells)) this.cells.set(cells, this.layout.starts[index])
    }
    this.periodEnds = this.row('date')
    this.timing = this.model.kit.dated ? new Timing(this.periodEnds, 365) : new Timing(this.row('period'))
    for (const [index, { key = '', fed }] of rows.entries()) {
      if (fed && (key === 'netRevenue' || key.startsWith(SIMULATED)))
        this.simulated.push({ total: key.replace(SIMULATED, '') as TotalName, start: this.layout.starts[index] })
    }
  }

  build({ plan, pvScale, powerKw, endMonths }: Built): this {
    const { layout, project } = this
    if (project.pv) this.cells[layout.indexOf('PV_peak')] = project.pv.peakKw * pvScale
    if (!project.storage) return this
    this.installs = Math.max(1, plan.length)
    if (this.cells.length < layout.size(this.installs)) {
      const larger = new Float64Array(layout.size(2 * this.installs))
      larger.set(this.cells)
      this.cells = larger
    }
    const { cells } = this
    const life = project.site.years * 12
    cells[layout.indexOf('Battery_power')] = powerKw
    const months = layout.startOf('installMonth')
    const ends = layout.startOf('installEnd')
    const blocks = layout.startOf('installBlocks')
    for (let i = 0, at = 0; i < this.installs; i++, at += layout.installStep) {
      const isPlanned = i < plan.length
      cells[months + at] = isPlanned ? plan[i].month : 0
      cells[ends + at] = isPlanned ? Math.min(life, endMonths?.[i] ?? life) : life
      cells[blocks + at] = isPlanned ? plan[i].blocks : 0
    }
    if (this.model.kit.hasPayDays) this.enterPayDays(plan)
    return this
  }

  private enterPayDays(plan: Built['plan']): void {
    const { cells, layout, eves } = this
    const start = layout.startOf('installDate')
    const days: number[] = []
    let isWithin = false
    for (let i = 0; i < this.installs; i++) {
      const month = i < plan.length ? plan[i].month : 0
      while (eves.length <= month) eves.push(eveOf(this.project.site, eves.length))
      days.push(eves[month])
      cells[start + i * layout.installStep] = eves[month]
      isWithin ||= month % this.model.kit.months > 0
    }
    if (!isWithin) days.length = 0
    // A study's trials, and most of a search's, keep the dates of the one before.
    if (days.length === this.installDays.length && days.every((day, i) => day === this.installDays[i])) return
    this.installDays = days
    this.flow = null
  }

  /** Under dated conventions. */
  datedFlow(): DatedFlow {
    this.flow ??= new DatedFlow(this.periodEnds, this.installDays)
    return this.flow
  }

  /** Of the entries of the cash flow. */
  entryTiming(): Timing {
    return this.installDays.length > 0 ? this.datedFlow().timing : this.timing
  }

  /** The loan is sized on this case, unless one is given. */
  enter(operated: Operated, loan?: Loan | null): this {
    this.build(operated).enterTotals(operated)
    if (!this.project.finance.debt) return this
    this.cells[this.layout.indexOf('Hold_loan')] = loan ? 1 : 0
    return loan ? this.note(loan) : this
  }

  /** Puts a loan on record, without holding it. */
  note({ size, need, owed }: Loan): this {
    const { cells, layout } = this
    cells[layout.indexOf('Agreed_debt')] = size
    cells[layout.indexOf('Agreed_need')] = need
    cells.set(owed, layout.startOf('agreedOwed'))
    return this
  }

  private enterTotals(operated: Operated): void {
    const { cells, simulated, project } = this
    const { lag, perYear } = this.model.kit
    for (let i = 0; i < simulated.length; i++) {
      const { total, start } = simulated[i]
      if (perYear === 1) cells.set(operated.totals[total], start + lag)
      else enterByPeriod(project, operated, total, cells, start + lag)
    }
  }

  private readonly irrAt = (start: number, outlays = 0): number => {
    const { cells, layout } = this
    const flow =
      this.installDays.length > 0
        ? this.datedFlow().of(cells, start, outlays, layout.installStep)
        : cells.subarray(start, start + layout.periods)
    return irr(flow, this.entryTiming()) ?? Number.NaN
  }

  /** Works out the rows that `targets` refer to, with commas between, and all that they need. */
  workOut(targets: string): this {
    const { cells, installs, irrAt } = this
    const stage = this.program.stageFor(targets)
    if (!this.prepared.has(stage)) for (const step of stage.fixed) step(cells, installs, irrAt)
    this.prepared.add(stage)
    const { varying } = stage
    for (let i = 0; i < varying.length; i++) varying[i](cells, installs, irrAt)
    return this
  }

  workOutAll(): this {
    const targets = this.rows.flatMap(({ key, name, value, cells }) => [
      ...(value === undefined ? [] : [name ?? `[${key}$]`]),
      ...(cells === undefined ? [] : [`[${key}:]`]),
    ])
    return this.workOut(targets.join())
  }

  /** NaN where it does not exist. */
  value(name: string): number {
    return this.cells[this.layout.indexOf(name)] + 0
  }

  /** A copy of a row's columns: zeros where this project has no such row. */
  row(key: string): number[] {
    const { layout, cells } = this
    if (!layout.has(key)) return Array(layout.periods).fill(0)
    const start = layout.startOf(key)
    const [length, step] = this.rows[layout.indexOf(key)].byInstall
      ? [this.installs, layout.installStep]
      : [layout.periods, 1]
    return Array.from({ length }, (_, column) => cells[start + column * step] + 0)
  }
}

const ledgers = new WeakMap<Project, Ledger>()

/** The project's ledger, as the last appraisal left it. */
export function ledgerOf(project: Project): Ledger {
  let ledger = ledgers.get(project)
  if (!ledger) {
    ledger = new Ledger(project)
    ledgers.set(project, ledger)
  }
  return ledger
}
