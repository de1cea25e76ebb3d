/** Modules and inverters. What is chosen from a library or a file is copied here, so a project needs neither. */
import {
  checked,
  type Input,
  integer,
  list,
  number,
  optional,
  percent,
  text,
  type ValueOf,
  variant,
  variants,
} from './field'

/** Without a `value` the input is required. */
function quantity(
  label: string,
  help: string,
  unit: string,
  [min, max]: [number, number],
  value?: number,
): Input<number> {
  return number({ label, help, unit: unit || undefined, min, max, default: value })
}

function coefficients(label: string, help: string, count: number): Input<number[]> {
  return list({ label, help, min: count, max: count }, quantity('Coefficient', help, '', [-1e4, 1e4]))
}

function name(value: string): Input<string> {
  return text({ label: 'Name', help: 'The maker and the model, for the report.', default: value })
}

const STC = 'At 1,000 W/m² and 25 °C.'
const AMPS: [number, number] = [0.01, 100]
const VOLTS: [number, number] = [0.1, 1000]
const ratedW = quantity('Rated power', STC, 'W', [1, 5000])
const cellsInSeries = integer({ label: 'Cells in series', help: 'In one module.', min: 1, max: 2000 })
const seriesOhm = quantity('Series resistance', STC, 'Ω', [0, 1000])
const shuntOhm = quantity('Shunt resistance', STC, 'Ω', [0.1, 1e9])
const iscAPerK = quantity(
  'Current coefficient',
  'Change of the short-circuit current with temperature.',
  'A/K',
  [-1, 1],
)

export function powerTempCoefficient(value?: number): Input<number> {
  return percent({
    label: 'Temperature coefficient of power',
    help: 'Change of power for each °C that the cells are warmer.',
    min: -0.01,
    max: 0,
    default: value,
  })
}

const datasheetModule = variant(
  'datasheet',
  { label: 'Datasheet', help: 'A single-diode model is fitted to these figures.' },
  {
    name: name('Generic 550 W module'),
    vmpV: quantity('Voltage at maximum power', STC, 'V', VOLTS, 41.6),
    impA: quantity('Current at maximum power', STC, 'A', AMPS, 13.22),
    vocV: quantity('Open-circuit voltage', STC, 'V', VOLTS, 49.8),
    iscA: quantity('Short-circuit current', STC, 'A', AMPS, 14),
    powerTempCoefficient: powerTempCoefficient(-0.0035),
    vocTempCoefficient: percent({
      label: 'Temperature coefficient of voltage',
      help: 'Change of the open-circuit voltage for each °C.',
      min: -0.01,
      max: 0,
      default: -0.0027,
    }),
    iscTempCoefficient: percent({
      label: 'Temperature coefficient of current',
      help: 'Change of the short-circuit current for each °C.',
      min: -0.002,
      max: 0.005,
      default: 0.0005,
    }),
  },
)

const cecModule = variant(
  'cec',
  { label: 'CEC single-diode', help: "The six parameters of the California Energy Commission's model." },
  {
    name: name('Module'),
    ratedW,
    idealityV: quantity('Modified ideality factor', 'a_ref.', 'V', [0.01, 100]),
    lightA: quantity('Light current', 'I_L_ref.', 'A', AMPS),
    saturationA: quantity('Saturation current', 'I_o_ref.', 'A', [1e-40, 0.01]),
    seriesOhm,
    shuntOhm,
    iscAPerK,
    adjust: percent({ label: 'Adjustment', help: 'Lowers the current coefficient.', min: -10, max: 10 }),
  },
)

const sandiaModule = variant(
  'sandia',
  { label: 'Sandia', help: 'The coefficients of the Sandia Array Performance Model.' },
  {
    name: name('Module'),
    vmpV: quantity('Voltage at maximum power', STC, 'V', VOLTS),
    impA: quantity('Current at maximum power', STC, 'A', AMPS),
    vocV: quantity('Open-circuit voltage', STC, 'V', VOLTS),
    cellsInSeries,
    ideality: quantity('Diode factor', 'N.', '', [0.1, 20]),
    impPerK: quantity('Current coefficient', 'Aimp.', '1/K', [-0.1, 0.1]),
    vmpVPerK: coefficients('Voltage coefficients at maximum power', 'Bvmpo and Mbvmp, in V/K.', 2),
    vocVPerK: coefficients('Voltage coefficients at open circuit', 'Bvoco and Mbvoc, in V/K.', 2),
    irradiance: coefficients('Irradiance coefficients', 'C0 to C3.', 4),
    airMass: coefficients('Air mass coefficients', 'A0 to A4.', 5),
    incidence: coefficients('Incidence coefficients', 'B0 to B5.', 6),
    thermal: coefficients('Thermal coefficients', 'A, B and DTC.', 3),
    diffuseUsed: percent({ label: 'Diffuse light used', help: 'FD.', max: 2 }),
  },
)

const pvsystModule = variant(
  'pvsyst',
  { label: 'PVsyst single-diode', help: 'The parameters of a PAN file.' },
  {
    name: name('Module'),
    ratedW,
    vocV: quantity('Open-circuit voltage', STC, 'V', VOLTS),
    iscA: quantity('Short-circuit current', STC, 'A', AMPS),
    cellsInSeries,
    ideality: quantity('Diode factor', 'Gamma.', '', [0.3, 10]),
    seriesOhm,
    shuntOhm,
    darkShuntOhm: quantity('Shunt resistance in the dark', 'Rp_0.', 'Ω', [0.1, 1e9]),
    shuntExponent: quantity('Shunt exponent', 'Rp_Exp.', '', [0.1, 50]),
    iscAPerK,
    powerTempCoefficient: powerTempCoefficient(),
    incidence: optional(
      list(
        { label: 'Incidence profile', help: 'The share of the beam let in at 0°, 5°, … 90°.', min: 19, max: 19 },
        quantity('Share', 'Relative to that at 0°.', '', [0, 1.2]),
      ),
    ),
  },
)

export const pvModule = checked(
  variants({ label: 'Module', help: 'From the library, a file or a datasheet.' }, [
    datasheetModule,
    cecModule,
    sandiaModule,
    pvsystModule,
  ]),
  (value) =>
    value.kind === 'datasheet' && (value.vmpV >= value.vocV || value.impA >= value.iscA)
      ? 'Voltage and current at maximum power must be below those at open and short circuit. Check the datasheet.'
      : undefined,
)
export type PvModule = ValueOf<typeof pvModule>
export type ModuleOf<K> = Extract<PvModule, { kind: K }>

export function moduleRatedW(module: PvModule): number {
  return 'ratedW' in module ? module.ratedW : module.vmpV * module.impA
}

const KILOWATTS: [number, number] = [0.01, 1e5]
const DC_VOLTS: [number, number] = [0, 5000]
const acKw = (value?: number): Input<number> =>
  quantity('Rated AC power', 'Output is clipped here.', 'kW', KILOWATTS, value)
const nightW = (value: number): Input<number> => quantity('Night consumption', 'Of one inverter.', 'W', [0, 1e5], value)
const mpptLowV = (value?: number): Input<number> =>
  quantity('Lowest MPPT voltage', 'Of a string.', 'V', DC_VOLTS, value)
const mpptHighV = (value?: number): Input<number> =>
  quantity('Highest MPPT voltage', 'Of a string.', 'V', DC_VOLTS, value)
const maxDcV = optional(quantity('Greatest DC voltage', 'An open string must stay below it.', 'V', DC_VOLTS))

const datasheetInverter = variant(
  'datasheet',
  { label: 'Datasheet', help: 'A Sandia model is made from these figures.' },
  {
    name: name('Generic 250 kW inverter'),
    acKw: acKw(250),
    efficiency: percent({ label: 'Weighted efficiency', help: 'CEC or European.', min: 0.5, default: 0.985 }),
    nightW: nightW(5),
    mpptLowV: mpptLowV(600),
    mpptHighV: mpptHighV(1500),
    maxDcV,
  },
)

const sandiaInverter = variant(
  'sandia',
  { label: 'Sandia', help: 'The coefficients of the Sandia inverter model.' },
  {
    name: name('Inverter'),
    acKw: acKw(),
    dcKw: quantity('DC power at the rating', 'Pdco.', 'kW', KILOWATTS),
    startW: quantity('Power to start', 'Pso.', 'W', [0, 1e6]),
    nominalV: quantity('Nominal DC voltage', 'Vdco.', 'V', DC_VOLTS),
    curve: coefficients('Curve coefficients', 'C0 in 1/W, and C1 to C3 in 1/V.', 4),
    nightW: nightW(0),
    mpptLowV: mpptLowV(),
    mpptHighV: mpptHighV(),
    maxDcV,
  },
)

export const inverter = checked(
  variants({ label: 'Inverter', help: 'From the library, a file or a datasheet.' }, [
    datasheetInverter,
    sandiaInverter,
  ]),
  (value) => {
    if (value.mpptLowV > value.mpptHighV) return 'The lowest MPPT voltage is above the highest. Swap them.'
    if (value.kind === 'sandia' && (value.dcKw < value.acKw || value.startW >= value.dcKw * 500))
      return 'The DC power must be at least the AC power, and well above the power to start. Check the coefficients.'
  },
)
export type Inverter = ValueOf<typeof inverter>
export type SandiaInverter = Extract<Inverter, { kind: 'sandia' }>
