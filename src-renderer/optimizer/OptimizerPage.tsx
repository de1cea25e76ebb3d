import { Button } from '@mantine/core'
import { Results, StepLayout } from '@renderer/components'
import { useProject, useProjectStore, useValidProject } from '@renderer/state/project'
import { formatPeakPower, formatPower } from '@shared/format'
import { designOf, isSameDesign, withDesign } from '@shared/model/plant'
import type { PlannerResult } from '@shared/results/planner'
import { FIGURES } from '@shared/schema/optimizer'
import type { Project } from '@shared/schema/project'
import { standingOf } from '@shared/tables/planner-answer'
import { pvSizeKw } from '@shared/units'
import { IconCheck } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { CapacityPanel } from './CapacityPanel'
import { ComparisonPanel, DetailPanels, Headline, ProgressPanel } from './ResultPanels'
import { NoBattery, SearchBar, UndoButton } from './SearchBar'
import { SearchForm } from './SearchForm'
import { applyDesign, usePlannerResult, useSearch } from './search'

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

function Bar({ fitting }: { fitting: PlannerResult | null }): ReactNode {
  const job = useSearch()
  const project = useValidProject()
  return (
    <SearchBar
      job={job}
      action="Optimize"
      fits={fitting !== null}
      hint={project !== null && !fitting && scopeText(project)}
    >
      {fitting && project && <ApplyButton project={project} result={fitting} />}
      {fitting && project && !isSameDesign(fitting.start, designOf(project)) && <UndoButton />}
    </SearchBar>
  )
}

function Planner(): ReactNode {
  const running = useSearch((search) => search.running)
  const result = useSearch((search) => search.result)
  const searched = useSearch((search) => search.input?.project)
  const fitting = usePlannerResult()
  const lastValid = useProjectStore(({ valid }) => valid)
  const sound = useValidProject() !== null
  const inUse = searched && lastValid ? withDesign(searched, designOf(lastValid)) : searched
  const shown = result && inUse && { project: inUse, result, stale: !fitting }
  return (
    <>
      <Bar fitting={fitting} />
      {running && searched && <ProgressPanel project={searched} />}
      {shown && (
        <Results stale={shown.stale}>
          <Headline project={shown.project} result={shown.result} />
        </Results>
      )}
      {lastValid?.storage && <CapacityPanel project={lastValid} result={fitting} stale={!sound} />}
      {shown && (
        <Results stale={shown.stale}>
          <ComparisonPanel {...shown} />
          {shown.result.best.plan.length > 0 && <DetailPanels {...shown} />}
          <ProgressPanel project={shown.project} />
        </Results>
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
    <NoBattery title="No battery to plan">
      The optimizer finds when to add battery blocks, and how many. This project has no storage.
    </NoBattery>
  )
}
