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
