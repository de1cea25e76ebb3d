/** Schemas as well as types, because a study comes back from the window to go into the workbook. */
import { z } from 'zod'

export const FIGURE_NAMES = [
  'irr',
  'equityIrr',
  'npv',
  'lcoe',
  'lcos',
  'paybackYears',
  'minDscr',
  'firstYearKwh',
  'meanYearKwh',
] as const
export type FigureName = (typeof FIGURE_NAMES)[number]

const figure = z.enum(FIGURE_NAMES)
const figures = z.record(figure, z.number().nullable())
export type Figures = z.output<typeof figures>

/** A case that cannot be run has no figures, and says why. */
const outcome = z.object({ figures: figures.nullable(), fault: z.string().nullable() })
export type CaseOutcome = z.output<typeof outcome>

const tried = outcome.extend({ value: z.number() })
const input = z.object({ path: z.string(), label: z.string(), unit: z.string() })
const axis = input.extend({ values: z.array(z.number()) })
const named = outcome.extend({ name: z.string() })

export const studyResult = z.object({
  base: figures,
  tornado: z.array(input.extend({ value: z.number(), low: tried, high: tried })).optional(),
  twoWay: z.object({ rows: axis, columns: axis, cells: z.array(z.array(outcome)) }).optional(),
  monteCarlo: z
    .object({
      trials: z.number(),
      seed: z.number(),
      /** True when the trials used a short cut for the dispatch. */
      estimate: z.boolean(),
      /** The trials that were simulated step by step. The others were estimated from them. */
      simulated: z.number().optional(),
      /** The most that an estimate was off, of those that were checked, as a share of its figure's standard deviation. */
      mostError: z.number().optional(),
      /** Matched or bettered in 50%, 90% and 99% of the trials. */
      p50: figures,
      p90: figures,
      p99: figures,
      histograms: z.record(
        figure,
        z.object({ from: z.number(), width: z.number(), counts: z.array(z.number()) }).nullable(),
      ),
    })
    .optional(),
  /** Each real year of a series with several, as if every year were like it. */
  years: z.array(named).optional(),
  scenarios: z.array(named).optional(),
  warnings: z.array(z.string()),
})
export type StudyResult = z.output<typeof studyResult>

export const STUDY_PARTS = ['tornado', 'twoWay', 'monteCarlo', 'years', 'scenarios'] as const
export type StudyPart = (typeof STUDY_PARTS)[number]
export type PartResult<P extends StudyPart> = NonNullable<StudyResult[P]>
