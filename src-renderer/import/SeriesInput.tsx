import { ActionIcon, Button, FileButton } from '@mantine/core'
import { Row } from '@renderer/components/form/Row'
import { useBound, useFault, type Wording } from '@renderer/components/form/use-input'
import { Warnings } from '@renderer/components/layout/Panel'
import { base64Of } from '@renderer/platform/file-content'
import { setValue, useValue } from '@renderer/state/project'
import type { Path } from '@shared/errors'
import { stepOf } from '@shared/files/series-steps'
import { currencyWarnings, type FileKind } from '@shared/files/series-units'
import { pathText, toPath, withValueAt } from '@shared/paths'
import { narrow } from '@shared/schema/describe'
import { type EmbeddedSeries, type FileReference, fileKindOf, isFileReference } from '@shared/schema/series'
import type { EmbeddedWind } from '@shared/schema/weather'
import { IconFileAlert, IconFileCheck, IconUpload, IconX } from '@tabler/icons-react'
import { type DragEvent, type ReactNode, useMemo, useRef, useState } from 'react'
import { withFileSize } from './FileSizeQuestion'
import { type Answers, type ChosenFile, ImportDialog } from './ImportDialog'
import { KIND_VIEWS } from './kinds'
import './import.css'

type Embedded = EmbeddedSeries | EmbeddedWind

interface Props extends Wording {
  path: string | Path
}

function Summary({ kind, data }: { kind: FileKind; data: Embedded }): ReactNode {
  const currency = useValue<string>('finance.currency')
  const values = 'values' in data ? data.values : ((kind === 'wind' ? data.windSpeed : data.ghi) ?? [])
  const step = stepOf(data)
  const sum = (useMemo(() => values.reduce((total, value) => total + value, 0), [values]) * step) / 60
  const hours = (values.length * step) / 60
  const years = Math.max(1, Math.round(hours / 8766))
  const [label, text] = KIND_VIEWS[kind].headline
  // A file that runs past its whole years is scaled to one.
  const isWhole = hours >= years * 8760 && hours <= years * 8766 + 18
  const yearlySum = isWhole ? sum / years : (sum * 8760) / hours
  const { name = 'Values in the project', format, column } = data.origin ?? {}
  const span = years > 1 && (data.year === undefined ? `${years} years in turn` : `${data.year} of ${years} years`)
  return (
    <>
      <strong title={name}>{name}</strong>
      <span className="caption">
        {[format, column, span, step < 60 && `${step}-minute steps`].filter(Boolean).join(' · ')}
      </span>
      <span className="caption">
        {label}
        {years > 1 && ', all years'}: {text(yearlySum, sum / hours, currency)}
      </span>
    </>
  )
}

/** A series or weather in the project: a box that takes files, shows what it holds, and opens the preview. */
export function SeriesInput({ path, ...wording }: Props): ReactNode {
  const bound = useBound(path, wording)
  const value = useValue<Embedded | FileReference | null | undefined>(path)
  const currency = useValue<string>('finance.currency')
  const money = useValue<Answers['money']>('market.money')
  const direction = useValue<string | undefined>([...toPath(path).slice(0, -1), 'direction'])
  const fault = useFault(bound ? [bound.path] : [], true)
  const [files, setFiles] = useState<ChosenFile[] | null>(null)
  const [readFault, setReadFault] = useState<string>()
  const [isOver, setOver] = useState(false)
  const forgetChoice = useRef<() => void>(null)
  const kind = bound && fileKindOf(narrow(bound.spec, value))
  if (!bound || !kind) return null

  const isMarket = pathText(bound.path) === 'market.series'
  const { label, help, nullable } = bound.spec
  const { file: unread, ...firstOptions } = isFileReference(value) ? value : { file: undefined }
  const data =
    value && !isFileReference(value) && ['values', 'ghi', 'windSpeed'].some((key) => key in value) ? value : undefined

  async function choose(chosen: File[]): Promise<void> {
    forgetChoice.current?.()
    if (chosen.length === 0) return
    setReadFault(undefined)
    const byName = [...chosen].sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
    try {
      setFiles(await Promise.all(byName.map(async (file) => ({ name: file.name, base64: await base64Of(file) }))))
    } catch (error) {
      setReadFault((error as Error).message)
    }
  }

  function drag(event: DragEvent, over: boolean): void {
    if (!event.dataTransfer.types.includes('Files')) return
    event.preventDefault()
    setOver(over)
    if (event.type === 'drop') void choose([...event.dataTransfer.files])
  }

  function accept(imported: Embedded, answers: Answers): void {
    setFiles(null)
    setValue(path, imported, {
      also: (project) => {
        const { money, stepMinutes = project.site.stepMinutes } = answers
        const stepped = withValueAt(project, ['site', 'stepMinutes'], stepMinutes)
        if (answers.peakKw) return withFileSize(stepped, answers.peakKw)
        return isMarket ? withValueAt(stepped, ['market', 'money'], money) : stepped
      },
    })
  }

  const Icon = data ? IconFileCheck : unread ? IconFileAlert : IconUpload
  const action = data ? 'Replace…' : unread ? 'Locate…' : 'Choose…'
  return (
    <>
      <Row label={label} help={help} stacked fault={readFault ?? (data ? fault : undefined)}>
        {({ id, ...props }) => (
          <>
            <fieldset
              id={id}
              aria-label={label}
              className="drop-zone"
              data-state={data ? 'filled' : unread || fault ? 'needed' : 'empty'}
              data-over={isOver || undefined}
              onDragOver={(event) => drag(event, true)}
              onDragLeave={(event) => drag(event, false)}
              onDrop={(event) => drag(event, false)}
            >
              <Icon size={22} stroke={1.5} />
              <div className="drop-text">
                {data ? (
                  <Summary kind={kind} data={data} />
                ) : (
                  <>
                    <strong title={unread}>{unread ?? 'Drop a file here'}</strong>
                    <span className="caption">
                      {unread
                        ? 'The project names this file, but it has not been read. Drop it here.'
                        : `${KIND_VIEWS[kind].formats}. Several files are joined.`}
                    </span>
                  </>
                )}
              </div>
              <FileButton
                multiple
                resetRef={forgetChoice}
                onChange={choose}
                inputProps={{ 'aria-label': `${label} file` }}
              >
                {(button) => (
                  <Button {...button} {...props} variant={data ? 'default' : 'filled'}>
                    {action}
                  </Button>
                )}
              </FileButton>
              {nullable && value && (
                <ActionIcon aria-label={`Remove ${label}`} onClick={() => setValue(path, null)}>
                  <IconX size={15} />
                </ActionIcon>
              )}
            </fieldset>
            <Warnings
              warnings={[...currencyWarnings(data?.origin?.unit, currency), ...(data?.origin?.warnings ?? [])]}
            />
          </>
        )}
      </Row>
      {files && (
        <ImportDialog
          kind={kind}
          label={label}
          files={files}
          firstOptions={firstOptions}
          // What was said of one file's money does not hold for the next.
          firstMoney={isMarket ? (unread ? money : null) : undefined}
          direction={direction}
          onAccept={accept}
          onClose={() => setFiles(null)}
        />
      )}
    </>
  )
}
