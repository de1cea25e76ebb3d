import type { Plugin } from 'vite'

/**
 * Vitest reads each imported name through a getter at every use, which slows the engine's hot loops severalfold. This
 * copies the names into constants once. That is sound because no import is circular and no export is reassigned.
 */
export const boundImports: Plugin = {
  name: 'bound-imports',
  enforce: 'post',
  transform: {
    // Code that tests mock keeps its imports as they are.
    filter: { id: /\/(src-shared|src-main\/(engine|import|report)|test\/support)\/.*\.ts$/ },
    handler(code) {
      const bound = code.replace(/^import \{(.+)\} from (".+");$/gm, (_line, list: string, source: string) => {
        const names = list.split(',').map((name) => name.trim().split(' as '))
        const imports = names.map((name) => `${name[0]} as $${name.at(-1)}`)
        const constants = names.map((name) => `${name.at(-1)} = $${name.at(-1)}`)
        return `import { ${imports} } from ${source}; const ${constants};`
      })
      // No line has moved, so the source map holds.
      return { code: bound, map: null }
    },
  },
}
