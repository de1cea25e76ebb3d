import { InputError } from '../../../src-shared/errors'
import type { Operation, Plant } from '../simulation/run'

/** A plant behind a meter. `quick` allows an estimate. */
export async function siteOperation(_plant: Plant, _quick: boolean): Promise<Operation> {
  throw new InputError('A site load cannot be simulated yet.')
}
