/** Mantine's components in the look of tokens.css. */
import { type CSSVariablesResolver, createTheme } from '@mantine/core'

const compact = { defaultProps: { size: 'xs' } }
const INPUTS = ['Input', 'InputWrapper', 'TextInput', 'NumberInput', 'Textarea', 'NativeSelect', 'Select']
const COMPACT = [...INPUTS, 'Autocomplete', 'MultiSelect', 'TagsInput', 'Button', 'Checkbox', 'Radio', 'Chip']

export const theme = createTheme({
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  fontSizes: { xs: '12px', sm: '13px', md: '13px', lg: '15px', xl: '18px' },
  lineHeights: { md: '1.45' },
  defaultRadius: 'sm',
  cursorType: 'pointer',
  respectReducedMotion: true,
  primaryColor: 'brand',
  primaryShade: 7,
  colors: {
    brand: [
      '#e8f5f6',
      '#d2eaec',
      '#a6d8dc',
      '#79cbd1',
      '#5cc7ce',
      '#2fa5ae',
      '#128690',
      '#0b6e75',
      '#095a60',
      '#07474c',
    ],
    dark: [
      '#e2e7ed',
      '#c0c9d3',
      '#9ba7b5',
      '#6f7c8b',
      '#2f3742',
      '#252c35',
      '#1e242c',
      '#191e25',
      '#13171d',
      '#11151a',
    ],
  },
  components: {
    ...Object.fromEntries(COMPACT.map((name) => [name, compact])),
    ActionIcon: { defaultProps: { variant: 'subtle', color: 'gray', size: 24 } },
    SegmentedControl: { defaultProps: { size: 'xs', withItemsBorders: false, transitionDuration: 0 } },
    Switch: { defaultProps: { withThumbIndicator: false } },
    Modal: {
      defaultProps: {
        centered: true,
        overlayProps: { backgroundOpacity: 0.4 },
        closeButtonProps: { 'aria-label': 'Close' },
      },
      styles: { title: { fontWeight: 650 } },
    },
    Notification: {
      defaultProps: { withBorder: true, closeButtonProps: { 'aria-label': 'Dismiss' } },
      styles: { description: { color: 'var(--ink)' } },
    },
    Tooltip: {
      defaultProps: {
        multiline: true,
        maw: 340,
        fz: 'xs',
        openDelay: 250,
        events: { hover: true, focus: true, touch: false },
      },
    },
  },
})

/** Mantine's own greys, reds and yellows are too faint for text. */
const TOKENS = {
  '--mantine-color-text': 'var(--ink)',
  '--mantine-color-dimmed': 'var(--muted)',
  '--mantine-color-placeholder': 'var(--muted)',
  '--mantine-color-anchor': 'var(--accent)',
  '--mantine-color-error': 'var(--danger)',
  '--mantine-color-default-border': 'var(--line)',
  '--mantine-color-brand-light': 'var(--accent-soft)',
  '--mantine-color-brand-light-color': 'var(--accent)',
  '--mantine-color-gray-light-color': 'var(--muted)',
  '--mantine-color-red-filled': '#b42318',
  '--mantine-color-red-text': 'var(--danger)',
  '--mantine-color-red-light': 'var(--danger-soft)',
  '--mantine-color-red-light-color': 'var(--danger)',
  '--mantine-color-yellow-text': 'var(--warning)',
  '--mantine-color-yellow-light': 'var(--warning-soft)',
  '--mantine-color-yellow-light-color': 'var(--warning)',
}

export const cssVariables: CSSVariablesResolver = () => ({ variables: {}, light: TOKENS, dark: TOKENS })
