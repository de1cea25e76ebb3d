/** The wizard's steps and the result pages. */

import type { PageId } from '@renderer/state/navigation'
import type { Issue } from '@shared/errors'
import type { Project } from '@shared/schema/project'
import {
  type Icon,
  IconBattery3,
  IconBolt,
  IconBuildingBank,
  IconBuildingFactory2,
  IconCash,
  IconChartBar,
  IconChecklist,
  IconClockHour5,
  IconCoins,
  IconDice5,
  IconLayoutDashboard,
  IconMapPin,
  IconReceipt,
  IconRuler2,
  IconSitemap,
  IconSolarPanel,
  IconSun,
  IconTag,
  IconTargetArrow,
  IconTrendingDown,
  IconWind,
  IconWindmill,
} from '@tabler/icons-react'
import type { ViewName } from './views'

export interface PageInfo {
  id: PageId
  label: string
  icon: Icon
  /** A `report` shows the live result and waits for it. A `tool` has inputs and runs of its own. */
  kind: 'step' | 'report' | 'tool'
  view: ViewName
  /** The project's top-level inputs that are edited here. */
  owns?: (keyof Project)[]
  applies?: (project: Project) => boolean
}

const behindMeter = ({ load }: Project): boolean => load !== null
const hasNetwork = ({ network }: Project): boolean => network !== null
const onGrid = ({ load }: Project): boolean => load === null

// biome-ignore format: a table reads best with a page to a line
const PAGES: PageInfo[] = [
  { id: 'site', label: 'Site and grid', icon: IconMapPin, kind: 'step', owns: ['site', 'grid'], view: 'SiteStep' },
  { id: 'load', label: 'Load', icon: IconBuildingFactory2, kind: 'step', owns: ['load'], applies: behindMeter, view: 'LoadStep' },
  { id: 'solar', label: 'Solar', icon: IconSolarPanel, kind: 'step', owns: ['pv'], view: 'SolarStep' },
  { id: 'wind', label: 'Wind', icon: IconWindmill, kind: 'step', owns: ['wind'], applies: ({ wind }) => wind !== null, view: 'WindStep' },
  { id: 'storage', label: 'Storage', icon: IconBattery3, kind: 'step', owns: ['storage', 'losses'], view: 'StorageStep' },
  { id: 'network', label: 'Network', icon: IconSitemap, kind: 'step', owns: ['network'], applies: hasNetwork, view: 'NetworkStep' },
  { id: 'operation', label: 'Operation', icon: IconClockHour5, kind: 'step', owns: ['dispatch', 'availability'], applies: onGrid, view: 'OperationStep' },
  { id: 'operation', label: 'Operation', icon: IconClockHour5, kind: 'step', owns: ['dispatch', 'availability'], applies: behindMeter, view: 'SiteOperationStep' },
  { id: 'revenue', label: 'Revenue', icon: IconTag, kind: 'step', owns: ['market', 'contracts', 'reserves'], applies: onGrid, view: 'RevenueStep' },
  { id: 'revenue', label: 'Tariff', icon: IconTag, kind: 'step', owns: ['market', 'contracts', 'reserves'], applies: behindMeter, view: 'TariffStep' },
  { id: 'costs', label: 'Costs', icon: IconCoins, kind: 'step', owns: ['costs'], view: 'CostsStep' },
  { id: 'finance', label: 'Finance', icon: IconBuildingBank, kind: 'step', owns: ['finance'], view: 'FinanceStep' },
  { id: 'review', label: 'Review', icon: IconChecklist, kind: 'step', owns: ['name', 'notes'], view: 'ReviewStep' },
  { id: 'overview', label: 'Overview', icon: IconLayoutDashboard, kind: 'report', view: 'OverviewPage' },
  { id: 'energy', label: 'Energy', icon: IconBolt, kind: 'report', view: 'EnergyPage' },
  { id: 'solar-results', label: 'PV yield', icon: IconSun, kind: 'report', applies: ({ pv }) => pv !== null, view: 'SolarPage' },
  { id: 'wind-results', label: 'Wind yield', icon: IconWind, kind: 'report', applies: ({ wind }) => wind !== null, view: 'WindPage' },
  { id: 'storage-results', label: 'Battery life', icon: IconTrendingDown, kind: 'report', applies: ({ storage }) => storage !== null, view: 'StoragePage' },
  { id: 'network-results', label: 'Power flow', icon: IconSitemap, kind: 'report', applies: hasNetwork, view: 'NetworkPage' },
  { id: 'revenue-results', label: 'Revenue stack', icon: IconCash, kind: 'report', applies: onGrid, view: 'RevenuePage' },
  { id: 'bill', label: 'Bill', icon: IconReceipt, kind: 'report', applies: behindMeter, view: 'BillPage' },
  { id: 'cash-flow', label: 'Cash flow', icon: IconChartBar, kind: 'report', view: 'CashFlowPage' },
  { id: 'sizing', label: 'Sizing', icon: IconRuler2, kind: 'tool', owns: ['sizing'], view: 'SizingPage' },
  { id: 'optimizer', label: 'Optimizer', icon: IconTargetArrow, kind: 'tool', owns: ['optimizer'], view: 'OptimizerPage' },
  { id: 'risk', label: 'Risk', icon: IconDice5, kind: 'tool', owns: ['study'], view: 'RiskPage' },
]

export function pagesFor(project: Project): PageInfo[] {
  return PAGES.filter(({ applies }) => applies?.(project) ?? true)
}

/** Where a fault can be corrected. */
export function pageOf(pages: PageInfo[], { path }: Issue): PageInfo {
  return pages.find(({ owns }) => owns?.includes(path[0] as keyof Project)) ?? pages[0]
}
