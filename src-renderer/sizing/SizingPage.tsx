import { Button } from '@mantine/core'
import { Field, Picker, Results, Section, StepLayout, TablePanel, Warnings } from '@renderer/components'
import { Answer } from '@renderer/optimizer/Answer'
import { NoBattery, SearchBar, UndoButton } from '@renderer/optimizer/SearchBar'
import { applyDesign } from '@renderer/optimizer/search'
import { useProject, useValidProject } from '@renderer/state/project'
import { batteryPowerKw, designOf, isSameDesign } from '@shared/model/plant'
import type { SizingResult } from '@shared/results/sizing'
import { threeFigures } from '@shared/tables/plan-words'
import { sizesTable, sizingVerdict } from '@shared/tables/sizing'
import { pvSizeKw } from '@shared/units'
import { IconCheck } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { create } from 'zustand'
import { MixSizing } from './MixSizing'
import { SizeGrid } from './SizeGrid'
import { useSizing, useSizingResult } from './sizing'
import './sizing.css'

const useSizingView = create<'battery' | 'mixes'>(() => 'battery')

function SizingForm(): ReactNode {
  const project = useProject()
  const around = (kw: number, shares: number[]): number[] => shares.map((share) => threeFigures(share * kw) || 1)
  const powers = (): number[] =>
    useSizing.getState().result?.powersKw ??
    around(batteryPowerKw(project, designOf(project)) || project.grid.exportKw, [0.5, 0.75, 1, 1.5, 2])
  return (
    <>
      <Section title="Sizes to compare">
        <Field path="sizing.objective" />
        <Field path="sizing.hours" index="number" />
        <Field path="sizing.powersKw" label="Choose the powers" index="number" starter={powers} />
        {project.pv && (
          <Field
            path="sizing.pvSizesKw"
            label="Compare PV sizes too"
            index="number"
            starter={() => around(pvSizeKw(project), [0.8, 1, 1.2])}
          />
        )}
      </Section>
      <Section title="Augmentation" note="Each size gets its own plan, within the limits set on the Optimizer page.">
        <Field path="sizing.keepSize" />
        <Field path="optimizer.maxInstalls" />
        <Field path="costs.battery.visitCost" />
      </Section>
    </>
  )
}

function Bar({ fitting }: { fitting: SizingResult | null }): ReactNode {
  const job = useSizing()
  const project = useValidProject()
  const own = project && designOf(project)
  const applied = own && fitting && isSameDesign(fitting.best, own)
  return (
    <SearchBar
      job={job}
      action="Compare sizes"
      fits={fitting !== null}
      hint={!job.result && 'Is a battery worth it, and how big?'}
    >
      {fitting?.complete && fitting.best.gain > 0 && fitting.best.broken.length === 0 && (
        <Button
          leftSection={<IconCheck size={14} />}
          disabled={Boolean(applied)}
          onClick={() => applyDesign(fitting.best)}
        >
          {applied ? 'The best size is in use' : 'Apply the best size'}
        </Button>
      )}
      {fitting && own && job.input && !isSameDesign(designOf(job.input.project), own) && <UndoButton />}
    </SearchBar>
  )
}

function Sizes(): ReactNode {
  const { running, progress, result, input } = useSizing()
  const fitting = useSizingResult()
  const project = input?.project
  const map = result ?? (running ? progress?.map : null)
  const stale = result !== null && !fitting
  return (
    <>
      <Bar fitting={fitting} />
      {project && result && (
        <Results stale={stale}>
          <Answer>{sizingVerdict(project, result)}</Answer>
          <Warnings warnings={result.warnings} />
        </Results>
      )}
      {project &&
        map?.pvSizes.map((bare) => (
          <SizeGrid key={bare.pvScale} {...{ project, map, bare, stale }} best={result?.pays ? result.best : null} />
        ))}
      {project && result && (
        <Results stale={stale}>
          <TablePanel table={sizesTable(project, result)} maxHeight={360} />
        </Results>
      )}
    </>
  )
}

export function SizingPage(): ReactNode {
  const { storage, wind, pv } = useProject()
  const view = useSizingView()
  const options = { battery: 'Battery', mixes: pv ? 'Wind and PV' : 'Turbines' }
  const picker = wind && storage && (
    <Section title="What to size">
      <Picker
        label="What to size"
        options={options}
        value={view}
        onChange={(chosen) => useSizingView.setState(chosen)}
      />
    </Section>
  )
  if (wind && (!storage || view === 'mixes')) return <MixSizing>{picker}</MixSizing>
  if (storage) {
    return (
      <StepLayout preview={<Sizes />}>
        {picker}
        <SizingForm />
      </StepLayout>
    )
  }
  return (
    <NoBattery title="No battery to size">
      Sizing compares battery powers and durations. Add storage first: its size does not matter.
    </NoBattery>
  )
}
