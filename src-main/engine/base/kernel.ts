/** Starts the WebAssembly that `npm run wasm` compiles from src-wasm/. */

export function pagesFor(bytes: number): number {
  return Math.ceil(bytes / 65_536)
}

export function instantiate<Exports>(base64: string, memory: WebAssembly.Memory): Exports {
  const module = new WebAssembly.Module(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)))
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports
}
