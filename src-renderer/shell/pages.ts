/** The wizard's steps and the result pages. Each loads when first shown, so that the window starts fast. */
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
  IconSolarPanel,
  IconSun,
  IconTag,
  IconTargetArrow,
  IconTrendingDown,
} from '@tabler/icons-react'
import type { Issue } from '../../src-shared/errors'
import type { Project } from '../../src-shared/schema/project'
import type { PageId } from '../state/navigation'
import { type LazyPage, lazyPage } from './lazy-page'

export interface PageInfo {
  id: PageId
  label: string
  icon: Icon
  /** A `report` shows the live result and waits for it. A `tool` has inputs and runs of its own. */
  kind: 'step' | 'report' | 'tool'
  View: LazyPage
  /** The project's top-level inputs that are edited here. */
  owns?: (keyof Project)[]
  applies?: (project: Project) => boolean
}

const behindMeter = ({ load }: Project): boolean => load !== null
const onGrid = ({ load }: Project): boolean => load === null

// biome-ignore format: a table reads best with a page to a line
const PAGES: PageInfo[] = [
  { id: 'site', label: 'Site and grid', icon: IconMapPin, kind: 'step', owns: ['site', 'grid'], View: lazyPage('SiteStep', () => import('../wizard/site/SiteStep')) },
  { id: 'load', label: 'Load', icon: IconBuildingFactory2, kind: 'step', owns: ['load'], applies: behindMeter, View: lazyPage('LoadStep', () => import('../wizard/load/LoadStep')) },
  { id: 'solar', label: 'Solar', icon: IconSolarPanel, kind: 'step', owns: ['pv'], View: lazyPage('SolarStep', () => import('../wizard/solar/SolarStep')) },
  { id: 'storage', label: 'Storage', icon: IconBattery3, kind: 'step', owns: ['storage', 'losses'], View: lazyPage('StorageStep', () => import('../wizard/storage/StorageStep')) },
  { id: 'operation', label: 'Operation', icon: IconClockHour5, kind: 'step', owns: ['dispatch'], applies: onGrid, View: lazyPage('OperationStep', () => import('../wizard/operation/OperationStep')) },
  { id: 'operation', label: 'Operation', icon: IconClockHour5, kind: 'step', owns: ['dispatch'], applies: behindMeter, View: lazyPage('SiteOperationStep', () => import('../wizard/load/SiteOperationStep')) },
  { id: 'revenue', label: 'Revenue', icon: IconTag, kind: 'step', owns: ['market', 'contracts'], applies: onGrid, View: lazyPage('RevenueStep', () => import('../wizard/revenue/RevenueStep')) },
  { id: 'revenue', label: 'Tariff', icon: IconTag, kind: 'step', owns: ['market', 'contracts'], applies: behindMeter, View: lazyPage('TariffStep', () => import('../wizard/load/TariffStep')) },
  { id: 'costs', label: 'Costs', icon: IconCoins, kind: 'step', owns: ['costs'], View: lazyPage('CostsStep', () => import('../wizard/costs/CostsStep')) },
  { id: 'finance', label: 'Finance', icon: IconBuildingBank, kind: 'step', owns: ['finance'], View: lazyPage('FinanceStep', () => import('../wizard/finance/FinanceStep')) },
  { id: 'review', label: 'Review', icon: IconChecklist, kind: 'step', owns: ['name', 'notes'], View: lazyPage('ReviewStep', () => import('../wizard/review/ReviewStep')) },
  { id: 'overview', label: 'Overview', icon: IconLayoutDashboard, kind: 'report', View: lazyPage('OverviewPage', () => import('../results/overview/OverviewPage')) },
  { id: 'energy', label: 'Energy', icon: IconBolt, kind: 'report', View: lazyPage('EnergyPage', () => import('../results/energy/EnergyPage')) },
  { id: 'solar-results', label: 'Solar', icon: IconSun, kind: 'report', applies: ({ pv }) => pv !== null, View: lazyPage('SolarPage', () => import('../results/solar/SolarPage')) },
  { id: 'storage-results', label: 'Storage', icon: IconTrendingDown, kind: 'report', applies: ({ storage }) => storage !== null, View: lazyPage('StoragePage', () => import('../results/storage/StoragePage')) },
  { id: 'revenue-results', label: 'Revenue', icon: IconCash, kind: 'report', applies: onGrid, View: lazyPage('RevenuePage', () => import('../results/revenue/RevenuePage')) },
  { id: 'bill', label: 'Bill', icon: IconReceipt, kind: 'report', applies: behindMeter, View: lazyPage('BillPage', () => import('../results/bill/BillPage')) },
  { id: 'cash-flow', label: 'Cash flow', icon: IconChartBar, kind: 'report', View: lazyPage('CashFlowPage', () => import('../results/cash-flow/CashFlowPage')) },
  { id: 'optimizer', label: 'Optimizer', icon: IconTargetArrow, kind: 'tool', owns: ['optimizer'], View: lazyPage('OptimizerPage', () => import('../optimizer/OptimizerPage')) },
  { id: 'risk', label: 'Risk', icon: IconDice5, kind: 'tool', owns: ['study'], View: lazyPage('RiskPage', () => import('../results/risk/RiskPage')) },
]

/** What an opened project shows first, with the charts that most pages share. */
export function preloadOverview(): void {
  // A failure shows when the page is opened.
  PAGES.find(({ id }) => id === 'overview')
    ?.View.preload()
    .catch(() => {})
}

export function pagesFor(project: Project): PageInfo[] {
  return PAGES.filter(({ applies }) => applies?.(project) ?? true)
}

/** Where a fault can be corrected. */
export function pageOf(pages: PageInfo[], { path }: Issue): PageInfo {
  return pages.find(({ owns }) => owns?.includes(path[0] as keyof Project)) ?? pages[0]
}
