/** How each kind of series is shown. */

import { COLORS } from '@renderer/components/charts/colors'
import type { FileKind } from '@shared/files/series-units'
import { formatEnergy, formatNumber, formatPower, formatSignificant } from '@shared/format'

export interface KindView {
  color: string
  /** What files are understood, for the drop zone. */
  formats: string
  /** The unit on screen, and the factor to it from the engine's. */
  unit: (currency: string) => string
  scale: number
  /** The one figure that sums up a year, from the sum and the mean of its hours. */
  headline: [label: string, text: (yearlySum: number, mean: number, currency: string) => string]
  value: (value: number, currency: string) => string
}

const power = { unit: () => 'kW', scale: 1, value: (kw: number) => formatPower(kw) }
const energy: KindView['headline'] = ['Yearly total', (sum) => formatEnergy(sum)]
const perMwh = (perKwh: number, currency: string): string => `${formatSignificant(perKwh * 1000)} ${currency}/MWh`
const perMw = (perKw: number, currency: string): string => `${formatSignificant(perKw * 1000)} ${currency}/MW`
const perKwh = (kg: number): string => `${formatSignificant(kg * 1000)} g/kWh`
const ANY_TABLE = 'Any table of a year’s values, as CSV or xlsx'

export const KIND_VIEWS: Record<FileKind, KindView> = {
  pv: {
    ...power,
    color: COLORS.solar,
    headline: energy,
    formats: 'PVsyst, HelioScope, SAM, PVWatts, PVGIS, renewables.ninja or any table',
  },
  turbine: {
    ...power,
    color: COLORS.wind,
    headline: energy,
    formats: 'One turbine’s output from a yield study, renewables.ninja or any table',
  },
  load: {
    ...power,
    color: COLORS.load,
    headline: energy,
    formats: 'Green Button, Enedis, NEM12, a DOE building profile or any table',
  },
  power: { ...power, color: COLORS.grid, headline: ['Mean', (_, mean) => formatPower(mean)], formats: ANY_TABLE },
  price: {
    color: COLORS.price,
    formats: 'Files of ENTSO-E, of the exchanges and system operators, or any table',
    unit: (currency) => `${currency}/MWh`,
    scale: 1000,
    headline: ['Mean', (_, mean, currency) => perMwh(mean, currency)],
    value: perMwh,
  },
  reserve: {
    color: COLORS.price,
    formats: 'ERCOT’s clearing prices for capacity, regelleistung.net’s overviews, or any table',
    unit: (currency) => `${currency}/MW`,
    scale: 1000,
    headline: ['Mean', (_, mean, currency) => perMw(mean, currency)],
    value: perMw,
  },
  carbon: {
    color: COLORS.grid,
    formats: ANY_TABLE,
    unit: () => 'g/kWh',
    scale: 1000,
    headline: ['Mean', (_, mean) => perKwh(mean)],
    value: perKwh,
  },
  factor: {
    color: COLORS.grid,
    formats: ANY_TABLE,
    unit: () => '',
    scale: 1,
    headline: ['Mean', (_, mean) => formatSignificant(mean)],
    value: (value) => formatSignificant(value),
  },
  weather: {
    color: COLORS.solar,
    formats: 'EPW, TMY3, NSRDB, PVGIS, SAM, Solargis, NASA POWER, Open-Meteo, or any table with GHI and temperature',
    unit: () => 'W/m²',
    scale: 1,
    headline: ['Yearly irradiation', (sum) => `${formatNumber(sum / 1000)} kWh/m²`],
    value: (value) => `${formatNumber(value)} W/m²`,
  },
  wind: {
    color: COLORS.wind,
    formats: 'EPW, TMY3, NSRDB, PVGIS, NASA POWER, Open-Meteo, a mast’s record, or any table with wind speed',
    unit: () => 'm/s',
    scale: 1,
    headline: ['Mean wind speed', (_, mean) => `${formatNumber(mean, 2)} m/s`],
    value: (value) => `${formatNumber(value, 1)} m/s`,
  },
}
