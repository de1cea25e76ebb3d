import { Field, Fields, Results, Section, StepLayout, TablePanel, Warnings } from '@renderer/components'
import { Answer } from '@renderer/optimizer/Answer'
import { SearchBar } from '@renderer/optimizer/SearchBar'
import { useProject } from '@renderer/state/project'
import { mixesTable, mixVerdict } from '@shared/tables/mixes'
import { threeFigures } from '@shared/tables/plan-words'
import { pvSizeKw } from '@shared/units'
import type { ReactNode } from 'react'
import { FrontierPanel, MixGrid } from './MixPanels'
import { useMixes, useMixResult } from './mixes'

const AROUND = [0.5, 0.75, 1, 1.25, 1.5]

function Mixes(): ReactNode {
  const job = useMixes()
  const { running, progress, result, input } = job
  const fitting = useMixResult()
  const project = input?.project
  const map = result ?? (running ? progress?.map : null)
  const stale = result !== null && !fitting
  return (
    <>
      <SearchBar
        job={job}
        action="Compare mixes"
        fits={fitting !== null}
        hint={!result && 'How much wind pays, and at what risk?'}
      />
      {project && result && (
        <Results stale={stale}>
          <Answer>{mixVerdict(project, result)}</Answer>
          <Warnings warnings={result.warnings} />
        </Results>
      )}
      {project && map && <MixGrid {...{ project, map, stale }} />}
      {project && result && (
        <>
          <FrontierPanel {...{ project, stale }} map={result} />
          <Results stale={stale}>
            <TablePanel table={mixesTable(project, result)} maxHeight={360} />
          </Results>
        </>
      )}
    </>
  )
}

/** `children` head the form. */
export function MixSizing({ children }: { children?: ReactNode }): ReactNode {
  const project = useProject()
  const { pv, wind, storage } = project
  const counts = (): number[] => [
    ...new Set(AROUND.map((share) => Math.round(share * Math.max(2, wind?.turbines ?? 0)))),
  ]
  const idle = [...(pv ? [] : ['longTermYield', 'yearlyYield']), ...(storage ? [] : ['fade'])]
  return (
    <StepLayout preview={<Mixes />}>
      {children}
      <Section title="Mixes to compare">
        <Field path="sizing.mixes.figure" />
        <Field path="sizing.mixes.turbines" label="Choose the numbers of turbines" index="number" starter={counts} />
        {pv && (
          <Field
            path="sizing.mixes.pvSizesKw"
            label="Choose the PV sizes"
            index="number"
            starter={() => AROUND.map((share) => threeFigures(share * (pvSizeKw(project) || pv.peakKw)))}
          />
        )}
      </Section>
      <Section title="Uncertainty" note="One standard deviation of each, as in the risk study.">
        <Fields path="study.uncertainty" except={idle} />
      </Section>
    </StepLayout>
  )
}
