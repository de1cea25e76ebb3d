import { readFileSync } from 'node:fs'

/** The first JavaScript block after a heading of a page under docs/. */
export function documentedCode(page, heading) {
  const text = readFileSync(`docs/${page}`, 'utf8')
  return text.slice(text.indexOf(`# ${heading}\n`)).match(/```js\n(.*?)```/s)[1]
}
