/** The typed API: what the window, the browser, the command line and scripts can ask of the service. */

import { assessmentMethods } from './assessment'
import { dispatchMethods } from './dispatch'
import { fileMethods } from './files'
import { financeMethods } from './finance'
import { importMethods } from './imports'
import type { CallOptions, InputOf, OutputOf, ProgressOf } from './method'
import { mixMethods } from './mixes'
import { plannerMethods } from './planner'
import { reportMethods } from './report'
import { simulationMethods } from './simulation'
import { siteMethods } from './site'
import { solarMethods } from './solar'
import { studyMethods } from './study'

export const methods = {
  ...simulationMethods,
  ...fileMethods,
  ...importMethods,
  ...solarMethods,
  ...assessmentMethods,
  ...dispatchMethods,
  ...financeMethods,
  ...plannerMethods,
  ...mixMethods,
  ...siteMethods,
  ...studyMethods,
  ...reportMethods,
}

export type Methods = typeof methods
export type MethodName = keyof Methods

export type Call = <N extends MethodName>(
  name: N,
  input: InputOf<Methods[N]>,
  options?: CallOptions<ProgressOf<Methods[N]>>,
) => Promise<OutputOf<Methods[N]>>
