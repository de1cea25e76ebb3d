import { z } from 'zod'

/** A schema as well as a type, because a result comes back from the window to go into the workbook. */
export const plannerResult = z.object({ evaluations: z.number() })
export type PlannerResult = z.output<typeof plannerResult>
