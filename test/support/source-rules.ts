/** By how much a step breaks each rule that holds between PV and wind. */
export function sourceExcess(at) {
  const [pvKw, windKw] = [at('pvKw'), at('windKw')].map((kw) => Math.max(0, kw))
  const pvCurtailedKw = at('curtailedKw') - at('windCurtailedKw')
  return {
    "wind's curtailment is a part of all": -pvCurtailedKw,
    'PV gives no more than it makes': pvCurtailedKw + at('pvToBatteryKw') + at('pvExportKw') - pvKw,
    'wind gives no more than it makes': at('windCurtailedKw') + at('windToBatteryKw') + at('windExportKw') - windKw,
  }
}

/** The first rule that is broken by more than the slack. It is called for millions of steps, so it makes no list. */
export function firstBroken(excess, slack) {
  for (const rule in excess) if (!(excess[rule] <= slack)) return rule
}
