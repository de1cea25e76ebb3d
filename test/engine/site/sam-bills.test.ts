/** sam-bills.json holds what scripts/peers/sam_bill.py gave for each of `BILL_CASES`. */
import { expect, test } from 'vitest'
import { simulate } from '../../../src-main/engine/simulate'
import { readUrdb } from '../../../src-main/import/urdb'
import { amountOfKind } from '../../../src-shared/tables/site'
import { BILL_CASES } from '../../support/bill-cases'
import { expectWithin } from '../../support/projects'
import { hasShared } from '../../support/shared-folder'
import { siteWith } from '../../support/sites'
import sam from './sam-bills.json'

for (const [name, { needsShared, loadKw, rate }] of Object.entries(BILL_CASES)) {
  test.skipIf(needsShared && !hasShared)(`the bill without a plant is SAM's: ${name}`, async () => {
    const [market] = readUrdb(JSON.stringify(rate())).tariffs
    const load = { source: { kind: 'profile', series: { values: loadKw() } } }
    const { years, site } = (await simulate(siteWith({ market, load }))).result
    expectWithin(years[0].billWithout, sam[name].total, 1e-6, 'year')
    for (const [month, { without }] of site.months.entries()) {
      for (const kind of ['energy', 'demand']) {
        expect(amountOfKind(site.charges, without, kind), `${kind} in month ${month + 1}`).toBeCloseTo(
          sam[name][kind][month],
          1,
        )
      }
    }
  })
}
