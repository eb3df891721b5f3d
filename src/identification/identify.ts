import type { Dataset } from '../data/dataset';
import type { Space } from '../data/space';
import { InputError } from '../numerics/input-error';
import { discoverEquations } from './discover/discover';
import { discoverPde } from './fields/discover-pde';
import { fitPde } from './fields/fit-pde';
import { snapshotsOf } from './fields/snapshots';
import { fitEquations } from './fit/fit';
import type { IdentificationSettings, Search } from './identification';
import { tableOf } from './table';

/* The entry points of fitting and discovery, for series and for fields. */

type Identify = (dataset: Dataset, space: Space, settings: IdentificationSettings) => Search;

function refuseSimulatedFields({ sides }: Space): void {
  if (sides.length > 0)
    throw new InputError(
      'A PDE is fitted to, or found in, measured fields. Save a simulation, and open that as data.',
    );
}

export const fit: Identify = function* (dataset, space, settings) {
  if (dataset.axes) return yield* fitPde(snapshotsOf(dataset), settings);
  refuseSimulatedFields(space);
  return yield* fitEquations(tableOf(dataset, space), settings);
};

export const discover: Identify = function* (dataset, space, settings) {
  if (dataset.axes) return yield* discoverPde(snapshotsOf(dataset), settings);
  refuseSimulatedFields(space);
  return yield* discoverEquations(tableOf(dataset, space), settings);
};
