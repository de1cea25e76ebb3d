/** URDB rates and loads that are billed both here and in SAM. */
import { readFileSync } from 'node:fs'
import { readSeries } from '../../src-main/import/read'
import { hourlyYear } from './projects'
import { sharedJson, sharedPath } from './shared-folder'
import { ratchetRate, tieredRate } from './urdb-rates'

function hotelKw() {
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
