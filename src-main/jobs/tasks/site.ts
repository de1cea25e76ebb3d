import type { InputOf, OutputOf } from '../../../src-shared/api/method'
import type { siteMethods } from '../../../src-shared/api/site'
import { InputError } from '../../../src-shared/errors'
import { calendarOf } from '../../engine/calendar/calendar'
import { pvOutputOf } from '../../engine/pv/output'
import { meteredSiteOf, needsWeather, previewOf } from '../../engine/site/metered-site'

type Methods = typeof siteMethods

export const siteTasks = {
  sitePreview({ project }: InputOf<Methods['sitePreview']>): OutputOf<Methods['sitePreview']> {
    const { load, pv } = project
    if (!load) throw new InputError('This plant sells to the grid. Give it a load to see a bill.')
    const calendar = calendarOf(project.site)
    const solar = pv && needsWeather(load) ? pvOutputOf(project, pv, calendar) : null
    return previewOf(project, meteredSiteOf(project, calendar, solar))
  },

  async readRates({ text }: InputOf<Methods['readRates']>): Promise<OutputOf<Methods['readRates']>> {
    const { readUrdb } = await import('../../import/urdb')
    return readUrdb(text)
  },
}
