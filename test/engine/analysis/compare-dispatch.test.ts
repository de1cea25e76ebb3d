import { simulate } from '@engine/simulate'
import { expect, test } from 'vitest'
import { cloudyPv, randomPlant } from '../../support/markets'
import { expectWithin, hourlyYear, projectWith, testService } from '../../support/projects'
import { idealBattery, NO_LOSSES, pvOf } from '../../support/sites'

const revenueOf = async (project) => (await simulate(project)).result.years[0].netRevenue
const compare = (project) => testService().call('compareDispatch', { project })

test('each row is what the project gives with that dispatch', async () => {
  const series = hourlyYear((hour, day) => (hour >= 19 && hour < 23 ? 0.2 + day / 1000 : 0.05))
  const project = randomPlant(1, { pv: cloudyPv(1, 3000), market: { series }, dispatch: { wearCostPerKwh: 0 } })
  const rows = await compare(project)
  const [schedule, dayAhead, perfect] = rows

  for (const row of rows) expectWithin(row.netRevenue, await revenueOf({ ...project, dispatch: row.dispatch }), 1e-12)
  for (let dischargeHour = 0; dischargeHour < 24; dischargeHour++) {
    const dispatch = { ...schedule.dispatch, dischargeHour }
    expect(await revenueOf({ ...project, dispatch })).toBeLessThanOrEqual(schedule.netRevenue)
  }
  const alone = await revenueOf({ ...project, storage: { ...project.storage, plan: [] } })
  expectWithin(dayAhead.batteryShareKept, (dayAhead.netRevenue - alone) / (perfect.netRevenue - alone), 1e-9)
  const { result } = await simulate({ ...project, dispatch: dayAhead.dispatch })
  expectWithin(result.revenue.perfectRevenue, perfect.netRevenue, 1e-12)
})

test('the shares are those worked out by hand for a schedule that misses the peak', async () => {
  // Each day, 400 kWh of PV at 0.05 and a battery for 100 of them, which sells at 0.10 by its schedule or 0.25 at best.
  const series = hourlyYear((hour) => ({ 18: 0.1, 20: 0.25 })[hour] ?? 0.05)
  const [schedule, , perfect] = await compare(
    projectWith({
      site: { timeZone: 'UTC', startYear: 2027, years: 1 },
      pv: pvOf((hour) => (hour >= 10 && hour < 14 ? 100 : 0)),
      storage: idealBattery(100, 100),
      losses: NO_LOSSES,
      market: { series },
      dispatch: { kind: 'schedule', dischargeHour: 18, gridCharging: false },
    }),
  )
  expectWithin(perfect.netRevenue, 365 * (15 + 25), 1e-9)
  expectWithin(schedule.shareKept, (15 + 10) / (15 + 25), 1e-9)
  expectWithin(schedule.batteryShareKept, (10 - 5) / (25 - 5), 1e-9)
})

test('a plant without a battery is refused', async () => {
  await expect(compare(randomPlant(1, { pv: cloudyPv(1, 3000), storage: null }))).rejects.toThrow(
    /Add one under Storage/,
  )
})
