/** Work that pauses before each life, so that its caller can attend to something else. */
export type LifeByLife<T> = AsyncGenerator<undefined, T>

export async function finished<T>(work: LifeByLife<T>): Promise<T> {
  let step = await work.next()
  while (!step.done) step = await work.next()
  return step.value
}
