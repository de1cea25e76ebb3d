/** `npx tsx scripts/build-zone-places.ts`: where each time zone lies, from the cities of the city-timezones package. */
import { writeFileSync } from 'node:fs'
import { cityMapping } from 'city-timezones'

const zones = [...new Set(cityMapping.map((city) => city.timezone))].filter(Boolean).sort()
const lines = zones.map((zone) => {
  const cities = cityMapping.filter((city) => city.timezone === zone).sort((a, b) => b.pop - a.pop)
  const [{ lat, lng }] = cities
  const eastward = cities.map((city) => ((city.lng - lng + 540) % 360) - 180)
  const row = [lat, lng, lng + Math.min(...eastward), lng + Math.max(...eastward)]
  return `${JSON.stringify(zone)}: [${row.map((degrees) => Number(degrees.toFixed(1))).join(', ')}]`
})
writeFileSync('resources/zone-places.json', `{\n${lines.join(',\n')}\n}\n`)
