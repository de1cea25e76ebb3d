/** Starts the WebAssembly that `npm run wasm` compiles from src-wasm/. */

export function pagesFor(bytes: number): number {
  return Math.ceil(bytes / 65_536)
}

/** 2 GB, as far as a signed address reaches. */
export const MOST_PAGES = 32_768

/**
 * No other thread sees it. It is `shared` because the growth of any other memory would detach its views, and V8 would
 * then check every typed array of the thread for that.
 */
export function kernelMemory(bytes: number): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: pagesFor(bytes), maximum: MOST_PAGES, shared: true })
}

export function instantiate<Exports>(base64: string, memory: WebAssembly.Memory): Exports {
  const module = new WebAssembly.Module(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)))
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports
}
