import { optionGain, optionKw } from './curve-memory'

/**
 * What one step earns for each flow into the cells (out of them if negative): corners joined by straight lines,
 * from the greatest charge to the greatest draw, with the idle point between. It need not be concave.
 */
class StepOptions {
  readonly flowKw = optionKw
  readonly gain = optionGain
  count = 0
  /** The index of the point without flow. */
  idle = 0
  /** Waking the battery has a cost, so the lines start beside the idle point: at no charge, and at `leastDrawKw`. */
  leastChargeGain = 0
  leastDrawGain = 0
  leastDrawKw = 0
  /** The lines start at the idle point after all. */
  wakesFreely = false
  /**
   * Set by the planner: the most that a kWh added to the cells is worth, and the least that one taken from them is.
   * A side that cannot beat its value may be left out.
   */
  highValue = 0
  lowValue = 0

  add(flowKw: number, gain: number): void {
    optionKw[this.count] = flowKw
    optionGain[this.count++] = gain
  }
}

/** Those of the step in hand, where the kernel reads them. */
export const options = new StepOptions()

/**
 * Tells the planner what each step offers. Gains are per hour, and the state of charge is in kW-steps (kWh over the
 * step's hours), so that the planner need not know how long a step is.
 */
export interface StorageProblem {
  readonly stepsPerDay: number
  /** Called before the steps of a day are described. Returns the most that the cells hold on that day. */
  setDay: (day: number) => number
  /** For each step, the least that the cells hold at its end. It rises no faster than they can charge. */
  readonly floor: Float64Array | null
  /** Fills `options` for `step`, as if it generated as `sunStep` does. False if it had no need to, as idle is best. */
  describe: (step: number, sunStep: number) => boolean
}
