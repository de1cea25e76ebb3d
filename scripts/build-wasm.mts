/** `npm run wasm`: compiles the AssemblyScript of src-wasm/ to modules of the engine. */
import { writeFileSync } from 'node:fs'
import asc from 'assemblyscript/asc'
import binaryen from 'assemblyscript/binaryen'
import { MOST_PAGES } from '../src-main/engine/base/kernel.ts'
import { KERNELS, stampOf } from './kernels.mts'

const MEMORY = `--importMemory --noExportMemory --sharedMemory --maximumMemory ${MOST_PAGES}`
const OPTIONS = `--outFile kernel.wasm -O3 --noAssert --runtime stub --enable simd,threads ${MEMORY}`

async function compile(entry: string): Promise<Uint8Array> {
  let compiled: Uint8Array = new Uint8Array()
  const { error, stderr } = await asc.main([entry, ...OPTIONS.split(' ')], {
    writeFile(_, contents) {
      if (typeof contents !== 'string') compiled = contents
    },
  })
  if (error) throw new Error(`${error.message}\n${stderr}`)

  // V8 inlines no WebAssembly before Node 22, and the compiler has no option for it.
  const module = binaryen.readBinary(compiled)
  module.setFeatures(
    binaryen.Features.SIMD128 |
      binaryen.Features.SignExt |
      binaryen.Features.MutableGlobals |
      binaryen.Features.Atomics,
  )
  binaryen.setAlwaysInlineMaxSize(10_000)
  module.runPasses(['inlining-optimizing', 'inlining-optimizing', 'remove-unused-module-elements'])
  return module.emitBinary()
}

for (const kernel of KERNELS) {
  const base64 = Buffer.from(await compile(kernel.sources[0])).toString('base64')
  writeFileSync(
    kernel.built,
    `// Written by \`npm run wasm\` from ${kernel.sources[0]}. Do not edit.
// ${stampOf(kernel, base64)}
export const KERNEL_BASE64: string = \`\n${base64.replace(/.{116}/g, '$&\n')}\`
`,
  )
}
