/** Maps with at most `limit` under way at once, keeping the order. After a failure no more are started. */
export async function mapLimited<T, R>(
  items: readonly T[],
  limit: number,
  work: (item: T) => Promise<R>,
): Promise<R[]> {
  const results: R[] = []
  let next = 0
  async function lane(): Promise<void> {
    try {
      for (let i = next++; i < items.length; i = next++) results[i] = await work(items[i])
    } finally {
      next = items.length
    }
  }
  await Promise.all(Array.from({ length: limit }, lane))
  return results
}
