/** What the plant delivers of its own generation. Energy that the battery bought and resold is no part of it. */
export function productionKwh({ deliveredKwh, resoldKwh }: { deliveredKwh: number; resoldKwh: number }): number {
  return deliveredKwh - resoldKwh
}
