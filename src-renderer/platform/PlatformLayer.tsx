import { Button, Group, Modal, Text } from '@mantine/core'
import { type ReactElement, useEffect } from 'react'
import { startPlatform } from './commands'
import { type Question, useDocument } from './document-state'
import { UnreadFiles } from './UnreadFiles'

/** Above any dialog that a page has open. */
const QUESTION_LAYER = 300

function QuestionDialog({ title, text, answers, onEscape, answer }: Question): ReactElement {
  const close = (): void => {
    if (onEscape) answer(onEscape)
  }
  return (
    <Modal opened onClose={close} title={title} centered withCloseButton={false} zIndex={QUESTION_LAYER}>
      <Text style={{ overflowWrap: 'anywhere' }}>{text}</Text>
      <Group justify="flex-end" mt="lg" gap="xs">
        {answers.map((label, i) => (
          <Button
            key={label}
            variant={i === 0 ? 'filled' : 'default'}
            data-autofocus={i === 0 || undefined}
            onClick={() => answer(label)}
          >
            {label}
          </Button>
        ))}
      </Group>
    </Modal>
  )
}

/** Starts the menu's commands and autosave, and shows the questions that files raise. */
export function PlatformLayer(): ReactElement {
  const question = useDocument((state) => state.question)
  useEffect(() => void startPlatform(), [])
  return question ? <QuestionDialog {...question} /> : <UnreadFiles />
}
