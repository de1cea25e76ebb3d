import { costItems } from './cost-items'
import { choice, group, type Input, integer, list, number, optional, percent } from './field'

function cost(label: string, help: string, unit: string, amount: number): Input<number> {
  return number({ label, help, unit, min: 0, max: 1e15, default: amount })
}

/** Defaults: PV from NREL's ATB 2024, battery and converter from NREL/TP-6A40-93281. Wind's are round figures. */
export const costs = group(
  { label: 'Costs', help: 'All in first-year money.' },
  {
    land: group(
      { label: 'Land', help: 'Does not change with the PV size.' },
      {
        unit: choice({
          label: 'Unit of area',
          help: 'Of the land area and its costs. Other is any unit, such as dunams.',
          options: { hectare: 'Hectares', acre: 'Acres', other: 'Other' },
          default: 'other',
        }),
        area: number({
          label: 'Land area',
          help: 'The land that is bought or leased.',
          unit: '{area}',
          min: 0,
          max: 1e9,
          default: 0,
        }),
        capexPerUnit: cost('Land purchase', 'To buy or prepare the land.', '{currency}/{area}', 0),
        opexPerUnit: cost('Land lease', 'Yearly rent and upkeep.', '{currency}/{area}/yr', 0),
      },
    ),
    pv: group(
      { label: 'PV', help: 'By peak power.' },
      {
        capexPerKw: cost(
          'PV capex',
          'Modules, inverters, mounts and their installation.',
          '{equipmentCurrency}/kWp',
          1239,
        ),
        opexPerKw: cost('PV opex', 'Yearly operation and maintenance.', '{equipmentCurrency}/kWp/yr', 17),
      },
    ),
    wind: group(
      { label: 'Wind', help: "By the turbines' rating." },
      {
        capexPerKw: cost(
          'Wind capex',
          'Turbines, foundations, roads, cables and their installation.',
          '{equipmentCurrency}/kW',
          1700,
        ),
        opexPerKw: cost(
          'Wind opex',
          'Yearly operation and maintenance, with major repairs.',
          '{equipmentCurrency}/kW/yr',
          40,
        ),
      },
    ),
    battery: group(
      { label: 'Battery', help: 'By nameplate energy.' },
      {
        capexPerKwh: cost(
          'Battery capex',
          'Installed, per kWh of nameplate, if bought in the first year.',
          '{equipmentCurrency}/kWh',
          241,
        ),
        opexPerKwh: cost(
          'Battery opex',
          'Yearly, from the month of each install. Leave augmentation out.',
          '{equipmentCurrency}/kWh/yr',
          5,
        ),
        priceDecline: percent({
          label: 'Battery price decline',
          help: 'Yearly, of the blocks bought later, before inflation.',
          min: -0.5,
          max: 0.5,
          default: 0.03,
        }),
        capexByYear: optional(
          list(
            {
              label: 'Battery capex by year',
              help: 'Replaces the capex and its decline; the last value holds from then on.',
              unit: '{equipmentCurrency}/kWh',
              min: 1,
              max: 50,
            },
            number({
              label: 'Battery capex',
              help: 'In first-year money.',
              unit: '{equipmentCurrency}/kWh',
              min: 0,
              max: 1e15,
            }),
          ),
        ),
        visitCost: cost(
          'Mobilization cost',
          'Crane, crew and commissioning, for each install after the start of operation.',
          '{equipmentCurrency}',
          0,
        ),
      },
    ),
    pcs: group(
      { label: 'Converter (PCS)', help: 'By battery power.' },
      {
        capexPerKw: cost(
          'Converter capex',
          "The battery's converter and its connection.",
          '{equipmentCurrency}/kW',
          372,
        ),
        opexPerKw: cost('Converter opex', 'Yearly operation and maintenance.', '{equipmentCurrency}/kW/yr', 7),
      },
    ),
    fixed: group(
      { label: 'Fixed', help: 'Does not change with size.' },
      {
        capex: cost('Fixed capex', 'Development, permits and the grid connection.', '{currency}', 0),
        opex: cost('Fixed opex', 'Yearly administration.', '{currency}/yr', 0),
      },
    ),
    items: costItems,
    propertyTax: optional(
      group(
        { label: 'Property tax', help: 'Yearly, on an assessed value that does not rise with inflation.' },
        {
          rate: percent({ label: 'Property tax rate', help: 'Of the assessed value.', max: 0.2, default: 0.01 }),
          assessedShare: percent({
            label: 'Assessed value',
            help: 'In the first year, as a share of the construction cost without interest.',
            default: 1,
          }),
          decline: percent({
            label: 'Decline in value',
            help: 'Each year, as a share of the first assessed value.',
            default: 0.04,
          }),
        },
      ),
    ),
    contingency: percent({
      label: 'Contingency',
      help: 'Added to construction: all that is bought in the first year, and any later install that is larger than all before it.',
      default: 0,
    }),
    insurance: percent({
      label: 'Insurance',
      help: 'Yearly, on the price of the PV, turbines, battery and converter in service.',
      max: 0.2,
      default: 0,
    }),
    replacement: optional(
      group(
        { label: 'Inverter replacement', help: 'Bought again at a fixed interval.' },
        {
          everyYears: integer({
            label: 'Replace every',
            help: 'Counted from the year of purchase.',
            unit: 'years',
            min: 1,
            max: 50,
            default: 15,
          }),
          pvPerKw: cost('PV inverter replacement', 'By peak power.', '{equipmentCurrency}/kWp', 60),
          pcsPerKw: cost('Converter replacement', 'By battery power.', '{equipmentCurrency}/kW', 60),
        },
      ),
    ),
    decommissioning: percent({
      label: 'Decommissioning',
      help: 'Paid in the last year, on the price of all PV, turbines, battery and converter bought.',
      default: 0,
    }),
    salvage: percent({
      label: 'Salvage value',
      help: 'Received in the last year, on the price of the PV, turbines, battery and converter still in service. Under dated conventions, younger equipment fetches more.',
      default: 0,
    }),
  },
)
