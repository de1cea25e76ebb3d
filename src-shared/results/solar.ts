export interface SolarReport {
  specificYieldKwhPerKw: number
}
