import type { FileKind } from '@shared/files/series-units'
import type { Findings, Offer, Question } from '@shared/results/import'
import type { ReadOptions } from '@shared/schema/series'

/** One reading of a file: what was asked for, and what the stages have found so far. */
export interface ImportContext {
  kind: FileKind
  options: ReadOptions
  /** The site's IANA zone and the project's currency. Absent when a file is inspected without a project. */
  siteZone?: string
  currency?: string
  /** Of the reserve product that the prices are for. */
  direction?: string
  /** The height that the project says its wind was measured at. */
  heightM?: number | null
  found: Findings
  warnings: string[]
  offers: Offer[]
  /** What was assumed so as to go on, and a person at the dialog should confirm. */
  assumption?: Question
}
