export default async function build() {
  const { buildIfStale } = await import('../../../scripts/build-if-stale.mjs')
  buildIfStale()
}
