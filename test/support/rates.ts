/** URDB rates and loads that are billed both here and in SAM. */
import { readFileSync } from 'node:fs'
import { readSeries } from '../../src-main/import/read'
import { hourlyYear } from './projects'
import { sharedJson, sharedPath } from './shared-folder'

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

export function hotelKw() {
  const name = 'RefBldgLargeHotelNew2004_v1.3_7.1_3A_USA_GA_ATLANTA.csv'
  return readSeries('load', { name, bytes: readFileSync(sharedPath('data/load', name)) }).values
}

const seasonalKw = () =>
  hourlyYear((hour, day) => (200 + 150 * Math.sin((Math.PI * day) / 365) ** 4) * (1 + 0.4 * Math.sin(hour / 4 + day)))
    .values

const real = (file) => ({ needsShared: true, loadKw: hotelKw, rate: () => sharedJson('data/tariffs', file) })

export const BILL_CASES = {
  'hotel, PG&E E-20': real('urdb_PGE_E20.json'),
  'hotel, Xcel Colorado SPVTOU': real('urdb_5ca4d1175457a39b23b3d45e.json'),
  'monthly tiers': { loadKw: seasonalKw, rate: tieredRate },
  'daily tiers': { loadKw: seasonalKw, rate: () => tieredRate('kWh daily', 5000) },
  'tiers by peak': { loadKw: seasonalKw, rate: () => tieredRate('kWh/kW', 300) },
  ratchet: { loadKw: seasonalKw, rate: ratchetRate },
}
