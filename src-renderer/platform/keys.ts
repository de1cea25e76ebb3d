import type { Command } from '@shared/api/desktop'

type Keystroke = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>

/** A browser keeps Ctrl+N and Ctrl+W for itself; in the app the menu has them. */
const KEYS: Record<string, Command['name']> = {
  o: 'open',
  s: 'save',
  'shift+s': 'saveAs',
  e: 'export',
  z: 'undo',
  y: 'redo',
  'shift+z': 'redo',
}

/** A Latin layout may put its letters anywhere. On any other, a shortcut is where a US keyboard has it. */
function letterOf({ key, code }: Keystroke): string {
  return (/^[\p{Script=Latin} -~]$/u.test(key) ? key : code.replace(/^Key/, '')).toLowerCase()
}

export function commandOf(stroke: Keystroke, onMac: boolean): Command['name'] | undefined {
  if (!(onMac ? stroke.metaKey : stroke.ctrlKey) || stroke.altKey) return undefined
  return KEYS[`${stroke.shiftKey ? 'shift+' : ''}${letterOf(stroke)}`]
}
