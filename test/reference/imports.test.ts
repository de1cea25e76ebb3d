import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { previewFiles, readWeather } from '@main/import/read'
import { atStep, stepOf } from '@shared/files/series-steps'
import { describe, expect, test } from 'vitest'
import { expectWithin } from '../support/projects'
import { hasShared, sharedJson, sharedPath } from '../support/shared-folder'
import { temporaryFolder } from '../support/temporary-folder'

const hasLibreOffice = spawnSync('soffice', ['--version']).status === 0

const dataFile = (name) => ({ name, bytes: readFileSync(sharedPath('data', name)) })

function optionsOf(args) {
  const options = {}
  for (let i = 0; i < args.length; i += 2) {
    const [name, value] = [args[i].slice(2).replace('time-zone', 'timeZone'), args[i + 1]]
    options[name] = name === 'where' ? Object.fromEntries([value.split('=')]) : value
  }
  return options
}

describe.skipIf(!hasShared)('real files', () => {
  test.each(hasShared ? sharedJson('reference', 'imports.json') : [{}])(
    '$file',
    ({ file, as, args, steps, ...figure }) => {
      const { summary, data } = previewFiles(as, [dataFile(file)], optionsOf(args))
      expect(summary.steps).toBe(steps)
      const [[name, expected]] = Object.entries(figure)
      expectWithin(summary[name], expected, 1e-4, name)
      const hours = atStep(data.values ?? data.ghi, stepOf(data), 60)
      const sum = hours.reduce((total, value) => total + value)
      const fromHours = { totalKwh: sum, meanPerMwh: (1000 * sum) / hours.length, ghiKwhPerM2: sum / 1000 }
      expectWithin(fromHours[name], expected, 1e-4, `${name} of the embedded hours`)
    },
  )

  test("PVGIS's CSV, EPW and JSON of one typical year give the same hours and the same sun", () => {
    const name = 'tmy_45.000_8.000_2005_2023'
    const [csv, ...others] = [`weather/${name}.csv`, `weather/${name}.epw`, `pvgis-replies/${name}.json`].map((path) =>
      readWeather(dataFile(path)),
    )
    expect(csv.start).toBe('2001-01-01T00:00Z')
    expect(csv.sunMinute).toBeCloseTo(0.1761 * 60, 3)
    for (const other of others) {
      for (const key of ['ghi', 'dni', 'temperature', 'start', 'sunMinute', 'latitude', 'longitude'])
        expect(other[key]).toEqual(csv[key])
    }
  })
})

describe.skipIf(!hasShared)('files that were once misread or refused', () => {
  const peakOf = (day) => day.indexOf(Math.max(...day))
  const cases = hasShared ? sharedJson('cases/files', 'expected.json') : [{}]

  test.each(cases)('$file', ({ file: name, as, args, note, ...figure }) => {
    const files = [{ name, bytes: readFileSync(sharedPath('cases/files', name)) }]
    const [[key, expected]] = Object.entries(figure)
    const alone = previewFiles(as, files, optionsOf(args))
    expect(alone.fault ?? alone.question).toBeUndefined()
    expectWithin(alone.summary[key], expected, 1e-4, key)

    const timeZone = /At a site in (\S+)/.exec(note)?.[1] ?? 'Europe/Vienna'
    const { summary, profile, offers, assumption } = previewFiles(as, files, optionsOf(args), { timeZone })
    expectWithin(summary[key], expected, 1e-4, key)
    expect(offers).toEqual([])
    if (as === 'pv' || as === 'weather') expect(peakOf(profile.averageDay)).toBe(12)
    else if (name.startsWith('forecast'))
      expect([peakOf(profile.averageDay), assumption.option]).toEqual([18, 'timeBasis'])
    else expect([peakOf(profile.januaryDay), peakOf(profile.julyDay), assumption]).toEqual([18, 18, undefined])
  })

  test.skipIf(!hasLibreOffice)('give the same values after LibreOffice has saved them as xlsx, and then as CSV', () => {
    const folder = temporaryFolder()
    const convert = (flags, paths) =>
      execFileSync(
        'soffice',
        [
          `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`,
          '--headless',
          ...flags,
          '--outdir',
          folder,
          ...paths,
        ],
        { stdio: 'ignore' },
      )
    const texts = cases
      .filter(({ file }) => file.endsWith('.csv'))
      .map((each) => ({ ...each, path: sharedPath('cases/files', each.file) }))
    const separatorOf = ({ path }) =>
      ['\t', ';', ','].find((mark) => readFileSync(path, 'utf8').split('\n')[20].includes(mark))
    for (const mark of ['\t', ';', ',']) {
      // In UTF-8 and US English, with dates and times recognised.
      const filter = `--infilter=CSV:${mark.charCodeAt(0)},34,76,1,,1033,false,true`
      convert(
        [filter, '--convert-to', 'xlsx'],
        texts.filter((each) => separatorOf(each) === mark).map(({ path }) => path),
      )
    }
    const workbookOf = ({ file }) => join(folder, file.replace('.csv', '.xlsx'))
    convert(['--convert-to', 'csv'], texts.map(workbookOf))
    for (const each of texts) {
      const [original, ...saved] = [each.path, workbookOf(each), join(folder, each.file)].map((path) => {
        const { data } = previewFiles(each.as, [{ name: path, bytes: readFileSync(path) }], optionsOf(each.args))
        return JSON.stringify([data.start, data.values ?? data.ghi])
      })
      expect(
        saved.map((text) => text === original),
        each.file,
      ).toEqual([true, true])
    }
  })
})
