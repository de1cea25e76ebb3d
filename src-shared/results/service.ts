/** One year's outages, limits and losses that vary. A figure is `null` where the plant has no such input. */
export interface ServiceYear {
  /** Lost to faults and planned outages, at the terminals. `pvKwh` and `windKwh` are what is left. */
  pvUnavailableKwh: number | null
  windUnavailableKwh: number | null
  /** The mean share of its power that is in service. */
  batteryAvailability: number | null
  /** Parts of the curtailed energy, as they would have reached the connection. */
  limitedKwh: number | null
  orderedKwh: number | null
  orderedHours: number | null
  /** What the converter loses beyond its loss at full load; negative where part load is the more efficient. */
  partLoadKwh: number | null
  /** What the temperature adds to the auxiliary load, or takes from it. */
  temperatureKwh: number | null
}
