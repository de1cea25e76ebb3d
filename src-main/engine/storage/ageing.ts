import type { AgeingModel, Plant } from '../simulation/run'
import { tableAgeing } from './table-ageing'

const NO_STORAGE: AgeingModel = {
  monthsPerSpan: 12,
  begin: () => {},
  afterSpan: () => {},
  usableByInstall: () => [],
  warnings: () => [],
}

export function ageingModelOf({ project: { storage }, calendar }: Plant): AgeingModel {
  return storage ? tableAgeing(storage, storage.ageing.health, calendar) : NO_STORAGE
}
