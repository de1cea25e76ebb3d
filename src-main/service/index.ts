/** The one implementation of the typed API. */
import { type Call, type MethodName, type Methods, methods } from '../../src-shared/api'
import type { CallOptions } from '../../src-shared/api/method'
import { InputError } from '../../src-shared/errors'
import { pathText } from '../../src-shared/paths'
import { dispatchHandlers } from './dispatch'
import { fileHandlers } from './files'
import { financeHandlers } from './finance'
import type { Context, Handlers } from './handlers'
import { importHandlers } from './imports'
import { plannerHandlers } from './planner'
import { reportHandlers } from './report'
import { simulationHandlers } from './simulation'
import { siteHandlers } from './site'
import { solarHandlers } from './solar'
import { studyHandlers } from './study'

export interface Service {
  call: Call
  /** The same, for a name and an input that come from outside. */
  handle: (name: string, input: unknown, options?: CallOptions<unknown>) => Promise<unknown>
}

export function createService(context: Context): Service {
  const handlers: Handlers<Methods> = {
    ...simulationHandlers(context),
    ...fileHandlers(context),
    ...importHandlers(context),
    ...solarHandlers(context),
    ...dispatchHandlers(context),
    ...financeHandlers(context),
    ...plannerHandlers(context),
    ...siteHandlers(context),
    ...studyHandlers(context),
    ...reportHandlers(context),
  }

  async function handle(name: string, input: unknown, options: CallOptions<unknown> = {}): Promise<unknown> {
    if (!Object.hasOwn(methods, name)) {
      throw new InputError(`There is no method "${name}". Choose one of: ${Object.keys(methods).join(', ')}.`)
    }
    const parsed = methods[name as MethodName].input.safeParse(input)
    if (!parsed.success) {
      const [{ path, message }] = parsed.error.issues
      throw new InputError(`The input of ${name} is wrong at "${pathText(path as string[])}": ${message}`)
    }
    return handlers[name as MethodName](parsed.data as never, options)
  }

  return { handle, call: handle as Call }
}
