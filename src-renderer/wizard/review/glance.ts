/** The main inputs of each step, in words. */

import { isGrouped, numberText } from '@renderer/components/form/number-text'
import type { StepId } from '@renderer/state/navigation'
import { formatEnergy, formatMonth, formatPeakPower, formatPower } from '@shared/format'
import { batteryPowerKw, deliveredKwh, designOf, newCells } from '@shared/model/plant'
import { windSizeKw } from '@shared/model/wind'
import { isRecord, valueAt } from '@shared/paths'
import { inputAt } from '@shared/schema/describe'
import { specOf } from '@shared/schema/field'
import type { Project } from '@shared/schema/project'
import { isFileReference } from '@shared/schema/series'
import { pvSizeKw, shownAs, unitsOf } from '@shared/units'

type Fact = [label: string, text: string]

export interface Glance {
  step: StepId
  title: string
  facts: Fact[]
}

/** Nothing for an input that the project lacks or leaves empty. */
function factAt(project: Project, path: string): Fact[] {
  const [input, value] = [inputAt(project, path), valueAt(project, path)]
  if (!input || value === null || value === undefined || value === '') return []
  const spec = specOf(input)
  const fact = (text: string): Fact[] => [[spec.label, text]]
  if (typeof value === 'number') {
    const units = unitsOf(project)
    const { unit } = shownAs(spec, units)
    return fact(
      `${numberText(value, spec, isGrouped(spec), undefined, units)}${/^\p{L}/u.test(unit) ? ' ' : ''}${unit}`,
    )
  }
  if (spec.type === 'choice') return fact(spec.options[value as string])
  if (spec.type === 'variants') return fact(specOf(spec.variants[valueAt(value, 'kind') as string]).label)
  if (isFileReference(value)) return fact(`Not read: ${value.file}`)
  if (spec.type === 'data') return fact(String(valueAt(value, 'origin.name') ?? 'In the project'))
  if (Array.isArray(value))
    return fact(value.some(isRecord) || value.length === 0 ? String(value.length) : `${value.length} values`)
  return fact(typeof value === 'string' ? value : value ? 'Yes' : 'No')
}

function storageFacts(project: Project): Fact[] {
  const { storage, site } = project
  if (!storage) return []
  const design = designOf(project)
  const installs = design.plan.map(
    ({ month, blocks }): Fact => [
      `Install, ${formatMonth(site, month)}`,
      `${formatEnergy(blocks * storage.blockKwh)} nameplate`,
    ],
  )
  const powerKw = batteryPowerKw(project, design)
  const cells = newCells(storage, design.plan[0]?.blocks ?? 0)
  return [
    ['Battery power', formatPower(powerKw)],
    ['Delivered when new', formatEnergy(deliveredKwh(project, cells, powerKw))],
    ...installs,
  ]
}

export function glanceAt(project: Project): Glance[] {
  const facts = (within: string, keys: string): Fact[] =>
    keys.split(' ').flatMap((key) => factAt(project, within + key))
  const glances: Glance[] = [
    {
      step: 'site',
      title: 'Site and grid',
      facts: facts(
        '',
        'site.place site.timeZone site.startYear site.startMonth site.years grid.exportKw grid.importKw',
      ),
    },
    {
      step: 'load',
      title: 'Load',
      facts: facts('load.', 'source source.type source.kwh source.series scale growth'),
    },
    {
      step: 'solar',
      title: 'Solar',
      facts: project.pv
        ? [
            ['PV size', formatPeakPower(pvSizeKw(project))],
            ...facts('pv.', 'source source.series source.weather degradation'),
          ]
        : [],
    },
    {
      step: 'wind',
      title: 'Wind',
      facts: project.wind
        ? [
            ['Wind size', formatPower(windSizeKw(project))],
            ...facts(
              'wind.',
              'turbines source source.series source.weather source.hubHeightM source.shear source.losses',
            ),
          ]
        : [],
    },
    {
      step: 'storage',
      title: 'Storage',
      facts: [...facts('storage.', 'coupling ageing guarantee'), ...storageFacts(project)],
    },
    { step: 'network', title: 'Network', facts: facts('network.', 'gridKv branches holdLimits') },
    {
      step: 'operation',
      title: 'Operation',
      facts: facts(
        '',
        'dispatch dispatch.foresight dispatch.dischargeHour dispatch.gridCharging dispatch.maxCyclesPerYear',
      ),
    },
    {
      step: 'revenue',
      title: project.load ? 'Tariff' : 'Revenue',
      facts: facts(
        '',
        `market market.basePrice market.periods market.series contracts.ppa contracts.capacity contracts.firm${project.reserves.length > 0 ? ' reserves' : ''}`,
      ),
    },
    {
      step: 'costs',
      title: 'Costs',
      facts: [
        ...(project.pv ? facts('costs.pv.', 'capexPerKw opexPerKw') : []),
        ...(project.wind ? facts('costs.wind.', 'capexPerKw opexPerKw') : []),
        ...(project.storage
          ? facts(
              'costs.',
              `${project.costs.battery.capexByYear ? '' : 'battery.capexPerKwh '}battery.opexPerKwh pcs.capexPerKw`,
            )
          : []),
        ...facts('costs.fixed.', 'capex'),
      ],
    },
    {
      step: 'finance',
      title: 'Finance',
      facts: facts('finance.', 'currency inflation discountRate conventions tax debt'),
    },
  ]
  return glances.filter(({ facts }) => facts.length > 0)
}
