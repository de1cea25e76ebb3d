import type { ReserveMarket } from '@engine/operation/market/reserves/products'
import type { Signals } from '@engine/operation/market/signals'
import type { Dispatch, Run } from '@engine/plant/run'
import type { Steps } from '@engine/time/calendar'
import type { OptimalDispatch } from '@shared/schema/dispatch'

/** What an operation lends its estimate. */
export interface Terms {
  market: ReserveMarket
  signals: Signals
  settings: OptimalDispatch
  /** What follows any dispatch. */
  kept: (dispatch: Dispatch) => Dispatch
  /** Sets the money of settled steps, but for what does not depend on the flows. */
  close: (run: Run, year: number, steps: Steps) => void
}
