import type { Equipment } from '../../../src-shared/api/solar'
import type { PvgisReply } from '../../../src-shared/schema/pv'
import type { EmbeddedWeather } from '../../../src-shared/schema/weather'
import type { Coordinates } from '../../../src-shared/solar/geography'
import type { OutputReplies } from '../../import/pvgis/replies'

export const solarTasks = {
  readPvgisWeather: async ({ bytes, place }: { bytes: Uint8Array; place: Coordinates }): Promise<EmbeddedWeather> =>
    (await import('../../import/pvgis/replies')).typicalWeather(bytes, place),

  readPvgisMonths: async ({ bytes }: { bytes: Uint8Array }): Promise<number[]> =>
    (await import('../../import/pvgis/replies')).typicalYears(bytes),

  readPvgisOutput: async (input: OutputReplies): Promise<PvgisReply> =>
    (await import('../../import/pvgis/replies')).typicalOutput(input),

  equipmentLibrary: async ({ of }: { of: 'modules' | 'inverters' }): Promise<Equipment> =>
    (await import('../../import/equipment/library')).bundledLibrary(of),

  readEquipment: async ({ name, base64 }: { name: string; base64: string }): Promise<Equipment> =>
    (await import('../../import/equipment/read')).readEquipment(name, Buffer.from(base64, 'base64')),
}
