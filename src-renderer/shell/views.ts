/** The code of each page. It loads when first shown, so that the window starts fast. */
import { pageCode } from './page-code'

export const VIEWS = {
  SiteStep: pageCode('SiteStep', () => import('@renderer/wizard/site/SiteStep')),
  LoadStep: pageCode('LoadStep', () => import('@renderer/wizard/load/LoadStep')),
  SolarStep: pageCode('SolarStep', () => import('@renderer/wizard/solar/SolarStep')),
  WindStep: pageCode('WindStep', () => import('@renderer/wizard/wind/WindStep')),
  StorageStep: pageCode('StorageStep', () => import('@renderer/wizard/storage/StorageStep')),
  NetworkStep: pageCode('NetworkStep', () => import('@renderer/wizard/network/NetworkStep')),
  OperationStep: pageCode('OperationStep', () => import('@renderer/wizard/operation/OperationStep')),
  SiteOperationStep: pageCode('SiteOperationStep', () => import('@renderer/wizard/load/SiteOperationStep')),
  RevenueStep: pageCode('RevenueStep', () => import('@renderer/wizard/revenue/RevenueStep')),
  TariffStep: pageCode('TariffStep', () => import('@renderer/wizard/load/TariffStep')),
  CostsStep: pageCode('CostsStep', () => import('@renderer/wizard/costs/CostsStep')),
  FinanceStep: pageCode('FinanceStep', () => import('@renderer/wizard/finance/FinanceStep')),
  ReviewStep: pageCode('ReviewStep', () => import('@renderer/wizard/review/ReviewStep')),
  OverviewPage: pageCode('OverviewPage', () => import('@renderer/results/overview/OverviewPage')),
  EnergyPage: pageCode('EnergyPage', () => import('@renderer/results/energy/EnergyPage')),
  SolarPage: pageCode('SolarPage', () => import('@renderer/results/solar/SolarPage')),
  WindPage: pageCode('WindPage', () => import('@renderer/results/wind/WindPage')),
  StoragePage: pageCode('StoragePage', () => import('@renderer/results/storage/StoragePage')),
  NetworkPage: pageCode('NetworkPage', () => import('@renderer/results/network/NetworkPage')),
  RevenuePage: pageCode('RevenuePage', () => import('@renderer/results/revenue/RevenuePage')),
  BillPage: pageCode('BillPage', () => import('@renderer/results/bill/BillPage')),
  CashFlowPage: pageCode('CashFlowPage', () => import('@renderer/results/cash-flow/CashFlowPage')),
  SizingPage: pageCode('SizingPage', () => import('@renderer/sizing/SizingPage')),
  OptimizerPage: pageCode('OptimizerPage', () => import('@renderer/optimizer/OptimizerPage')),
  RiskPage: pageCode('RiskPage', () => import('@renderer/results/risk/RiskPage')),
}

export type ViewName = keyof typeof VIEWS

/** What an opened project shows first, with the charts that most pages share. */
export function preloadOverview(): void {
  // A failure shows when the page is opened.
  VIEWS.OverviewPage.load().catch(() => {})
}
