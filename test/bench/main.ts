/** `npm run bench [-- name ...]` */
import { readdirSync } from 'node:fs'
import { cpus } from 'node:os'

function line({ what, value, unit = '', atLeast, atMost }) {
  const target = atLeast !== undefined ? `at least ${atLeast}` : atMost !== undefined ? `at most ${atMost}` : ''
  const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity)
  const shown = value.toLocaleString('en-US', { maximumSignificantDigits: Math.abs(value) < 1000 ? 3 : 9 })
  return `| ${what} | ${shown} ${unit} | ${target}${met ? '' : ' (missed)'} |`
}

async function main() {
  const all = readdirSync('test/bench').flatMap((file) => file.match(/^(.*)\.bench\.ts$/)?.[1] ?? [])
  const chosen = process.argv.slice(2)
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`)
  for (const name of chosen.length > 0 ? chosen : all) {
    const { default: measure } = await import(`./${name}.bench.ts`)
    console.log(
      `\n## ${name}\n\n| What | Measured | Target |\n|---|---|---|\n${(await measure()).map(line).join('\n')}`,
    )
  }
}

main()
