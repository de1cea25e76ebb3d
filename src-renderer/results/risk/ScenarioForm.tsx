import { Button, Group, Switch } from '@mantine/core'
import { notifications } from '@mantine/notifications'
import { Fault, Field, Section, useFault } from '@renderer/components'
import { setValue, updateProject, useProject } from '@renderer/state/project'
import { studyInputs, withChanges } from '@shared/analysis/study-inputs'
import { BATTERY_OFF, isBatteryOff, withoutBattery } from '@shared/analysis/without-battery'
import { toFailure } from '@shared/errors'
import { generates } from '@shared/model/wind'
import type { Scenario } from '@shared/schema/study'
import type { ReactNode } from 'react'
import { AddButton, InputSelect, RemoveButton, ValueEntry, without } from './controls'

function makeBaseCase({ changes }: Scenario): void {
  try {
    updateProject((project) => withChanges(project, changes))
  } catch (error) {
    notifications.show({ color: 'red', title: 'The scenario was not applied', message: toFailure(error).message })
  }
}

function ScenarioCard({ index }: { index: number }): ReactNode {
  const project = useProject()
  const { scenarios } = project.study
  const scenario = scenarios[index]
  const { name, changes } = scenario
  const at = ['study', 'scenarios', index]
  const fault = useFault([[...at, 'changes']], true)
  const hasNoBattery = changes.some(isBatteryOff)
  const inputs = studyInputs(project)
  const offered = hasNoBattery ? studyInputs(withoutBattery(project)) : inputs
  const switchBattery = (isOff: boolean): void =>
    setValue([...at, 'changes'], isOff ? [...changes, BATTERY_OFF] : changes.filter((change) => !isBatteryOff(change)))
  return (
    <fieldset className="item-card" aria-label={name}>
      <Field path={[...at, 'name']} />
      {(hasNoBattery || (generates(project) && project.storage)) && (
        <Switch
          my={6}
          label="Without the battery"
          checked={hasNoBattery}
          onChange={({ target }) => switchBattery(target.checked)}
        />
      )}
      {changes.map(({ path, value }, i) => {
        if (isBatteryOff({ path, value })) return null
        const label = inputs.find((input) => input.path === path)?.label
        return (
          <div key={path} className="risk-line" data-change>
            <span>{label ?? path}</span>
            {label ? (
              <ValueEntry path={[...at, 'changes', i, 'value']} standsFor={path} label={label} />
            ) : (
              <span className="caption">{JSON.stringify(value).slice(0, 60)}</span>
            )}
            <RemoveButton
              label={`Remove ${label ?? path}`}
              onClick={() => setValue([...at, 'changes'], without(changes, i))}
            />
          </div>
        )
      })}
      <Fault>{fault}</Fault>
      <InputSelect
        key={changes.length}
        label="Change an input"
        inputs={offered.filter((input) => !changes.some(({ path }) => path === input.path))}
        value={null}
        onChange={({ path, value }) => setValue([...at, 'changes'], [...changes, { path, value }])}
      />
      <Group gap="xs" mt={6} justify="flex-end">
        <Button
          variant="subtle"
          size="compact-sm"
          disabled={changes.length === 0}
          onClick={() => makeBaseCase(scenario)}
        >
          Make it the base case
        </Button>
        <Button
          variant="subtle"
          color="gray"
          size="compact-sm"
          onClick={() => setValue('study.scenarios', without(scenarios, index))}
        >
          Remove
        </Button>
      </Group>
    </fieldset>
  )
}

export function ScenarioForm(): ReactNode {
  const { scenarios } = useProject().study
  const add = (): void => setValue('study.scenarios', [...scenarios, { name: `Scenario ${scenarios.length + 1}` }])
  return (
    <Section
      title="Scenarios"
      note="A scenario keeps only what it changes, so it follows the base case in all else. It is saved with the project."
      actions={
        <AddButton disabled={scenarios.length >= 20} onClick={add}>
          Add a scenario
        </AddButton>
      }
    >
      {[...scenarios.keys()].map((index) => (
        <ScenarioCard key={index} index={index} />
      ))}
    </Section>
  )
}
