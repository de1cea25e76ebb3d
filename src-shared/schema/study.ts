import { z } from 'zod'
import { data, flag, group, type Input, integer, list, number, optional, percent, text, type ValueOf } from './field'

const path = text({ label: 'Input', help: 'Its path in the project, such as costs.pv.capexPerKw.' })

function spread(label: string, help: string, deviation: number): Input<number> {
  return percent({ label, help: `${help} One standard deviation.`, max: 0.5, default: deviation })
}

const swing = group(
  { label: 'Sensitivity', help: 'One input, tried lower and higher.' },
  {
    path,
    low: percent({ label: 'Low', help: 'The change from its present value.', min: -1, max: 0, default: -0.1 }),
    high: percent({ label: 'High', help: 'The change from its present value.', max: 10, default: 0.1 }),
  },
)
export type Swing = ValueOf<typeof swing>

function axis(label: string): Input<{ path: string; values: number[] }> {
  const value = number({ label: 'Value', help: 'As it would stand in the project file.', min: -1e15, max: 1e15 })
  return group(
    { label, help: 'One input of the two-way table.' },
    { path, values: list({ label: 'Values', help: 'Each is tried in turn.', min: 1, max: 15 }, value) },
  )
}
export type Axis = ValueOf<ReturnType<typeof axis>>

const change = group(
  { label: 'Change', help: 'One input that differs from the base case.' },
  { path, value: data({ label: 'Value', help: 'As it would stand in the project file.' }, z.json() as Input) },
)
export type Change = ValueOf<typeof change>

const scenario = group(
  { label: 'Scenario', help: 'A named case. It follows the base case in all that it does not change.' },
  {
    name: text({ label: 'Name', help: 'Heads its column.', default: 'Scenario' }),
    changes: list({ label: 'Changes', help: 'Made in this order.', max: 100, default: [] }, change),
  },
)
export type Scenario = ValueOf<typeof scenario>

export const study = group(
  { label: 'Risk', help: 'Sensitivities, uncertainty and scenarios.' },
  {
    tornado: optional(
      list({ label: 'Tornado inputs', help: 'Left out, the main drivers are tried.', min: 1, max: 30 }, swing),
    ),
    rows: optional(axis('Two-way rows')),
    columns: optional(axis('Two-way columns')),
    holdLoan: flag({
      label: 'Hold the base loan',
      help: 'Cases keep its size and repayments, and so show the cover that is left. Off, each case sizes its own.',
      default: true,
    }),
    trials: integer({
      label: 'Trials',
      help: 'Each is a whole life.',
      min: 10,
      max: 100_000,
      default: 1000,
    }),
    everyTrial: flag({
      label: 'Simulate every trial',
      help: 'Off, only the trials that decide P50, P90 and P99 are simulated step by step, and the others are estimated.',
      default: false,
    }),
    seed: integer({
      label: 'Seed',
      help: 'The same seed gives the same trials.',
      min: 0,
      max: 2 ** 31 - 1,
      default: 1,
    }),
    uncertainty: group(
      { label: 'Uncertainty', help: 'Normal, independent, and centred on the base case.' },
      {
        longTermYield: spread('Long-term yield', "How far the PV's mean yield may be off, for the whole life.", 0.05),
        yearlyYield: spread('Year-to-year yield', 'Good and bad years, each drawn on its own.', 0.04),
        longTermWind: spread(
          'Long-term wind yield',
          "How far the wind's mean yield may be off, for the whole life.",
          0.1,
        ),
        yearlyWind: spread('Year-to-year wind yield', 'Windy and calm years, each drawn on its own.', 0.07),
        price: spread(
          'Price level',
          'Of market prices or the tariff, for the whole life. Contracts keep their prices.',
          0.1,
        ),
        capex: spread('Capex', 'Of all that is built, later installs included.', 0.08),
        fade: spread('Battery fade', 'Of the loss of health.', 0.15),
      },
    ),
    scenarios: list(
      { label: 'Scenarios', help: 'Compared side by side with the base case.', max: 20, default: [] },
      scenario,
    ),
  },
)
