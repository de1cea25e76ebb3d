import type { Strategy } from '../../src-shared/results/planner'
import { COLORS } from '../components'

export const STRATEGY_COLORS: Record<Strategy, string> = {
  start: COLORS.battery,
  noAugmentation: COLORS.loss,
  overbuild: COLORS.solar,
  topUp: COLORS.price,
  best: COLORS.gain,
}
