/** `npm run wasm`: compiles src-wasm/ to a module of the engine. That is committed, so that no bundler needs a plugin. */
import { writeFileSync } from 'node:fs'
import asc from 'assemblyscript/asc'
import binaryen from 'assemblyscript/binaryen'
import { KERNEL_FILE, kernelStamp } from './kernel-stamp.mts'

const OPTIONS = '-O3 --noAssert --runtime stub --enable simd --importMemory --noExportMemory'

let compiled: Uint8Array = new Uint8Array()
const { error, stderr } = await asc.main(['src-wasm/simplex.ts', '--outFile', 'kernel.wasm', ...OPTIONS.split(' ')], {
  writeFile(_, contents) {
    if (typeof contents !== 'string') compiled = contents
  },
})
if (error) throw new Error(`${error.message}\n${stderr}`)

// V8 inlines no WebAssembly before Node 22, and the compiler has no option for it.
const module = binaryen.readBinary(compiled)
module.setFeatures(binaryen.Features.SIMD128 | binaryen.Features.SignExt | binaryen.Features.MutableGlobals)
binaryen.setAlwaysInlineMaxSize(10_000)
module.runPasses(['inlining-optimizing', 'inlining-optimizing', 'remove-unused-module-elements'])

const base64 = Buffer.from(module.emitBinary()).toString('base64')
writeFileSync(
  KERNEL_FILE,
  `// Written by \`npm run wasm\` from src-wasm/. Do not edit.
// ${kernelStamp(base64)}
export const KERNEL_BASE64: string = \`\n${base64.replace(/.{116}/g, '$&\n')}\`
`,
)
