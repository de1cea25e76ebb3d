import { create } from 'zustand'

export type StepId =
  'site' | 'load' | 'solar' | 'wind' | 'storage' | 'network' | 'operation' | 'revenue' | 'costs' | 'finance' | 'review'
export type ResultId =
  | 'overview'
  | 'energy'
  | 'solar-results'
  | 'wind-results'
  | 'storage-results'
  | 'network-results'
  | 'revenue-results'
  | 'bill'
  | 'cash-flow'
  | 'sizing'
  | 'optimizer'
  | 'risk'
export type PageId = StepId | ResultId

export const useNavigation = create<{ page: PageId }>(() => ({ page: 'site' }))

export function goTo(page: PageId): void {
  useNavigation.setState({ page })
}
