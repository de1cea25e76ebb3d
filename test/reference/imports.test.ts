import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { previewFiles, readWeather } from '../../src-main/import/read'
import { expectWithin } from '../support/projects'
import { hasShared, sharedJson, sharedPath } from '../support/shared-folder'

const dataFile = (name) => ({ name, bytes: readFileSync(sharedPath('data', name)) })

function optionsOf(args) {
  const options = {}
  for (let i = 0; i < args.length; i += 2) {
    const [name, value] = [args[i].slice(2), args[i + 1]]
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
      const hours = data.values ?? data.ghi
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
