import { Button, Group } from '@mantine/core'
import { ErrorNote, Field, Fields, JobProgress, Section, StepLayout, TablePanel, Warnings } from '@renderer/components'
import { Answer } from '@renderer/optimizer/Answer'
import { useProject, useValidProject } from '@renderer/state/project'
import { mixesTable, mixVerdict } from '@shared/tables/mixes'
import { threeFigures } from '@shared/tables/plan-words'
import { pvSizeKw } from '@shared/units'
import { IconPlayerPlay } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { FrontierPanel, MixGrid } from './MixPanels'
import { useMixes, useMixResult } from './mixes'

const AROUND = [0.5, 0.75, 1, 1.25, 1.5]

function Mixes(): ReactNode {
  const { running, progress, result, error, input, start, cancel } = useMixes()
  const [valid, fitting] = [useValidProject(), useMixResult()]
  const project = input?.project
  const map = result ?? (running ? progress?.map : null)
  const stale = result !== null && !fitting
  const hint = result ? stale && 'The inputs have changed since this result.' : 'How much wind pays, and at what risk?'
  return (
    <>
      <div className="search-bar">
        {running ? (
          <JobProgress fraction={progress?.fraction ?? 0} message={progress?.message ?? 'Starting'} onCancel={cancel} />
        ) : (
          <Group gap="xs">
            <Button
              variant={fitting ? 'default' : 'filled'}
              leftSection={<IconPlayerPlay size={14} />}
              disabled={!valid}
              onClick={() => valid && start({ project: valid })}
            >
              Compare mixes
            </Button>
            <span className="caption">{valid ? hint : 'Correct the inputs first.'}</span>
          </Group>
        )}
      </div>
      <ErrorNote>{error}</ErrorNote>
      {project && result && (
        <div className="stack" data-stale={stale || undefined}>
          <Answer>{mixVerdict(project, result)}</Answer>
          <Warnings warnings={result.warnings} />
        </div>
      )}
      {project && map && <MixGrid {...{ project, map, stale }} />}
      {project && result && (
        <>
          <FrontierPanel {...{ project, stale }} map={result} />
          <div className="stack" data-stale={stale || undefined}>
            <TablePanel table={mixesTable(project, result)} maxHeight={360} />
          </div>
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
