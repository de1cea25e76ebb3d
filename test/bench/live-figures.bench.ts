import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { startDisplay } from '../../scripts/runtimes'
import { startElectron } from '../e2e/support/shells'
import { median } from './harness'

const WARM_UPS = 8
const RUNS = 21

/** In the page: from the next keystroke to the frame that shows its figures. */
function timeNextEdit() {
  const figures = document.querySelector('[aria-label="Live figures"]')
  window.timing = new Promise((resolve) => {
    let start = 0
    document.addEventListener(
      'input',
      () => {
        start = performance.now()
      },
      { once: true, capture: true },
    )
    const observer = new MutationObserver(() => {
      if (figures.hasAttribute('data-stale')) return
      observer.disconnect()
      requestAnimationFrame(() => resolve(performance.now() - start))
    })
    observer.observe(figures, { attributeFilter: ['data-stale'] })
  })
}

async function editMs({ page, goTo }, step, path, first) {
  await goTo(step)
  const times = []
  for (let run = 1; run <= WARM_UPS + RUNS; run++) {
    await page.locator('[aria-label="Live figures"][aria-busy=false]').waitFor()
    await page.waitForTimeout(250)
    await page.evaluate(timeNextEdit)
    await page.locator(`[data-path="${path}"]`).fill(String(first + run))
    times.push(await page.evaluate(() => window.timing))
  }
  return median(times.slice(WARM_UPS))
}

export default async function liveFigures() {
  const folder = mkdtempSync(join(tmpdir(), 'sunledger-'))
  const display = await startDisplay()
  const app = await startElectron({ folder, env: display.env })
  try {
    await app.menu('new')
    const rows = []
    for (const [what, ...edit] of [
      ['block size', 'storage', 'storage.blockKwh', 300],
      ['PV peak power', 'solar', 'pv.peakKw', 9000],
      ['PV capex', 'costs', 'costs.pv.capexPerKw', 1000],
    ]) {
      rows.push({
        what: `From a keystroke to new figures: ${what}`,
        value: await editMs(app, ...edit),
        unit: 'ms',
        atMost: 100,
      })
    }
    return rows
  } finally {
    await app.stop()
    display.stop()
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  }
}
