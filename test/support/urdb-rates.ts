/** Made-up rates in URDB's layout. */
export const schedule = (periodAt) =>
  Array.from({ length: 12 }, (_, month) => Array.from({ length: 24 }, (_, hour) => periodAt(month, hour)))

const isSummer = (month) => month >= 5 && month <= 8

/** Made up, with the terms that the real rates lack: tiers of energy and demand, and a ratchet. */
export const tieredRate = (unit = 'kWh', firstTier = 150_000) => ({
  name: 'Tiered',
  utility: 'Test Power',
  energyratestructure: [
    [
      { rate: 0.11, max: firstTier, unit },
      { rate: 0.07, adj: 0.005, unit },
    ],
    [
      { rate: 0.19, max: firstTier, unit },
      { rate: 0.24, unit },
    ],
  ],
  energyweekdayschedule: schedule((month, hour) => +(isSummer(month) && hour >= 13 && hour < 19)),
  energyweekendschedule: schedule(() => 0),
  demandratestructure: [
    [{ rate: 0, max: 200 }, { rate: 0 }],
    [{ rate: 4, max: 200 }, { rate: 9 }],
  ],
  demandweekdayschedule: schedule((_, hour) => +((hour >= 7 && hour < 10) || hour >= 18)),
  demandweekendschedule: schedule(() => 0),
  flatdemandstructure: [[{ rate: 12, max: 300 }, { rate: 8 }], [{ rate: 15 }]],
  flatdemandmonths: Array.from({ length: 12 }, (_, month) => +isSummer(month)),
  fixedchargefirstmeter: 120,
  fixedchargeunits: '$/month',
})

export const ratchetRate = () => ({
  ...tieredRate(),
  demandratestructure: [[{ rate: 0 }], [{ rate: 0 }]],
  flatdemandmonths: Array(12).fill(0),
  lookbackpercent: 0.85,
  lookbackrange: 11,
})
