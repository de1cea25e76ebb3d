/** `wearCostPerKwh: "auto"`: the wear cost of each year that gives a design its highest NPV, and holds its guarantee. */

import { isTolled } from '@engine/operation/market/signals'
import type { Plant } from '@engine/plant/run'
import { fadeLawOf } from '@engine/plant/storage/ageing'
import { adjustedHealth, type FadeLaw } from '@engine/plant/storage/fade-law'
import { blockMonths } from '@engine/plant/storage/table-ageing'
import type { Calendar } from '@engine/time/calendar'
import { batteryPowerKw, type Design } from '@shared/model/plant'
import { healthTableOf } from '@shared/schema/ageing'
import { pricesOwnWear } from '@shared/schema/dispatch'
import { guaranteeByYear } from '@shared/schema/optimizer'
import type { Storage } from '@shared/schema/storage'
import type { Bench, Prices } from './bench'
import { bestConstant, bestPrices, constant, type Problem, ROUNDS } from './best-prices'
import { fullPrices, livePrices, uncorrectedPrices } from './checked-prices'
import { LifeModel } from './life-model'
import { type Response, responseOf, type Size } from './response'
import { Trials } from './trials'

/**
 * `full` tries its prices on the true simulation, against constant ones too. `live` corrects the model by a life or two.
 * `search` trusts the model, shares its samples among like designs, and leaves a guarantee to the plan. `flat` is a
 * search's best constant, for lives that do not age.
 */
export type Effort = 'full' | 'live' | 'search' | 'flat'

/** In a search, designs share the samples of the nearest power of this in size. */
const SIZE_STEP = 1.3

export class WearPricer {
  /** The NPV that the last design gave up to hold its guarantee. */
  guaranteeCost = 0
  private readonly responses = new Map<string, Response>()

  constructor(
    private readonly storage: Storage,
    private readonly law: FadeLaw,
    private readonly calendar: Calendar,
    readonly effort: Effort,
  ) {}

  /** The most usable energy that a plan has at one cycle a day. */
  private mostKwh({ plan }: Design): number {
    const { storage, calendar } = this
    const table = healthTableOf(storage.ageing)
    const blocks = plan.map(({ month }) => blockMonths(storage, table, calendar, month))
    const kwhIn = (month: number): number =>
      plan.reduce((sum, install, i) => sum + install.blocks * (blocks[i][month]?.firstDayKwh ?? 0), 0)
    return Math.max(0, ...plan.map(({ month }) => kwhIn(month)))
  }

  private responseFor(bench: Bench, size: Size, effort: Effort): Response {
    const detail = effort !== 'full' && bench.project.reserves.length > 0 ? 'sparse' : 'full'
    if (effort === 'full' || effort === 'live') return responseOf(bench, this.storage, this.law, size, detail)
    const rounded = (x: number): number => SIZE_STEP ** Math.round(Math.log(x) / Math.log(SIZE_STEP))
    const near = { mostKwh: rounded(size.mostKwh), pvScale: rounded(size.pvScale), powerKw: rounded(size.powerKw) }
    const key = Object.values(near).join()
    const response = this.responses.get(key) ?? responseOf(bench, this.storage, this.law, near, detail)
    this.responses.set(key, response)
    return response
  }

  /** It uses the bench's run, which holds no design's life afterwards. */
  price(bench: Bench, design: Design, effort = this.effort): Prices {
    const { project } = bench
    const steered = Array.from({ length: project.site.years }, (_, year) => !isTolled(project, year))
    const size = { mostKwh: this.mostKwh(design), pvScale: design.pvScale, powerKw: batteryPowerKw(project, design) }
    this.guaranteeCost = 0
    if (size.mostKwh === 0 || size.powerKw === 0 || !steered.includes(true)) return steered.map(() => 0)
    const problemOf = (response: Response): Problem => ({
      model: new LifeModel(project, this.storage, this.law, design, response),
      steered,
      floorKwh: null,
    })
    const floorKwh = guaranteeByYear(project)
    if (effort === 'live' && bench.canProbe && floorKwh.every((kwh) => kwh === 0)) {
      const prices = uncorrectedPrices(problemOf(responseOf(bench, this.storage, this.law, size, 'rough')))
      if (prices) return prices
    }
    const free = problemOf(this.responseFor(bench, size, effort))
    if (effort === 'flat') return constant(free, bestConstant(free))
    if (effort === 'search') return bestPrices(free, ROUNDS.search)
    const healthAt = adjustedHealth(this.law, this.storage.fadeFactor)
    const trials = new Trials(bench, design, ({ calendar, cycling }) => healthAt(calendar, cycling), effort === 'live')
    if (effort === 'live') return livePrices(free, floorKwh, trials, bench.canProbe)
    const { prices, npv } = fullPrices(free, floorKwh, trials)
    this.guaranteeCost = Math.max(...trials.all.map((trial) => trial.npv)) - npv
    return prices
  }
}

/** `null` where the wear cost is given, or where fade does not depend on use. */
export function wearPricerOf(plant: Plant, effort: Effort): WearPricer | null {
  const { project, calendar } = plant
  const law = pricesOwnWear(project) ? fadeLawOf(plant) : null
  return law && project.storage && new WearPricer(project.storage, law, calendar, effort)
}
