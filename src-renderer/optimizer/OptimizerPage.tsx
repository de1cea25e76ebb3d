import { Button, Group, Text } from '@mantine/core'
import { ErrorNote, JobProgress, Page, Panel, StepLayout } from '@renderer/components'
import { goTo } from '@renderer/state/navigation'
import { undo, useHistory, useProject, useProjectStore, useValidProject } from '@renderer/state/project'
import { formatPeakPower, formatPower } from '@shared/format'
import { designOf, isSameDesign, withDesign } from '@shared/model/plant'
import type { PlannerResult } from '@shared/results/planner'
import { FIGURES } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import { standingOf } from '@shared/tables/planner-answer'
import { pvSizeKw } from '@shared/units'
import { IconArrowBackUp, IconCheck, IconPlayerPlay } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { CapacityPanel } from './CapacityPanel'
import { ComparisonPanel, DetailPanels, Headline, ProgressPanel } from './ResultPanels'
import { SearchForm } from './SearchForm'
import { applyDesign, usePlannerResult, useSearch } from './search'
import './optimizer.css'

function Running(): ReactNode {
  const { progress, cancel } = useSearch()
  return <JobProgress fraction={progress?.fraction ?? 0} message={progress?.message ?? 'Starting'} onCancel={cancel} />
}

/** What a search will change, and what it will keep. */
function scopeText(project: Project): string {
  const { optimizer, pv } = project
  const { powerKw } = designOf(project)
  const resizes = optimizer.objective !== 'cost'
  const [ofPv, ofPower] = [resizes && pv && optimizer.pvScale, resizes && optimizer.powerKw]
  const changed = ['the dates and sizes of installs', ofPv && 'the PV size', ofPower && 'the battery power']
  const kept = [
    pv && !ofPv && `${formatPeakPower(pvSizeKw(project))} of PV`,
    !ofPower && (powerKw === 'auto' ? 'the automatic battery power' : `${formatPower(powerKw)} of battery power`),
  ].filter(Boolean)
  return `Changes ${changed.filter(Boolean).join(', and ')}.${kept.length > 0 ? ` Keeps ${kept.join(' and ')}.` : ''}`
}

/** It is the main button only where the optimum is better in money too, or needed for the guarantee. */
function ApplyButton({ project, result: { start, best } }: { project: Project; result: PlannerResult }): ReactNode {
  const standing = standingOf(project, start, best)
  const { worth } = FIGURES[project.optimizer.objective]
  const advised = standing === 'needed' || (standing === 'better' && best.metrics[worth] >= start.metrics[worth])
  const applied = isSameDesign(best, designOf(project))
  return (
    <Button
      variant={advised ? 'filled' : 'subtle'}
      leftSection={advised && <IconCheck size={14} />}
      disabled={applied}
      onClick={() => applyDesign(best)}
    >
      {applied ? 'The optimum is in use' : standing === 'worse' ? 'Use it all the same' : 'Apply'}
    </Button>
  )
}

function Actions({ fitting }: { fitting: PlannerResult | null }): ReactNode {
  const { start, result } = useSearch()
  const project = useValidProject()
  const { canUndo } = useHistory()
  const changed = result && !fitting ? 'The inputs have changed since this result.' : ''
  const hint = project ? !fitting && `${changed} ${scopeText(project)}` : 'Correct the inputs first.'
  return (
    <Group gap="xs">
      <Button
        variant={fitting ? 'default' : 'filled'}
        leftSection={<IconPlayerPlay size={14} />}
        disabled={!project}
        onClick={() => project && start({ project })}
      >
        Optimize
      </Button>
      {fitting && project && <ApplyButton project={project} result={fitting} />}
      {fitting && project && canUndo && !isSameDesign(fitting.start, designOf(project)) && (
        <Button
          variant="subtle"
          leftSection={<IconArrowBackUp size={14} />}
          aria-label="Undo the last change"
          onClick={undo}
        >
          Undo
        </Button>
      )}
      <span className="caption">{hint}</span>
    </Group>
  )
}

function Planner(): ReactNode {
  const running = useSearch((search) => search.running)
  const result = useSearch((search) => search.result)
  const error = useSearch((search) => search.error)
  const searched = useSearch((search) => search.input?.project)
  const fitting = usePlannerResult()
  const lastValid = useProjectStore(({ valid }) => valid)
  const sound = useValidProject() !== null
  const inUse = searched && lastValid ? withDesign(searched, designOf(lastValid)) : searched
  const shown = result && inUse && { project: inUse, result, stale: !fitting }
  return (
    <>
      <div className="search-bar">{running ? <Running /> : <Actions fitting={fitting} />}</div>
      <ErrorNote>{error}</ErrorNote>
      {running && searched && <ProgressPanel project={searched} />}
      {shown && (
        <div className="stack" data-stale={shown.stale || undefined}>
          <Headline project={shown.project} result={shown.result} />
        </div>
      )}
      {lastValid?.storage && <CapacityPanel project={lastValid} result={fitting} stale={!sound} />}
      {shown && (
        <div className="stack" data-stale={shown.stale || undefined}>
          <ComparisonPanel {...shown} />
          {shown.result.best.plan.length > 0 && <DetailPanels {...shown} />}
          <ProgressPanel project={shown.project} />
        </div>
      )}
    </>
  )
}

export function OptimizerPage(): ReactNode {
  if (useProject().storage) {
    return (
      <StepLayout preview={<Planner />}>
        <SearchForm />
      </StepLayout>
    )
  }
  return (
    <Page>
      <Panel title="No battery to plan">
        <Text size="sm">
          The optimizer finds when to add battery blocks, and how many. This project has no storage.
        </Text>
        <Group>
          <Button onClick={() => goTo('storage')}>Go to Storage</Button>
        </Group>
      </Panel>
    </Page>
  )
}
