/** Where things lie in the memory that the simplex kernel and its caller share, in bytes. Both compile this file. */

/** Enough for 49 periods of 24 products. Neither is a power of two, so that the vectors do not meet in the cache. */
export const MOST_ROWS = 584
export const MOST_COLUMNS = 1432

/**
 * A gain is a list of pieces, each a slope and an upper end, so that a piece's lower end is the number before it.
 * A slope of +∞ or −∞ is a bound.
 */
export const PIECE = 16

/** For each row: its basic variable's value, that variable's piece and the ends of it, and the column that it began in. */
export const VALUE = 64
export const LOW = VALUE + 8 * MOST_ROWS
export const HIGH = LOW + 8 * MOST_ROWS
export const ROW_PIECE = HIGH + 8 * MOST_ROWS
export const ROW_NAME = ROW_PIECE + 8 * MOST_ROWS
/** The same before the first pivot, at s = 0. */
export const FIRST_VALUE = ROW_NAME + 8 * MOST_ROWS
export const FIRST_PIECE = FIRST_VALUE + 8 * MOST_ROWS
/** The column that moves, copied out of the table. */
export const PACE = FIRST_PIECE + 8 * MOST_ROWS
export const CHANGING_ROW = PACE + 8 * MOST_ROWS

/** For each column: what a unit of it costs the basic variables, its own slopes to either side, and the piece above it. */
export const COST = CHANGING_ROW + 8 * MOST_ROWS
export const SLOPE_ABOVE = COST + 8 * MOST_COLUMNS
export const SLOPE_BELOW = SLOPE_ABOVE + 8 * MOST_COLUMNS
export const COLUMN_PIECE = SLOPE_BELOW + 8 * MOST_COLUMNS
export const COLUMN_NAME = COLUMN_PIECE + 8 * MOST_COLUMNS
export const PIVOT_ROW = COLUMN_NAME + 8 * MOST_COLUMNS
/** Each variable's value, by the column that it began in. */
export const SOLUTION = PIVOT_ROW + 8 * MOST_COLUMNS

/** The gains of the variables and of the rows, each with the bounds around it. */
export const COLUMN_GAIN_SIZE = 3 * PIECE
export const COLUMN_GAINS = SOLUTION + 8 * MOST_COLUMNS + PIECE
export const ROW_GAIN_SIZE = 5 * PIECE
export const ROW_GAINS = COLUMN_GAINS + COLUMN_GAIN_SIZE * MOST_COLUMNS

/** The coefficients of the basic variables in the others, row after row. Rows and columns are padded to even numbers. */
export const TABLE = ROW_GAINS + ROW_GAIN_SIZE * MOST_ROWS
/** The same before the first pivot. */
export const FIRST_TABLE = TABLE + 8 * MOST_ROWS * MOST_COLUMNS
/** From here on, the memory is the caller's. */
export const FREE = FIRST_TABLE + 8 * MOST_ROWS * MOST_COLUMNS

/** What the last solution gains. */
export const GAIN = 0
/** Where the last sweep's path ends, as an i32. */
export const PATH_END = 16
/** The value of s for a solution, or the one at which a sweep ends. */
export const PARAMETER_VALUE = 24
/** A smaller gain for each unit is none. */
export const LEAST_RATE = 8
