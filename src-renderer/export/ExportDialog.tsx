import { Button, Group, Modal, Radio, Stack, TextInput } from '@mantine/core'
import { ErrorNote, JobProgress, Warnings } from '@renderer/components/layout/Panel'
import { usePlannerResult } from '@renderer/optimizer/search'
import { call } from '@renderer/platform/call'
import { saveExport, savePdf } from '@renderer/platform/documents'
import { currentCouplings } from '@renderer/results/overview/couplings'
import { currentComparison } from '@renderer/results/revenue/comparison'
import { currentStudy } from '@renderer/results/risk/studies'
import { useMixResult } from '@renderer/sizing/mixes'
import { useSizingResult } from '@renderer/sizing/sizing'
import { useProject, useValidProject } from '@renderer/state/project'
import type { CallOptions, Progress } from '@shared/api/method'
import type { WorkbookRequest } from '@shared/api/report'
import { InputError, toFailure, toOutcome } from '@shared/errors'
import { stepAdjective } from '@shared/files/series-steps'
import { checkStepYears, parseYearRanges } from '@shared/files/year-ranges'
import { startsInJanuary, yearName } from '@shared/model/years'
import type { Site } from '@shared/schema/site'
import { placeholderParagraphs } from '@shared/tables/placeholders'
import { type ReactNode, useEffect, useState } from 'react'

const KINDS = {
  workbook: {
    label: 'Excel workbook',
    description: 'The memo, and a finance model that recalculates.',
    action: 'Save workbook',
  },
  pdf: { label: 'PDF summary', description: 'A short memo for an investment committee.', action: 'Save PDF' },
  csv: { label: 'Hourly data as CSV', description: 'Every flow in every hour.', action: 'Save CSV' },
  steps: { label: 'Time steps as CSV', description: 'Every flow in every step.', action: 'Save CSV' },
}
type Kind = keyof typeof KINDS

interface Years {
  hourly: string
  steps: string
  average: string
}

function span(text: string, site: Site): [number, number] {
  const years = parseYearRanges(text, site)
  const [first, last] = [years[0], years[years.length - 1]]
  if (last - first + 1 !== years.length) throw new InputError('Give one year, or one range of years.')
  return [first, last]
}

function stepYearsOf(text: string, site: Site): number[] {
  const years = parseYearRanges(text, site)
  checkStepYears(years, site)
  return years
}

function faultOf(read: () => unknown): string | undefined {
  try {
    read()
    return undefined
  } catch (error) {
    return toFailure(error).message
  }
}

/** Resolves to whether a file was saved. */
async function exportAs(kind: Kind, request: WorkbookRequest, years: Years, options: CallOptions): Promise<boolean> {
  const { project, planner, study } = request
  const { name, site } = project
  if (kind === 'pdf')
    return savePdf(`${name}.pdf`, (await call('summaryPage', { project, planner, study }, options)).html)
  if (kind === 'steps') {
    const file = await call('exportSteps', { project, years: stepYearsOf(years.steps, site) }, options)
    return saveExport(`${name} ${stepAdjective(site.stepMinutes)}.csv`, file)
  }
  const hourlyYears = parseYearRanges(years.hourly, site)
  if (kind === 'csv')
    return saveExport(`${name} hourly.csv`, await call('exportHourly', { project, years: hourlyYears }, options))
  const chosen = { hourlyYears, stepYears: stepYearsOf(years.steps, site), averageYears: span(years.average, site) }
  return saveExport(`${name}.xlsx`, await call('exportWorkbook', { ...request, ...chosen }, options))
}

export function ExportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { site } = useProject()
  const project = useValidProject()
  const planner = usePlannerResult() ?? undefined
  const sizing = useSizingResult() ?? undefined
  const mixes = useMixResult() ?? undefined
  const study = currentStudy(project) ?? undefined
  const dispatches = currentComparison(project) ?? undefined
  const couplings = currentCouplings(project) ?? undefined
  const [kind, setKind] = useState<Kind>('workbook')
  const [years, setYears] = useState<Years>({
    hourly: String(site.startYear),
    steps: String(site.startYear),
    average: 'all',
  })
  const [job, setJob] = useState<AbortController | null>(null)
  const [progress, setProgress] = useState<Progress | null>(null)
  const [error, setError] = useState<string | null>(null)
  useEffect(() => () => job?.abort(), [job])

  const isSubHourly = site.stepMinutes < 60
  const hasHours = kind === 'workbook' || kind === 'csv'
  const hasSteps = isSubHourly && (kind === 'workbook' || kind === 'steps')
  const hourlyFault = hasHours ? faultOf(() => parseYearRanges(years.hourly, site)) : undefined
  const stepsFault = hasSteps ? faultOf(() => stepYearsOf(years.steps, site)) : undefined
  const averageFault = kind === 'workbook' ? faultOf(() => span(years.average, site)) : undefined
  const extras = [
    planner && "the optimizer's result",
    kind === 'workbook' && sizing && 'the map of sizes',
    kind === 'workbook' && mixes && 'the mixes of wind and PV',
    study && 'the risk studies that were run',
    kind === 'workbook' && dispatches && 'the dispatch comparison',
    kind === 'workbook' && couplings && 'AC against DC coupling',
  ].filter((text) => typeof text === 'string')

  async function save(): Promise<void> {
    if (!project) return
    const own = new AbortController()
    setJob(own)
    setError(null)
    const outcome = await toOutcome(() =>
      exportAs(kind, { project, planner, sizing, mixes, study, dispatches, couplings }, years, {
        signal: own.signal,
        onProgress: setProgress,
      }),
    )
    setJob(null)
    if (outcome.ok && outcome.value) onClose()
    if (!outcome.ok && outcome.failure.kind !== 'cancelled') setError(outcome.failure.message)
  }

  const yearsInput = (key: keyof Years, label: string, description: string, fault?: string): ReactNode => (
    <TextInput
      label={label}
      description={description}
      error={fault}
      value={years[key]}
      onChange={({ target }) => setYears({ ...years, [key]: target.value })}
    />
  )
  const { startYear } = site
  const whole = startsInJanuary(site) ? '' : ` ${startYear} stands for ${yearName(site, 0)}.`
  const yearsHelp = `Years such as ${startYear}, ${startYear + 5}-${startYear + 7}; "all" or "none".${whole}`
  return (
    <Modal opened onClose={onClose} title="Export" closeButtonProps={{ 'aria-label': 'Close' }}>
      <Stack gap="sm">
        <Radio.Group aria-label="What to export" value={kind} onChange={(next) => setKind(next as Kind)}>
          <Stack gap="xs">
            {Object.entries(KINDS)
              .filter(([value]) => isSubHourly || value !== 'steps')
              .map(([value, { label, description }]) => (
                <Radio key={value} value={value} label={label} description={description} />
              ))}
          </Stack>
        </Radio.Group>
        {hasHours && yearsInput('hourly', 'Hourly data for', yearsHelp, hourlyFault)}
        {hasSteps && yearsInput('steps', `${stepAdjective(site.stepMinutes)} data for`, yearsHelp, stepsFault)}
        {kind === 'workbook' &&
          yearsInput('average', 'Month-by-hour averages over', 'One year, one range, or "all".', averageFault)}
        {(kind === 'workbook' || kind === 'pdf') && (
          <span className="caption">
            {extras.length > 0
              ? `Includes ${new Intl.ListFormat('en-GB').format(extras)}.`
              : 'Run the sizing, the optimizer or a risk study first to include its result.'}
          </span>
        )}
        {project && <Warnings warnings={placeholderParagraphs(project)} />}
        <ErrorNote>{project ? error : 'Correct the inputs first.'}</ErrorNote>
        {job ? (
          <JobProgress fraction={progress?.fraction ?? 0} message="Writing" onCancel={() => job.abort()} />
        ) : (
          <Group justify="flex-end">
            <Button
              data-autofocus
              disabled={!project || Boolean(hourlyFault ?? stepsFault ?? averageFault)}
              onClick={save}
            >
              {KINDS[kind].action}
            </Button>
          </Group>
        )}
      </Stack>
    </Modal>
  )
}
