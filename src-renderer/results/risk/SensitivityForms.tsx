import { Button } from '@mantine/core'
import { Fault, Section, useFault } from '@renderer/components'
import { Control } from '@renderer/components/form/Control'
import { bind } from '@renderer/components/form/use-input'
import { setValue, useProject } from '@renderer/state/project'
import { axesOf, axisAround, numericInputs, swingsOf } from '@shared/analysis/study-inputs'
import { inputAt } from '@shared/schema/describe'
import type { Project } from '@shared/schema/project'
import { inputText, triedText } from '@shared/tables/study'
import type { ReactNode } from 'react'
import { AddButton, InputSelect, RemoveButton, ValueEntry, without } from './controls'

/** The defaults follow the project until the user takes them over. */
function ModeButton({ path, isOwn, defaults }: { path: string; isOwn: boolean; defaults: unknown }): ReactNode {
  return (
    <Button variant="subtle" size="compact-sm" onClick={() => setValue(path, isOwn ? null : defaults)}>
      {isOwn ? 'Use the defaults' : 'Change'}
    </Button>
  )
}

function SwingEntry({ project, index, side }: { project: Project; index: number; side: 'low' | 'high' }): ReactNode {
  const path = ['study', 'tornado', index, side]
  const input = inputAt(project, path)
  return <div>{input && <Control bound={bind(path, input)} />}</div>
}

export function TornadoForm(): ReactNode {
  const project = useProject()
  const fault = useFault([['study', 'tornado']], true)
  const swings = swingsOf(project)
  const isOwn = project.study.tornado !== null
  const inputs = numericInputs(project).filter(({ value }) => value)
  const unused = inputs.filter(({ path }) => !swings.some((swing) => swing.path === path))
  return (
    <Section
      title="Inputs to vary"
      note="Each is tried lower and higher, by a share of its own value, with all else as it is."
      actions={<ModeButton path="study.tornado" isOwn={isOwn} defaults={swings} />}
    >
      {swings.map(({ path, low, high }, i) => {
        const label = inputs.find((input) => input.path === path)?.label ?? path
        return (
          <div key={path} className="risk-line">
            <span>{label}</span>
            {isOwn ? (
              <>
                <SwingEntry project={project} index={i} side="low" />
                <SwingEntry project={project} index={i} side="high" />
                <RemoveButton
                  label={`Remove ${label}`}
                  onClick={() => setValue('study.tornado', swings.length > 1 ? without(swings, i) : null)}
                />
              </>
            ) : (
              [inputText(low, '%'), `+${inputText(high, '%')}`].map((text) => (
                <span key={text} data-number>
                  {text}
                </span>
              ))
            )}
          </div>
        )
      })}
      <Fault>{fault}</Fault>
      <InputSelect
        key={swings.length}
        label="Add an input"
        inputs={unused}
        value={null}
        onChange={({ path }) => setValue('study.tornado', [...swings, { path }])}
      />
    </Section>
  )
}

function AxisForm({ side, title }: { side: 'rows' | 'columns'; title: string }): ReactNode {
  const project = useProject()
  const fault = useFault([['study', side]], true)
  const axis = axesOf(project)[side]
  const { path, values } = axis
  const isOwn = project.study[side] !== null
  const inputs = numericInputs(project)
  const unit = inputs.find((input) => input.path === path)?.unit ?? ''
  const setValues = (next: number[]): void => setValue(['study', side, 'values'], next)
  return (
    <Section title={title} actions={<ModeButton path={`study.${side}`} isOwn={isOwn} defaults={axis} />}>
      <InputSelect
        label={`Input of the ${side}`}
        inputs={inputs}
        value={path}
        onChange={(input) => setValue(['study', side], axisAround(project, input.path))}
      />
      {isOwn ? (
        <div className="risk-values">
          {[...values.keys()].map((i) => (
            <div key={i}>
              <ValueEntry
                path={['study', side, 'values', i]}
                standsFor={path}
                label={`Value ${i + 1} of the ${side}`}
              />
              {values.length > 1 && (
                <RemoveButton
                  label={`Remove value ${i + 1} of the ${side}`}
                  onClick={() => setValues(without(values, i))}
                />
              )}
            </div>
          ))}
          <AddButton disabled={values.length >= 15} onClick={() => setValues([...values, values[values.length - 1]])}>
            Add a value
          </AddButton>
        </div>
      ) : (
        <p className="caption">{values.map((value) => triedText(project, { path, unit }, value)).join(' · ')}</p>
      )}
      <Fault>{fault}</Fault>
    </Section>
  )
}

export function TwoWayForm(): ReactNode {
  return (
    <>
      <AxisForm side="rows" title="Rows" />
      <AxisForm side="columns" title="Columns" />
    </>
  )
}
