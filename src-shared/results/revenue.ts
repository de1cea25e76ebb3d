export interface RevenueReport {
  capturedPrice: number | null
}
