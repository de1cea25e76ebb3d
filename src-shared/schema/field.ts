/** Builders that declare an input once: each returns its validator and records what forms and docs need. */

import { isRecord } from '@shared/paths'
import { z } from 'zod'

export type Input<T = unknown> = z.ZodType<T>
export type ValueOf<S> = z.output<S>
type Shape = Record<string, Input>
type Values<S extends Shape> = { [K in keyof S]: z.output<S[K]> }

export interface Info {
  label: string
  /** One line. */
  help: string
  /**
   * `%` shows a fraction as a percentage, and `month` a month of the life as a date. `{currency}`, `{equipmentCurrency}`
   * and `{area}` stand for the project's own. Fields show kW, kWp, kWh and `{currency}/kWh` as suits the plant.
   */
  unit?: string
  /** Shown in kW at any size of plant, as a datasheet gives it. */
  keepsKilo?: boolean
  /** What a field and the Inputs sheet show for an optional input that is empty, in place of "None". */
  empty?: string
}

interface Range {
  min: number
  max: number
  integer?: boolean
  /** The only values that it takes. Forms offer them as a choice. */
  among?: readonly number[]
  /** What each of those is called, where the number says little. */
  names?: readonly string[]
}

export type Spec = Info & { default?: unknown; nullable?: boolean } & (
    | ({ type: 'number' } & Range)
    | { type: 'flag' | 'text' | 'data' }
    | { type: 'choice'; options: Record<string, string> }
    | { type: 'group'; fields: Shape }
    | { type: 'variants'; variants: Shape }
    | { type: 'list'; item: Input; min: number; max: number }
    | { type: 'either'; options: Input[]; pick: (value: unknown) => Input }
  )

const specs = new WeakMap<Input, Spec>()

export function specOf(input: Input): Spec {
  const spec = specs.get(input)
  if (!spec) throw new Error('An input was not declared through the builders in field.ts.')
  return spec
}

/** Without a default the input is required. */
function declare<T>(schema: Input<T>, spec: Spec): Input<T> {
  const input = spec.default === undefined ? schema : (schema.prefault(() => structuredClone(spec.default)) as Input<T>)
  specs.set(input, spec)
  return input
}

/** Validates with the one schema that fits the value, so that a fault gets that schema's own message. */
function picking<T>(pick: (value: unknown, context: z.RefinementCtx) => [Input, unknown] | null): Input<T> {
  return z.unknown().transform((value, context) => {
    const picked = pick(value, context)
    if (!picked) return z.NEVER
    const parsed = picked[0].safeParse(picked[1])
    if (parsed.success) return parsed.data as T
    for (const issue of parsed.error.issues) context.addIssue({ ...issue })
    return z.NEVER
  })
}

/** Years, and months of the plan, are not grouped in thousands. */
export const groupsDigits = ({ integer, max }: Range): boolean => !(integer && max < 10_000)

function rangeMessage(info: Range & Info): string {
  const { min, max, integer, unit } = info
  const shown = (value: number): string =>
    value.toLocaleString('en-US', { maximumFractionDigits: 10, useGrouping: groupsDigits(info) })
  const range = `${shown(min)} to ${shown(max)}`
  if (unit === '%') return `Enter ${shown(min * 100)}% to ${shown(max * 100)}% (${range} in a project file).`
  return `Enter a ${integer ? 'whole ' : ''}number from ${range}.`
}

export function number(info: Info & Range & { default?: number }): Input<number> {
  // Worded only when needed: formatting every range would slow each start.
  const error = (): string => rangeMessage(info)
  const fits = (value: number): boolean =>
    value >= info.min && value <= info.max && (!info.integer || Number.isInteger(value))
  return declare(z.number({ error }).refine(fits, { error, abort: true }), { ...info, type: 'number' })
}

export function integer(info: Info & Range & { default?: number }): Input<number> {
  return number({ ...info, integer: true })
}

export function oneOf(
  info: Info & { among: readonly number[]; names?: readonly string[]; default?: number },
): Input<number> {
  const { among } = info
  const error = `Choose one of: ${among.join(', ')}.`
  const schema = z.number({ error }).refine((value) => among.includes(value), { error, abort: true })
  return declare(schema, { ...info, type: 'number', min: Math.min(...among), max: Math.max(...among), integer: true })
}

/** Held as a fraction; 0 to 100% unless a range is given. */
export function percent(info: Info & Partial<Range> & { default?: number }): Input<number> {
  return number({ min: 0, max: 1, ...info, unit: '%' })
}

export function flag(info: Info & { default: boolean }): Input<boolean> {
  return declare(z.boolean({ error: 'Enter true or false.' }), { ...info, type: 'flag' })
}

export function text(info: Info & { default?: string; maxLength?: number }): Input<string> {
  const { maxLength = 200 } = info
  const error = `Enter text of at most ${maxLength} characters.`
  return declare(z.string({ error }).max(maxLength, { error }), { ...info, type: 'text' })
}

/** `options` maps each stored value to its label. */
export function choice<K extends string>(info: Info & { options: Record<K, string>; default?: NoInfer<K> }): Input<K> {
  const keys = Object.keys(info.options) as [K, ...K[]]
  return declare<K>(z.enum(keys, { error: `Choose one of: ${keys.join(', ')}.` }), { ...info, type: 'choice' })
}

/** Imported data, which forms and reports show as a whole and do not look into. */
export function data<T>(info: Info & { default?: T }, schema: Input<T>): Input<T> {
  return declare(
    picking<T>((value) => [schema, value]),
    { ...info, type: 'data' },
  )
}

export function group<S extends Shape>(info: Info, fields: S): Input<Values<S>> {
  const error = `Give an object with the fields ${Object.keys(fields).join(', ')}.`
  const schema = z.strictObject(fields, { error }) as unknown as Input<Values<S>>
  return declare(schema, { ...info, type: 'group', fields, default: {} })
}

/** One member of `variants`. */
export function variant<K extends string, S extends Shape>(
  kind: K,
  info: Info,
  fields: S,
): Input<{ kind: K } & Values<S>> {
  const tag = choice({ ...info, options: { [kind]: info.label }, default: kind })
  return group(info, { kind: tag, ...fields }) as Input<{ kind: K } & Values<S>>
}

function fieldsOf(input: Input): Shape {
  const spec = specOf(input)
  return spec.type === 'group' ? spec.fields : {}
}

/** A union told apart by `kind`. Where that is left out, the first member that has all the given fields is meant. */
export function variants<V extends readonly Input<{ kind: string }>[]>(
  info: Info,
  members: V,
): Input<z.output<V[number]>> {
  const byKind: Shape = Object.fromEntries(members.map((member) => [specOf(fieldsOf(member).kind).default, member]))
  const schema = picking<z.output<V[number]>>((value, context) => {
    if (!isRecord(value)) return [members[0], value]
    const { kind } = value
    if (kind === undefined) {
      const fitting = members.find((member) => Object.keys(value).every((key) => key in fieldsOf(member)))
      return [fitting ?? members[0], value]
    }
    if (typeof kind === 'string' && Object.hasOwn(byKind, kind)) return [byKind[kind], value]
    context.addIssue({ code: 'custom', path: ['kind'], message: `Choose one of: ${Object.keys(byKind).join(', ')}.` })
    return null
  })
  return declare(schema, { ...info, type: 'variants', variants: byKind, default: {} })
}

export function list<T>(
  info: Info & { min?: number; max: number; default?: NoInfer<T>[] },
  item: Input<T>,
): Input<T[]> {
  const { min = 0, max } = info
  const error = `Give a list of ${min === max ? max : `${min} to ${max}`} entries.`
  const schema = z.array(item, { error }).min(min, { error }).max(max, { error })
  return declare(schema, { ...info, type: 'list', item, min, max })
}

/** Two shapes of one input, such as a number or "auto". `isFirst` tells which a raw value is meant to be. */
export function either<A, B>(
  info: Info & { default?: NoInfer<A | B>; isFirst: (value: unknown) => boolean },
  first: Input<A>,
  second: Input<B>,
): Input<A | B> {
  const pick = (value: unknown): Input => (info.isFirst(value) ? first : second)
  return declare(
    picking<A | B>((value) => [pick(value), value]),
    { ...info, type: 'either', options: [first, second], pick },
  )
}

/** May be `null`, and has its usual default when left out. */
export function nullable<T>(input: Input<T>): Input<T | null> {
  return declare(input.nullable(), { ...specOf(input), nullable: true })
}

/** May be `null`, and is `null` when left out. */
export function optional<T>(input: Input<T>): Input<T | null> {
  return declare(input.nullable(), { ...specOf(input), nullable: true, default: null })
}

/** Adds a rule to one input: `fault` returns what to do, or nothing when the value is sound. */
export function checked<T>(input: Input<T>, fault: (value: T) => string | undefined): Input<T> {
  const refined = input.superRefine((value, context) => {
    const message = fault(value)
    if (message) context.addIssue({ code: 'custom', message })
  })
  specs.set(refined, specOf(input))
  return refined
}
