/** The accuracies that the README claims, as fractions. Tests hold the product to them, and the README too. */
export const CLAIMS = {
  irrAgainstOptibess: 0.0004,
  energyAgainstPvlib: 0.003,
  cloudyTracker: 0.037,
}
