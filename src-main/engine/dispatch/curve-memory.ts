/**
 * The memory that the kernel of the value curves shares with its callers. There is one on each thread, because planning
 * never pauses. Its views are constants of the module, which V8 reads several times as fast as arrays that are passed.
 */
import { kernelMemory } from '@engine/base/kernel'
import * as layout from './curve-layout'

const { MAX_POINTS, MAX_STEPS } = layout

/** Enough for most batteries. */
const FIRST_PIECE_BYTES = 32e6

export const memory = kernelMemory(layout.PIECES + FIRST_PIECE_BYTES)

/** The points of `options`. */
export const optionKw = new Float64Array(memory.buffer, layout.OPTION_FLOWS, MAX_POINTS)
export const optionGain = new Float64Array(memory.buffer, layout.OPTION_GAINS, MAX_POINTS)

/** The corners of each step's concave hull, from the greatest charge down. */
export const corners = new Float64Array(memory.buffer, layout.CORNERS, (layout.PIECES - layout.CORNERS) / 8)

/** For step `lastStep - back`: where its pieces start and end, and its corners start. Idle steps share them. */
export const pieceStart = new Int32Array(memory.buffer, layout.PIECE_START, MAX_STEPS)
export const pieceEnd = new Int32Array(memory.buffer, layout.PIECE_END, MAX_STEPS)
export const cornerStart = new Int32Array(memory.buffer, layout.CORNER_START, MAX_STEPS)
/** Whether the step's options are their own hull, so that it is exact between its corners too. */
export const isConcave = new Uint8Array(memory.buffer, layout.IS_CONCAVE, MAX_STEPS)
/** The value of the last kWh that the cells could hold as the step starts. */
export const fullValue = new Float64Array(memory.buffer, layout.FULL_VALUE, MAX_STEPS)
