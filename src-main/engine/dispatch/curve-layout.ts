/** Where the value curves lie in the memory that their kernel and its caller share, in bytes. Both compile this file. */

/** More corners than any step has: 11 of its own, and a converter's curve each way. */
export const MAX_POINTS = 32
/** A window, and the days beyond it that a plan looks at, have fewer steps. */
export const MAX_STEPS = 32_000
/** Bounds time and memory for a battery that takes weeks to fill. Beyond it, neighbouring pieces are averaged. */
export const MAX_PIECES = 512
/** A shorter piece is rounding. */
export const SLIVER = 1e-9

// A corner of a step's hull has these three numbers.
export const FLOW = 0
/** Over an idle step's. */
export const GAIN = 1
/** The state of charge above which the next corner is the better one. */
export const BEST_UP_TO = 2
export const CORNER_SIZE = 3

export const OPTION_FLOWS = 0
export const OPTION_GAINS = OPTION_FLOWS + 8 * MAX_POINTS
/** What a kWh in the cells costs or earns between one corner of the hull in hand and the next. */
export const PRICES = OPTION_GAINS + 8 * MAX_POINTS

// The last of these arrays may grow.
export const PIECE_START = PRICES + 8 * MAX_POINTS
export const PIECE_END = PIECE_START + 4 * MAX_STEPS
export const CORNER_START = PIECE_END + 4 * MAX_STEPS
export const IS_CONCAVE = CORNER_START + 4 * MAX_STEPS
export const FULL_VALUE = IS_CONCAVE + MAX_STEPS
export const CORNERS = FULL_VALUE + 8 * MAX_STEPS
export const PIECES = CORNERS + 8 * CORNER_SIZE * MAX_POINTS * MAX_STEPS
