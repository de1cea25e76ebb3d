export type Path = readonly (string | number)[]

/** One fault in a project. The message says what to do and reads well beside the field. */
export interface Issue {
  path: Path
  message: string
}

/** A fault that the user can mend. The message names the cause and the remedy, and is shown without a stack. */
export class InputError extends Error {
  override name = 'InputError'
  constructor(
    message: string,
    readonly issues: Issue[] = [],
  ) {
    super(message)
  }
}

export class CancelledError extends Error {
  override name = 'CancelledError'
  constructor() {
    super('Cancelled.')
  }
}

/** An error as plain data, because classes survive neither a worker's, a window's nor HTTP's boundary. */
export interface Failure {
  kind: 'input' | 'cancelled' | 'internal'
  message: string
  issues: Issue[]
}

export type Outcome<T> = { ok: true; value: T } | { ok: false; failure: Failure }

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) return { kind: 'input', message: error.message, issues: error.issues }
  const message = error instanceof Error ? error.message : String(error)
  return { kind: error instanceof CancelledError ? 'cancelled' : 'internal', message, issues: [] }
}

export async function toOutcome<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { ok: true, value: await work() }
  } catch (error) {
    return { ok: false, failure: toFailure(error) }
  }
}

export function fromOutcome<T>(outcome: Outcome<T>): T {
  if (outcome.ok) return outcome.value
  const { kind, message, issues } = outcome.failure
  if (kind === 'input') throw new InputError(message, issues)
  throw kind === 'cancelled' ? new CancelledError() : new Error(message)
}
