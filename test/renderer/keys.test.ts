import { commandOf } from '@renderer/platform/keys'
import { expect, test } from 'vitest'

test.each([
  ['US', 'z', 'KeyZ', 'undo'],
  ['US, with Caps Lock', 'Y', 'KeyY', 'redo'],
  ['Russian', 'я', 'KeyZ', 'undo'],
  ['Russian', 'ы', 'KeyS', 'save'],
  ['Hebrew', 'ט', 'KeyY', 'redo'],
  ['Hebrew', 'ם', 'KeyO', 'open'],
  ['Greek', 'ε', 'KeyE', 'export'],
  ['Korean, while composing', 'Process', 'KeyZ', 'undo'],
  ['German', 'z', 'KeyY', 'undo'],
  ['French', 'w', 'KeyZ', undefined],
  ['Dvorak', ';', 'KeyZ', undefined],
  ['Bépo', 'à', 'KeyZ', undefined],
])('%s: Ctrl and %s, on %s, is %s', (_layout, key, code, command) => {
  expect(commandOf({ key, code, ctrlKey: true }, false)).toBe(command)
})

test('macOS takes ⌘ and leaves Ctrl to the text, and AltGr types a letter', () => {
  const stroke = { key: 'Я', code: 'KeyZ', shiftKey: true }
  expect(commandOf({ ...stroke, metaKey: true }, true)).toBe('redo')
  expect(commandOf({ ...stroke, ctrlKey: true }, true)).toBeUndefined()
  expect(commandOf({ ...stroke, ctrlKey: true, altKey: true }, false)).toBeUndefined()
})
