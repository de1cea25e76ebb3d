import { Group, Switch } from '@mantine/core'
import { Advanced, Field, Optional, Quantity, Row, Section, useBound, useFault, useUnits } from '@renderer/components'
import { Control } from '@renderer/components/form/Control'
import { bind } from '@renderer/components/form/use-input'
import { setValue, useProject, useValue } from '@renderer/state/project'
import { batteryPowerKw, designOf, planOf } from '@shared/model/plant'
import type { Pv } from '@shared/schema/pv'
import type { Install } from '@shared/schema/storage'
import { pvSizeKw } from '@shared/units'
import type { ReactNode } from 'react'
import { GuaranteeFields } from './GuaranteeFields'

/** An optional range on one line: a switch, then its two ends. */
function RangeField({ path, label, starter }: { path: string; label: string; starter: () => number[] }): ReactNode {
  const bound = useBound(path)
  const range = useValue<number[] | null>(path)
  const fault = useFault(bound ? [bound.path] : [], true)
  if (bound?.spec.type !== 'list') return null
  const { spec } = bound
  const end = (i: number, name: string): ReactNode => (
    <Control bound={bind([...bound.path, i], spec.item, { label: `${spec.label}, ${name}` })} />
  )
  return (
    <>
      <Row label={label} help={spec.help}>
        {(props) => (
          <Switch {...props} checked={range !== null} onChange={() => setValue(path, range ? null : starter())} />
        )}
      </Row>
      {range && (
        <div className="nested">
          <Row label="From, to" help={spec.help} fault={fault}>
            <Group gap={6} wrap="nowrap">
              {end(0, 'from')}
              {end(1, 'to')}
            </Group>
          </Row>
        </div>
      )}
    </>
  )
}

/** The range is kept as scales, and entered as sizes. */
function PvRange({ pv }: { pv: Pv }): ReactNode {
  const size = useBound('pv.peakKw')
  const range = useValue<number[] | null>('optimizer.pvScale')
  const fault = useFault([['optimizer', 'pvScale']], true)
  const units = useUnits()
  const help = 'The search may resize the PV within this range.'
  const starter = (): number[] => [0.75, 1.25].map((share) => Math.min(100, Number((share * pv.scale).toPrecision(12))))
  return (
    <Optional path="optimizer.pvScale" label="Search the PV size" help={help} starter={starter}>
      <div className="nested">
        {size &&
          range &&
          ['Smallest PV size', 'Largest PV size'].map((label, i) => (
            <Quantity
              key={label}
              {...{ label, help, units }}
              input={size.input}
              value={pvSizeKw({ pv: { ...pv, scale: range[i] } })}
              fault={i === 1 ? fault : undefined}
              onChange={(kw) => setValue(['optimizer', 'pvScale', i], kw / pv.peakKw, { typing: true })}
            />
          ))}
      </div>
    </Optional>
  )
}

export function SearchForm(): ReactNode {
  const project = useProject()
  const { pv, optimizer, grid } = project
  const resizes = optimizer.objective !== 'cost'
  function powerRange(): number[] {
    const kw = batteryPowerKw(project, designOf(project)) || grid.exportKw
    return [0.25, 1.5].map((share) => Number((share * kw).toPrecision(2)))
  }
  function nextPin(): Install {
    const unpinned = planOf(project).find(({ month }) => optimizer.pinned.every((pin) => pin.month !== month))
    return unpinned ?? { month: 0, blocks: optimizer.minBlocks }
  }
  return (
    <>
      <Section title="Objective">
        <Field path="optimizer.objective" label="Seek" />
        <GuaranteeFields />
        {resizes && pv && <PvRange pv={pv} />}
        {resizes && <RangeField path="optimizer.powerKw" label="Search the battery power" starter={powerRange} />}
      </Section>
      <Section title="Limits">
        <Field path="optimizer.maxInstalls" />
        <Field path="optimizer.minGapMonths" />
        <Field path="optimizer.stepMonths" />
        <RangeField path="optimizer.firstInstallMonth" label="Fix when the battery starts" starter={() => [0, 0]} />
        <Field path="optimizer.lastInstallMonth" />
        <Field path="optimizer.minBlocks" />
        <Field path="optimizer.maxBlocks" />
        <Field path="optimizer.maxHours" />
        <Field path="optimizer.pinned" newRow={nextPin} />
      </Section>
      <Advanced title="Prices of later installs">
        <Field path="costs.battery.visitCost" />
        {!project.costs.battery.capexByYear && <Field path="costs.battery.priceDecline" />}
        <Field path="costs.battery.capexByYear" index="year" starter={() => [project.costs.battery.capexPerKwh]} />
      </Advanced>
      <Advanced title="Search">
        <Field path="optimizer.budget" />
        <Field path="optimizer.patience" placeholder="–" />
        {optimizer.patience !== null && <Field path="optimizer.minGain" />}
        <Field path="optimizer.initialInstalls" />
        <Field path="optimizer.memo" />
        <Field path="optimizer.seed" />
        <Field path="optimizer.topUpAt" />
      </Advanced>
    </>
  )
}
