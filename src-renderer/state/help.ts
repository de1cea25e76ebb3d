import { create } from 'zustand'

/** The help of the input that has the focus, which the foot of the window shows. */
export const useFocusHelp = create<{ help: { label: string; text: string } | null }>(() => ({ help: null }))

/** Handlers for an element that holds one input. */
export function helpOnFocus(label: string, text: string): { onFocus: () => void; onBlur: () => void } {
  return {
    onFocus: () => useFocusHelp.setState({ help: { label, text } }),
    onBlur: () => useFocusHelp.setState({ help: null }),
  }
}
