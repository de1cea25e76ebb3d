import type { Issue } from '@shared/errors'
import { availability, availabilityRules } from './availability'
import { contractRules, contracts } from './contracts'
import { costItemRules } from './cost-items'
import { costs } from './costs'
import { dispatchRules, gridDispatches } from './dispatch'
import { group, integer, nullable, optional, text, type ValueOf, variants } from './field'
import { finance, financeRules } from './finance'
import { grid, gridRules } from './grid'
import { load, loadRules, retailMarket, siteDispatches } from './load'
import { gridMarkets } from './market'
import { network } from './network'
import { networkRules } from './network-rules'
import { optimizer, optimizerRules } from './optimizer'
import { placeholders } from './placeholders'
import { pv, pvRules } from './pv'
import { reserveRules, reserves } from './reserves'
import { losses, site, siteRules } from './site'
import { sizing } from './sizing'
import { storage, storageRules } from './storage'
import { storageLossRules } from './storage-losses'
import { study } from './study'
import { wind, windRules } from './wind'

export const FORMAT = 1

export const projectSchema = group(
  { label: 'Project', help: 'A plant, how it is run and what it costs.' },
  {
    format: integer({ label: 'Format', help: 'The version of the file format.', min: 1, max: FORMAT }),
    name: text({ label: 'Project name', help: 'Heads the results and the report.', default: 'Untitled project' }),
    notes: text({ label: 'Notes', help: 'Anything a reader of the report should know.', default: '', maxLength: 5000 }),
    site,
    grid,
    load: optional(load),
    pv: nullable(pv),
    wind: optional(wind),
    storage: nullable(storage),
    losses,
    network: optional(network),
    availability: optional(availability),
    dispatch: variants({ label: 'Dispatch', help: 'How the battery decides when to charge and discharge.' }, [
      ...gridDispatches,
      ...siteDispatches,
    ]),
    market: variants({ label: 'Prices', help: 'What energy sells and buys for.' }, [...gridMarkets, retailMarket]),
    contracts,
    reserves,
    costs,
    finance,
    sizing,
    optimizer,
    study,
    placeholders,
  },
)

export type Project = ValueOf<typeof projectSchema>

/** Faults that no single input shows. */
export const projectRules: ((project: Project) => Issue[])[] = [
  siteRules,
  pvRules,
  windRules,
  storageRules,
  storageLossRules,
  gridRules,
  availabilityRules,
  loadRules,
  networkRules,
  dispatchRules,
  contractRules,
  reserveRules,
  costItemRules,
  financeRules,
  optimizerRules,
]
