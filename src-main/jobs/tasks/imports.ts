import { importDoubts } from '@engine/plant/pv/checks/data-warnings'
import { base64Bytes } from '@main/import/text/bytes'
import type { TasksFor } from '@main/jobs/task'
import type { importMethods } from '@shared/api/imports'
import type { EmbeddedSeries } from '@shared/schema/series'
import type { EmbeddedWeather } from '@shared/schema/weather'
import { standardOffsetMinutes } from '@shared/time-zones'

export const importTasks: TasksFor<typeof importMethods> = {
  async previewImport({ kind, files, options, site, currency, direction, peakKw }) {
    const { previewFiles } = await import('@main/import/read')

    const decoded = files.map(({ name, base64 }) => ({ name, bytes: base64Bytes(base64) }))
    const preview = previewFiles(kind, decoded, options, site && { ...site, currency, direction })
    const { data, offers } = preview
    if (!data || !site || (kind !== 'pv' && kind !== 'weather')) return { ...preview, doubts: [] }
    const light = data as EmbeddedSeries | EmbeddedWeather
    const location = { ...site, standardOffsetMinutes: standardOffsetMinutes(site.timeZone, site.startYear) }
    return { ...preview, doubts: importDoubts(light, location, peakKw, offers.length === 0) }
  },
}
