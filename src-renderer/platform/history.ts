/** Undo and redo, from a key or the menu. A dialog or a search box is no part of the project, and has its own. */
import { redo, undo } from '@renderer/state/project'

const OWN_TEXT = ':is(input, textarea):read-write:not([data-path])'

/** The field that was last typed in, and its text before that. */
let typed: { field: HTMLInputElement; before: string } | undefined

export function watchTyping(): void {
  window.addEventListener('beforeinput', ({ target }) => {
    const field = target as HTMLInputElement
    if (field !== typed?.field) typed = { field, before: field.value }
  })
}

/** The browser keeps one history for all fields. Past the start of this one's, it would edit the project unseen. */
function stepText(step: 'undo' | 'redo'): void {
  if (typed?.field !== document.activeElement) return
  if (step === 'redo' || typed.field.value !== typed.before) document.execCommand(step)
}

export function stepHistory(step: 'undo' | 'redo'): void {
  if (document.querySelector('[aria-modal="true"]') || document.activeElement?.matches(OWN_TEXT)) stepText(step)
  else if (step === 'undo') undo()
  else redo()
}
