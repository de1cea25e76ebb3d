import { Button, Group, NativeSelect, SegmentedControl } from '@mantine/core'
import { ErrorNote, Field, Fields, JobProgress, Results, Section, StepLayout, Warnings } from '@renderer/components'
import { useProject, useValidProject } from '@renderer/state/project'
import type { FigureName, StudyPart } from '@shared/results/study'
import { figureInfo, figuresFor } from '@shared/tables/study'
import { IconPlayerPlay } from '@tabler/icons-react'
import { type ReactNode, useState } from 'react'
import { ScenarioForm } from './ScenarioForm'
import { TornadoForm, TwoWayForm } from './SensitivityForms'
import {
  MonteCarloPanels,
  type PanelsProps,
  ScenarioPanels,
  TornadoPanels,
  TwoWayPanels,
  YearsPanels,
} from './StudyPanels'
import { isCurrent, STUDY_JOBS } from './studies'
import './risk.css'

function MonteCarloForm(): ReactNode {
  const { pv, wind, storage } = useProject()
  const idle = [
    ...(pv ? [] : ['longTermYield', 'yearlyYield']),
    ...(wind ? [] : ['longTermWind', 'yearlyWind']),
    ...(storage ? [] : ['fade']),
  ]
  return (
    <>
      <Section
        title="Uncertainty"
        note="One standard deviation of each. They are normal, independent and centred on the base case."
      >
        <Fields path="study.uncertainty" except={idle} />
      </Section>
      <Section title="Trials">
        <Field path="study.trials" />
        <Field path="study.everyTrial" />
        <Field path="study.seed" />
      </Section>
    </>
  )
}

function LoanForm(): ReactNode {
  const { debt } = useProject().finance
  return (
    debt && (
      <Section title="Debt">
        <Field path="study.holdLoan" />
      </Section>
    )
  )
}

function YearsForm(): ReactNode {
  const note =
    'Where a file holds several years of PV output, weather, prices or load, each is run as if every year were like it. Files that share a year take it together.'
  return (
    <Section title="Real years" note={note}>
      {null}
    </Section>
  )
}

interface View {
  label: string
  purpose: string
  /** Stands in for the result until there is one. */
  explanation: string
  Form: () => ReactNode
  Panels: (props: PanelsProps) => ReactNode
}

const VIEWS: Record<StudyPart, View> = {
  tornado: {
    label: 'Tornado',
    purpose: 'Ranks the inputs by how much they matter.',
    explanation:
      'Each input is changed on its own and the whole life is simulated again. The longest bars are the assumptions to defend first.',
    Form: TornadoForm,
    Panels: TornadoPanels,
  },
  twoWay: {
    label: 'Two-way',
    purpose: 'Tries every pair of values of two inputs.',
    explanation:
      'Each cell of the table is a whole life with one value of each input. Use it to find where a project stops paying.',
    Form: TwoWayForm,
    Panels: TwoWayPanels,
  },
  monteCarlo: {
    label: 'Monte Carlo',
    purpose: 'Finds P50, P90 and P99.',
    explanation:
      'Each trial draws a yield, a price level, a capex and a battery fade for the whole life. P90 is the figure that nine trials in ten reach.',
    Form: MonteCarloForm,
    Panels: MonteCarloPanels,
  },
  scenarios: {
    label: 'Scenarios',
    purpose: 'Compares named cases side by side.',
    explanation:
      "A scenario is a named set of changes to the base case, such as a lender's downside. It is saved with the project.",
    Form: ScenarioForm,
    Panels: ScenarioPanels,
  },
  years: {
    label: 'Real years',
    purpose: 'Runs each real year on its own.',
    explanation: 'This shows how far the figures depend on which year of weather or prices is used.',
    Form: YearsForm,
    Panels: YearsPanels,
  },
}

function Outcome({ part }: { part: StudyPart }): ReactNode {
  const useJob = STUDY_JOBS[part]
  const job = useJob()
  const edited = useProject()
  const project = useValidProject()
  const [chosen, setChosen] = useState<FigureName>('irr')
  const { purpose, explanation, Panels } = VIEWS[part]
  const { result, input, running, progress } = job
  const current = isCurrent(part, job, project)
  const figures = figuresFor(edited)
  const figure = figures.includes(chosen) ? chosen : 'irr'
  const hint = project
    ? result
      ? !current && 'The inputs have changed since this result.'
      : purpose
    : 'Correct the inputs first.'
  if (running)
    return (
      <JobProgress fraction={progress?.fraction ?? 0} message={progress?.message ?? 'Starting'} onCancel={job.cancel} />
    )
  return (
    <div className="stack">
      <Group gap="xs" wrap="nowrap">
        <Button
          variant={current ? 'default' : 'filled'}
          leftSection={<IconPlayerPlay size={14} />}
          disabled={!project}
          onClick={() => project && job.start({ project, parts: [part] })}
        >
          Run
        </Button>
        <span className="caption">{hint}</span>
        {result && (
          <NativeSelect
            ml="auto"
            aria-label="Figure to show"
            data={figures.map((value) => ({ value, label: figureInfo(edited)[value].label }))}
            value={figure}
            onChange={({ target }) => setChosen(target.value as FigureName)}
          />
        )}
      </Group>
      <ErrorNote>{job.error}</ErrorNote>
      {!result && <p className="risk-empty">{explanation}</p>}
      {result && input && (
        <Results stale={!current}>
          <Warnings warnings={result.warnings} />
          <Panels project={input.project} study={result} figure={figure} />
        </Results>
      )}
    </div>
  )
}

export function RiskPage(): ReactNode {
  const [part, setPart] = useState<StudyPart>('tornado')
  const { Form } = VIEWS[part]
  const parts = Object.entries(VIEWS).map(([value, { label }]) => ({ value, label }))
  return (
    <StepLayout preview={<Outcome part={part} />}>
      <SegmentedControl
        fullWidth
        mt="sm"
        mb={4}
        aria-label="Study"
        data={parts}
        value={part}
        onChange={(next) => setPart(next as StudyPart)}
      />
      <Form />
      {part !== 'monteCarlo' && <LoanForm />}
    </StepLayout>
  )
}
