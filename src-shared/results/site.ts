export interface SiteReport {
  selfSufficiency: number
}
