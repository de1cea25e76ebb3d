/** The one implementation of the typed API. */

import type { TasksFor } from '@main/jobs/task'
import type { Tasks } from '@main/jobs/tasks'
import { type Call, type MethodName, type Methods, methods } from '@shared/api'
import type { CallOptions, Method } from '@shared/api/method'
import { CancelledError, InputError } from '@shared/errors'
import { pathText } from '@shared/paths'
import { assessmentHandlers } from './assessment'
import { fileHandlers } from './files'
import type { Context } from './handlers'
import { mixHandlers } from './mixes'
import { plannerHandlers } from './planner'
import { solarHandlers } from './solar'
import { studyHandlers } from './study'

export interface Service {
  call: Call
  /** The same, for a name and an input that come from outside. */
  handle: (name: string, input: unknown, options?: CallOptions<unknown>) => Promise<unknown>
}

const handlersIn = (context: Context) => ({
  ...fileHandlers(context),
  ...solarHandlers(context),
  ...plannerHandlers(context),
  ...mixHandlers(context),
  ...studyHandlers(context),
  ...assessmentHandlers(context),
})

type Handled = keyof ReturnType<typeof handlersIn>
/** A call without a handler is forwarded to the task of its name. This does not compile if that is missing or differs. */
type Forwarded<_ extends TasksFor<Omit<Methods, Handled>> = Tasks> = Exclude<MethodName, Handled>

export function createService(context: Context): Service {
  const handlers = handlersIn(context)

  async function handle(name: string, input: unknown, options: CallOptions<unknown> = {}): Promise<unknown> {
    if (!Object.hasOwn(methods, name)) {
      throw new InputError(`There is no method "${name}". Choose one of: ${Object.keys(methods).join(', ')}.`)
    }
    const method: Method = methods[name as MethodName]
    const parsed = method.input.safeParse(input)
    if (!parsed.success) {
      const [{ path, message }] = parsed.error.issues
      throw new InputError(`The input of ${name} is wrong at "${pathText(path as string[])}": ${message}`)
    }
    if (Object.hasOwn(handlers, name)) return handlers[name as Handled](parsed.data as never, options)
    const lane = method.laneFor(parsed.data)
    // Edits cancel the full run again and again. A new worker would load and compile the engine while the user types.
    const cancel = lane === 'full' ? 'ask' : 'stop'
    const result = await context.runner.run(name as Forwarded, parsed.data as never, { ...options, lane, cancel })
    if (options.signal?.aborted) throw new CancelledError()
    return result
  }

  return { handle, call: handle as Call }
}
