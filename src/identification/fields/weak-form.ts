import { InputError } from '../../numerics/input-error';
import type { Spectrum } from '../../numerics/pde/spectral/spectrum';
import type { Snapshots } from './snapshots';

/*
 * A PDE is tested against waves in x times a bump in t. Every derivative of the data then falls on
 * the test function (Messenger and Bortz, 2021).
 */

/** The weights on some snapshots of a run that integrate a rate, and a field by parts, against one bump. */
export interface Bump {
  run: number;
  first: number;
  ofRate: number[];
  ofField: number[];
}

const [SNAPSHOTS, FEWEST_SNAPSHOTS] = [21, 7];

function bumpOver(times: number[]): Pick<Bump, 'ofRate' | 'ofField'> {
  const half = (times.at(-1)! - times[0]) / 2;
  const parts = times.map((time, i) => {
    const s = (time - times[0]) / half - 1;
    const [cap, weight] = [1 - s * s, ((times[i + 1] ?? time) - (times[i - 1] ?? time)) / 2];
    return [weight * cap * cap * cap * cap, (weight * 8 * s * cap * cap * cap) / half];
  });
  const [ofRate, slopes] = [parts.map(([value]) => value), parts.map(([, slope]) => slope)];
  // Quadrature errs at uneven times, so correct the weights to be exact for a field that is linear in time.
  const total = (weights: number[], power: number): number =>
    weights.reduce((sum, weight, i) => sum + weight * (power ? times[i] - times[0] : 1), 0);
  const level = slopes.map((slope, i) => slope - (total(slopes, 0) * ofRate[i]) / total(ofRate, 0));
  return { ofRate, ofField: level.map((slope) => (slope * total(ofRate, 0)) / total(level, 1)) };
}

export function bumpsIn({ runs }: Snapshots): Bump[] {
  const bumps = runs.flatMap(({ times }, run) => {
    if (times.length < FEWEST_SNAPSHOTS) return [];
    const length = Math.min(SNAPSHOTS, Math.max(FEWEST_SNAPSHOTS, times.length >> 1));
    const firsts = [...times.keys()].filter(
      (first) => first % Math.ceil(length / 7) === 0 && first + length <= times.length,
    );
    return firsts.map((first) => ({ run, first, ...bumpOver(times.slice(first, first + length)) }));
  });
  if (bumps.length > 0) return bumps;
  throw new InputError(
    `A PDE takes at least ${FEWEST_SNAPSHOTS} snapshots in a row, and this data has no more than ${Math.max(...runs.map(({ times }) => times.length))}.`,
  );
}

/** Integrates a quantity against each bump, mode by mode. `spectra` has its spectrum at each snapshot of each run. */
export function tested(
  { clearWaves }: Snapshots,
  bumps: Bump[],
  spectra: Spectrum[][],
  part: 'ofRate' | 'ofField',
): Float64Array {
  const width = 2 * clearWaves + 2;
  const sums = new Float64Array(bumps.length * width);
  bumps.forEach((bump, b) =>
    bump[part].forEach((weight, i) => {
      const spectrum = spectra[bump.run][bump.first + i];
      for (let k = 0; k < Math.min(width, spectrum.length); k++)
        sums[b * width + k] += weight * spectrum[k];
    }),
  );
  return sums;
}

/** The rate of change of one field, in the weak form. */
export function changeOfField(data: Snapshots, bumps: Bump[], field: number): Float64Array {
  return tested(
    data,
    bumps,
    data.runs.map(({ spectra }) => spectra.map((each) => each[field])),
    'ofField',
  );
}
