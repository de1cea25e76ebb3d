/**
 * A plan's life in microseconds, a year at a step: revenue and draw from the response, fade by the true law, and money
 * by the true finance. An install retires at the very moment that it crosses its floor, so that value is smooth in wear.
 */

import { arraysFor } from '@engine/base/arrays'
import { figureOf, type Operated } from '@engine/finance/appraise'
import { type Run, TOTAL_NAMES, type Wear } from '@engine/plant/run'
import { adjustedHealth, type FadeLaw } from '@engine/plant/storage/fade-law'
import { atYear, batteryPowerKw, type Design, ratedKwh } from '@shared/model/plant'
import type { Project } from '@shared/schema/project'
import type { Storage } from '@shared/schema/storage'
import { marketIndex, type Prices } from './bench'
import type { Response } from './response'

/** Months of one year in which nothing is installed. */
interface Span {
  year: number
  from: number
  to: number
  /** For each install so far: the wear that a simulation showed, over the wear modelled. */
  bias: Wear[]
}

export interface ModelledLife {
  /** The NPV, but for a constant. */
  value: number
  /** Of any install, at its end. */
  leastHealth: number
  /** By year. */
  meanKwh: number[]
  leastRatedKwh: number[]
}

interface Options {
  /** Cycles that wear the cells in this year and earn nothing. */
  extra?: { year: number; cycles: number }
  /** Asks for `leastRatedKwh`. */
  rated?: boolean
  /** A simulation at the same prices, whose wear the model is to match from now on. */
  seen?: Run
}

const UNBIASED: Wear = { calendar: 1, cycling: 1 }

function ratio(seen: number, modelled: number): number {
  return modelled > 0 ? Math.min(5, Math.max(0.2, seen / modelled)) : 1
}

export class LifeModel {
  /** By year: what a unit of net revenue, without the market's escalation, adds to the NPV. */
  readonly weights: number[]
  private readonly spans: Span[]
  private readonly built: Operated
  private readonly healthAt: (calendar: number, cycling: number) => number
  private readonly upkeeps = new Map<string, number>()

  constructor(
    private readonly project: Project,
    readonly storage: Storage,
    private readonly law: FadeLaw,
    readonly design: Design,
    readonly response: Response,
  ) {
    const { years } = project.site
    const totals = arraysFor(TOTAL_NAMES, years)
    this.built = { ...design, powerKw: batteryPowerKw(project, design), totals }
    this.healthAt = adjustedHealth(law, storage.fadeFactor)
    const npv = (): number => figureOf(project, this.built, 'npv') ?? 0
    const without = npv()
    const amount = 1 + Math.abs(without)
    this.weights = Array.from({ length: years }, (_, year) => {
      totals.netRevenue[year] = amount * marketIndex(project, year)
      const weight = (npv() - without) / amount
      totals.netRevenue[year] = 0
      return Math.max(1e-9, weight)
    })
    const starts = [...this.weights.map((_, year) => year * 12), ...design.plan.map(({ month }) => month)]
    const edges = [...new Set(starts)].filter((month) => month < years * 12).sort((a, b) => a - b)
    this.spans = edges.map((from, i) => ({
      year: Math.floor(from / 12),
      from,
      to: edges[i + 1] ?? years * 12,
      bias: design.plan.filter(({ month }) => month <= from).map(() => UNBIASED),
    }))
  }

  /** The NPV without revenue: a retired install saves its opex and loses its salvage. */
  private upkeep(endMonths: number[]): number {
    const key = endMonths.join()
    let npv = this.upkeeps.get(key)
    if (npv === undefined) {
      npv = figureOf(this.project, { ...this.built, endMonths }, 'npv') ?? 0
      this.upkeeps.set(key, npv)
    }
    return npv
  }

  private upkeepBetween(ends: number[]): number {
    const whole = ends.map(Math.floor)
    const npv = this.upkeep(whole)
    let between = npv
    for (let i = 0; i < ends.length; i++) {
      if (ends[i] === whole[i]) continue
      whole[i]++
      between += (ends[i] - whole[i] + 1) * (this.upkeep(whole) - npv)
      whole[i]--
    }
    return between
  }

  private ratedOf({ from, bias }: Span, health: number[], ends: number[], month: number): number {
    const { storage, design } = this
    const cells = { usableKwh: 0, nameplateKwh: 0, roundTrip: 0 }
    for (let i = 0; i < bias.length; i++) {
      if (ends[i] < month) continue
      const age = Math.floor((from - design.plan[i].month) / 12)
      const nameplateKwh = design.plan[i].blocks * storage.blockKwh
      const usableKwh = nameplateKwh * atYear(storage.depthOfDischarge, age) * health[i]
      cells.nameplateKwh += nameplateKwh
      cells.usableKwh += usableKwh
      cells.roundTrip += usableKwh * atYear(storage.roundTrip, age)
    }
    if (cells.usableKwh === 0) return 0
    cells.roundTrip /= cells.usableKwh
    return ratedKwh(this.project, cells, this.built.powerKw)
  }

  /** The present value of what usable energy earns over the whole year of a month, when all else is spent. */
  yearOfService(month: number, usableKwh: number): number {
    const year = Math.min(this.weights.length - 1, Math.floor(month / 12))
    return this.weights[year] * Math.abs(this.response.at(year, usableKwh, 0).gain)
  }

  live(prices: Prices, { extra, rated, seen }: Options = {}): ModelledLife {
    const { storage, law, response, spans, weights, healthAt } = this
    const { plan } = this.design
    const lifeMonths = weights.length * 12
    const calendar = plan.map(() => 0)
    const cycling = plan.map(() => 0)
    const health = plan.map(() => healthAt(0, 0))
    const ends = plan.map(() => lifeMonths)
    const yearlyFade = plan.map(() => 0)
    const depths = plan.map(() => 0)
    const meanKwhOf = plan.map(() => 0)
    const seenWear = seen?.ageing.wearByInstall?.()
    const life = {
      value: 0,
      leastHealth: 1,
      meanKwh: weights.map(() => 0),
      leastRatedKwh: rated ? weights.map(() => Infinity) : [],
    }
    for (let s = 0; s < spans.length; s++) {
      const { year, from, to, bias } = spans[s]
      const years = (to - from) / 12
      let startKwh = 0
      for (let i = 0; i < bias.length; i++) {
        depths[i] = atYear(storage.depthOfDischarge, Math.floor((from - plan[i].month) / 12))
        if (ends[i] > from) startKwh += plan[i].blocks * storage.blockKwh * depths[i] * health[i]
      }
      const use = response.at(year, startKwh, prices[year])
      const perYear = startKwh > 0 ? use.drawnKwh / startKwh : 0
      const cycles = years * (perYear + (extra?.year === year ? extra.cycles : 0))
      for (let i = 0; i < bias.length; i++) {
        if (seen) bias[i] = spans[s - 1]?.bias[i] ?? bias[0]
        if (ends[i] <= from) continue
        const before = health[i]
        const added = law.evenWear(cycles, {
          years,
          depthOfDischarge: depths[i],
          health: before - (years / 2) * yearlyFade[i],
        })
        if (seen && seenWear && seen.endMonths[i] >= to) {
          const [first, last] = [seenWear[i][from], seenWear[i][to]]
          bias[i] = {
            calendar: ratio(last.calendar - first.calendar, added.calendar * use.calendar),
            cycling: ratio(last.cycling - first.cycling, added.cycling * use.cycling),
          }
        }
        calendar[i] += added.calendar * use.calendar * bias[i].calendar
        cycling[i] += added.cycling * use.cycling * bias[i].cycling
        health[i] = Math.min(before, healthAt(calendar[i], cycling[i]))
        yearlyFade[i] = Math.min(before, (before - health[i]) / years)
        const retires = health[i] < storage.retireAtHealth
        const served = retires ? Math.max(0, before - storage.retireAtHealth) / (before - health[i] || 1) : 1
        if (retires) ends[i] = from + served * (to - from)
        meanKwhOf[i] = plan[i].blocks * storage.blockKwh * depths[i] * (before + (served / 2) * (health[i] - before))
      }
      for (let at = from; at < to; ) {
        let next = to
        let usableKwh = 0
        for (let i = 0; i < bias.length; i++) {
          if (ends[i] <= at) continue
          usableKwh += meanKwhOf[i]
          next = Math.min(next, ends[i])
        }
        life.value += ((next - at) / 12) * weights[year] * response.at(year, usableKwh, prices[year]).gain
        life.meanKwh[year] += ((next - at) / 12) * usableKwh
        at = next
      }
      if (rated) life.leastRatedKwh[year] = Math.min(life.leastRatedKwh[year], this.ratedOf(spans[s], health, ends, to))
    }
    life.leastHealth = Math.min(...health)
    life.value += this.upkeepBetween(ends)
    return life
  }
}
