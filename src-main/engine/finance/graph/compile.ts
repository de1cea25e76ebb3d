/**
 * Orders the rows by what they refer to, and makes a small function of each: V8 optimizes those far sooner than one
 * large one. Rows that refer to each other, a column apart, share a loop.
 */
import { Emitter } from './emit'
import { type Expression, parse, type Reference, referenceOf, referencesIn } from './formula'
import { Layout } from './layout'
import type { Row } from './rows'

/** `irr` gives the return of the row that starts at a position, less the outlays of a row by install, or NaN. */
export type Step = (cells: Float64Array, installs: number, irr: (start: number, outlays?: number) => number) => void

/** What works out some rows, in order. */
export interface Stage {
  /** These depend on nothing that is fed, so they run once for a project. */
  fixed: Step[]
  varying: Step[]
}

/** A row's single value, or all of its columns. */
interface Node {
  row: number
  isValue: boolean
  fed: boolean
  expression: Expression | null
  needs: { node: Node; reference: Reference }[]
  block?: Block
}

interface Block {
  members: Node[]
  varies: boolean
  step: Step | null
}

export class Program {
  readonly layout: Layout
  private readonly nodes = new Map<string, Node>()
  private readonly stages = new Map<string, Stage>()

  constructor(rows: readonly Row[], periods: number) {
    this.layout = new Layout(rows, periods)
  }

  /** `targets` are references, with commas between. Only what they need is compiled and run. */
  stageFor(targets: string): Stage {
    let stage = this.stages.get(targets)
    if (!stage) {
      const blocks = this.ordered(targets.split(',').flatMap((target) => this.nodesOf(referenceOf(target))))
      const steps = (varies: boolean): Step[] =>
        blocks.flatMap((block) => (block.varies === varies && block.step) || [])
      stage = { fixed: steps(false), varying: steps(true) }
      this.stages.set(targets, stage)
    }
    return stage
  }

  private nodesOf(reference: Reference): Node[] {
    const isValue = reference.span === 'value'
    return this.layout.spanned(reference).map((row) => {
      const known = this.nodes.get(`${row} ${isValue}`)
      if (known) return known
      const { value, cells, fed: isFed = false } = this.layout.rows[row]
      const fed = isFed && isValue === (cells === undefined)
      const content = isValue ? value : cells
      const expression = typeof content === 'string' && !fed ? parse(content) : null
      const node: Node = { row, isValue, fed, expression, needs: [] }
      this.nodes.set(`${row} ${isValue}`, node)
      node.needs = (expression ? referencesIn(expression) : []).flatMap((each) =>
        this.nodesOf(each).map((needed) => ({ node: needed, reference: each })),
      )
      return node
    })
  }

  /** Tarjan's strongly connected components, which come out after all that they need. */
  private ordered(targets: Node[]): Block[] {
    const blocks: Block[] = []
    const depths = new Map<Node, number>()
    const open: Node[] = []
    const visit = (node: Node): number => {
      const seen = depths.get(node)
      if (seen !== undefined) return seen
      const depth = open.push(node) - 1
      depths.set(node, depth)
      const reach = Math.min(depth, ...node.needs.map((need) => visit(need.node)))
      if (reach < depth) return reach
      const members = open.splice(depth)
      const block = node.block ?? this.blockOf(members)
      for (const member of members) {
        member.block = block
        depths.set(member, Infinity)
      }
      blocks.push(block)
      return Infinity
    }
    for (const target of targets) visit(target)
    return blocks
  }

  private blockOf(members: Node[]): Block {
    const varies = members.some(({ fed, needs }) => fed || needs.some(({ node }) => node.block?.varies))
    if (!members[0].expression) return { members, varies, step: null }
    const emitter = new Emitter(this.layout)
    const body = this.bodyOf(members, emitter)
    const step = new Function(`${emitter.helpers.join('\n')}\nreturn function(c,n,irr){let p=0;${body}}`)()
    return { members, varies, step }
  }

  private bodyOf(members: Node[], emitter: Emitter): string {
    const refuse = ({ row }: Node): never => {
      throw new Error(`The model has a circular reference through "${this.layout.rows[row].label}".`)
    }
    const inner = (node: Node): Node['needs'] => node.needs.filter((need) => members.includes(need.node))
    const directions = members.flatMap((node) =>
      inner(node).map(({ reference: { span, at } }) =>
        span === 'beside' ? Math.sign(at) : span === 'before' ? -1 : refuse(node),
      ),
    )
    const [{ row, isValue, expression }] = members
    if (directions.includes(1) && directions.includes(-1)) refuse(members[0])
    if (isValue && expression) return `c[${row}]=${emitter.code(expression)}`
    if (expression?.kind === 'call' && expression.name === 'SPREAD') return emitter.spread(row, expression.operands)

    const lines = new Map<Node, string>()
    const add = (node: Node, path: Node[]): void => {
      if (path.includes(node)) refuse(node)
      if (lines.has(node) || !node.expression) return
      for (const { node: needed, reference } of inner(node))
        if (reference.span === 'beside' && reference.at === 0) add(needed, [...path, node])
      lines.set(node, `${emitter.cell(node.row, 'p')}=${emitter.code(node.expression)}`)
    }
    for (const member of members) add(member, [])
    const columns = emitter.columnsOf(row)
    const loop = directions.includes(1) ? `for(p=${columns}-1;p>=0;p--)` : `for(;p<${columns};p++)`
    return `${loop}{${[...lines.values()].join(';')}}`
  }
}

const MOST_PROGRAMS = 32
const programs = new Map<string, Program>()

/** Projects that differ only in their numbers share a program. */
export function programOf(rows: readonly Row[], periods: number): Program {
  const formula = (content: Row['value'] | Row['cells']): string =>
    typeof content === 'string' ? content : typeof content
  let shape = String(periods)
  for (const { key, name, value, cells } of rows) shape += `|${key} ${name} ${formula(value)} ${formula(cells)}`
  const program = programs.get(shape) ?? new Program(rows, periods)
  programs.delete(shape)
  programs.set(shape, program)
  if (programs.size > MOST_PROGRAMS) programs.delete([...programs.keys()][0])
  return program
}
