/** Controls that change what shape an input has: on or off, one variant or another. */
import { Switch } from '@mantine/core'
import { type SetOptions, useProjectStore, useValue } from '@renderer/state/project'
import type { Path } from '@shared/errors'
import { valueAt } from '@shared/paths'
import { type Input, specOf } from '@shared/schema/field'
import type { ReactNode } from 'react'
import { Picker } from './Picker'
import { Row } from './Row'
import { switchShape } from './set-aside'
import { starterOf, switchedVariant } from './starter'
import { type Bound, useBound, useFault, type Wording } from './use-input'

interface OptionalProps extends Wording {
  path: string | Path
  /** The value when first switched on, where the defaults will not do. */
  starter?: () => unknown
  /** What else changes when it is switched off. */
  onceOff?: SetOptions['also']
  /** What else changes when it is switched on. */
  alsoOn?: SetOptions['also']
  /** Called after it is switched on. */
  onceOn?: () => void
  /** Shown while it is on. */
  children?: ReactNode
}

/** A switch for an input that may be `null`. */
export function Optional({ path, starter, onceOff, alsoOn, onceOn, children, ...wording }: OptionalProps): ReactNode {
  const bound = useBound(path, wording)
  const on = useProjectStore(({ project }) => (valueAt(project, path) ?? null) !== null)
  const fault = useFault(bound ? [bound.path] : [], false)
  if (!bound) return null
  const { label, help, type } = bound.spec
  const toggle = (): void => {
    if (on) switchShape(bound.path, 'on', 'off', () => null, { also: onceOff })
    else switchShape(bound.path, 'off', 'on', starter ?? (() => starterOf(bound.input)), { also: alsoOn })
    if (!on) onceOn?.()
  }
  return (
    <>
      <Row label={label} help={help} fault={!on || type === 'group' ? fault : undefined}>
        {(props) => <Switch {...props} checked={on} onChange={toggle} />}
      </Row>
      {on && children}
    </>
  )
}

interface VariantPickerProps extends Wording {
  path: string | Path
  /** Those on offer; all unless given. */
  kinds?: readonly string[]
  /** Values for a kind when it is first chosen, over its defaults. */
  starters?: Record<string, () => object>
  onceChosen?: () => void
}

/** Chooses the `kind` of a variant. Fields that both kinds have keep their values. */
export function VariantPicker({ path, kinds, starters, onceChosen, ...wording }: VariantPickerProps): ReactNode {
  const bound = useBound(path, wording)
  const value = useValue<{ kind: string } | null | undefined>(path)
  const fault = useFault(bound ? [bound.path, [...bound.path, 'kind']] : [], false)
  if (bound?.spec.type !== 'variants' || !value) return null
  const { label, help, variants } = bound.spec
  const offered = Object.keys(variants).filter((kind) => !kinds || kinds.includes(kind) || kind === value.kind)
  const choose = (kind: string): void => {
    switchShape(bound.path, value.kind, kind, () => ({
      ...(switchedVariant(variants[value.kind], variants[kind], value) as object),
      ...starters?.[kind]?.(),
    }))
    onceChosen?.()
  }
  const options = Object.fromEntries(offered.map((kind) => [kind, specOf(variants[kind]).label]))
  return (
    <Row stacked label={label} help={help} fault={fault}>
      {(props) => (
        <>
          <Picker {...props} label={label} options={options} value={value.kind} onChange={choose} room={58} />
          <div className="caption">{specOf(variants[value.kind]).help}</div>
        </>
      )}
    </Row>
  )
}

function shapeName(option: Input, other: Input): string {
  const spec = specOf(option)
  if (spec.type === 'choice' && Object.keys(spec.options).length === 1) return Object.values(spec.options)[0]
  if (spec.label !== specOf(other).label) return spec.label
  if (spec.type === 'list') return spec.min < spec.max ? 'By year' : spec.max === 12 ? 'By month' : 'Range'
  return specOf(other).type === 'choice' ? 'Fixed' : 'One value'
}

/** One value becomes the start of a list, and the other way round. */
function converted(value: unknown, to: Input): unknown {
  const spec = specOf(to)
  const candidate = Array.isArray(value) ? value[0] : Array(spec.type === 'list' ? spec.min || 1 : 1).fill(value)
  return to.safeParse(candidate).success ? candidate : starterOf(to)
}

export interface EitherOptions {
  /** The names of the two shapes. */
  shapes?: [string, string]
  /** The value of a shape (0 or 1) when it is first chosen; `undefined` leaves it to the defaults. */
  convert?: (shape: number) => unknown
}

export function EitherPicker({ bound, shapes, convert }: { bound: Bound<'either'> } & EitherOptions): ReactNode {
  const { path, spec } = bound
  const value = useValue(path)
  const [first, second] = spec.options
  const names = shapes ?? [shapeName(first, second), shapeName(second, first)]
  const shape = String(spec.options.indexOf(spec.pick(value)))
  const choose = (next: string): void =>
    switchShape(path, shape, next, () => convert?.(Number(next)) ?? converted(value, spec.options[Number(next)]))
  return (
    <Row label={spec.label} help={spec.help}>
      {(props) => (
        <Picker<string>
          {...props}
          label={`${spec.label}, given as`}
          options={{ 0: names[0], 1: names[1] }}
          value={shape}
          onChange={choose}
        />
      )}
    </Row>
  )
}
