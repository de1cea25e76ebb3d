import { onTestFinished } from 'vitest'

/** `process.platform` reads as this for as long as the running test lasts. */
export function pretendPlatform(value) {
  const real = Object.getOwnPropertyDescriptor(process, 'platform')
  Object.defineProperty(process, 'platform', { value })
  onTestFinished(() => void Object.defineProperty(process, 'platform', real))
}
