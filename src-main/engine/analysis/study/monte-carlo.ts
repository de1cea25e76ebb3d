import { seededRandom } from '@engine/base/random'
import { isShare } from '@shared/schema/cost-items'
import type { Project } from '@shared/schema/project'

export interface Trial {
  project: Project
  yieldByYear: number[]
  windYieldByYear: number[]
  priceLevel: number
  capexLevel: number
  fadeLevel: number
}

export function withCapex(costs: Project['costs'], factor: number): Project['costs'] {
  const { land, pv, wind, battery, pcs, fixed } = costs
  return {
    ...costs,
    land: { ...land, capexPerUnit: land.capexPerUnit * factor },
    pv: { ...pv, capexPerKw: pv.capexPerKw * factor },
    wind: { ...wind, capexPerKw: wind.capexPerKw * factor },
    battery: {
      ...battery,
      capexPerKwh: battery.capexPerKwh * factor,
      capexByYear: battery.capexByYear?.map((capex) => capex * factor) ?? null,
      visitCost: battery.visitCost * factor,
    },
    pcs: { ...pcs, capexPerKw: pcs.capexPerKw * factor },
    fixed: { ...fixed, capex: fixed.capex * factor },
    items: costs.items.map((item) =>
      item.kind === 'capex' && !isShare(item) ? { ...item, amount: item.amount * factor } : item,
    ),
  }
}

/** Each trial has its own stream of random numbers, so it does not matter which worker runs it. */
export function drawTrial(project: Project, trial: number): Trial {
  const { study, costs, market, storage, site } = project
  const { longTermYield, yearlyYield, longTermWind, yearlyWind, price, capex, fade } = study.uncertainty
  const random = seededRandom(study.seed, trial)
  const factor = (deviation: number): number => Math.max(0, 1 + deviation * random.normal())
  const [longTerm, priceLevel, capexLevel, fadeLevel] = [longTermYield, price, capex, fade].map(factor)
  const byYear = (level: number, deviation: number): number[] =>
    Array.from({ length: site.years }, () => level * factor(deviation))
  const unbuilt = {
    ...(!project.pv && { pv: costs.pv }),
    ...(!project.wind && { wind: costs.wind }),
    ...(!storage && { battery: costs.battery, pcs: costs.pcs }),
  }
  return {
    project: {
      ...project,
      // A price of what is not built stays, or the trials could not share one finance model.
      costs: { ...withCapex(costs, capexLevel), ...unbuilt },
      market: { ...market, priceFactor: market.priceFactor * priceLevel },
      storage: storage && { ...storage, fadeFactor: storage.fadeFactor * fadeLevel },
    },
    yieldByYear: byYear(longTerm, yearlyYield),
    // Drawn last, so that adding wind leaves the other draws as they were.
    windYieldByYear: project.wind ? byYear(factor(longTermWind), yearlyWind) : [],
    priceLevel,
    capexLevel,
    fadeLevel,
  }
}
