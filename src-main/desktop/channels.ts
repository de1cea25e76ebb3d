export const CHANNELS = {
  invoke: 'sunledger:invoke',
  cancel: 'sunledger:cancel',
  progress: 'sunledger:progress',
  command: 'sunledger:command',
  dropped: 'sunledger:dropped',
} as const
