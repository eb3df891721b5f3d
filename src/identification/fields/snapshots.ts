import { type Dataset, rowOf } from '../../data/dataset';
import { distinctNodes } from '../../data/resampling';
import { InputError } from '../../numerics/input-error';
import { changeOf, message } from '../../numerics/message';
import { type Spectrum, spectrumOf, valuesAtNodes } from '../../numerics/pde/spectral/spectrum';
import { median, type Range } from '../../numerics/statistics';

/** Periodic fields in one dimension, as Fourier spectra. */
export interface Snapshots {
  names: string[];
  interval: Range;
  /** The distinct nodes of the measured grid. */
  nodes: number;
  /** The number of Fourier modes above the noise, and of those well above it. */
  waves: number;
  clearWaves: number;
  /** Each run's times from its beginning, and at each the spectrum of each field. */
  runs: { times: number[]; spectra: Spectrum[][] }[];
}

/** A search gains little from more snapshots, and each costs a transform. */
const MOST_SNAPSHOTS = 600;
/** Ratios of a mode's power to the noise's. */
const [ABOVE_NOISE, WELL_ABOVE_NOISE] = [1.5, 30];
/** Fractions of the strongest mode's power. A weaker mode adds nothing, even with no noise. */
const [FAINT, TOO_FAINT_TO_TEST] = [1e-12, 1e-5];

/** The last wave before the mean power first falls below this level for good. */
function lastAbove(powers: number[], level: number): number {
  const isQuiet = (from: number): boolean =>
    powers.slice(from, from + 8).every((power) => power < level);
  const end = powers.findIndex((_, k) => k > 1 && isQuiet(k));
  return (end < 0 ? powers.length : end) - 1;
}

export function snapshotsOf({ axes, names, training: [set] }: Dataset): Snapshots {
  const [axis] = axes!;
  if (axes!.length > 1)
    throw new InputError(
      'Equations are fitted to, and found in, fields of one dimension. This one has two.',
    );
  if (axis.edges === 'walls')
    throw new InputError(
      message`Equations are fitted to, and found in, periodic fields, and this one ends at walls. If it is periodic, ${changeOf('edges', 'periodic')}.`,
    );
  const nodes = distinctNodes(axis);
  const runs: Snapshots['runs'] = [];
  for (let row = 0; row < Math.min(set.lags.length, MOST_SNAPSHOTS); row++) {
    if (!set.lags[row - 1]) runs.push({ times: [], spectra: [] });
    const { times, spectra } = runs.at(-1)!;
    times.push(times.length > 0 ? times.at(-1)! + set.lags[row - 1] : 0);
    spectra.push(
      names.map((_, field) =>
        spectrumOf(rowOf(set, row).subarray(field * axis.nodes, field * axis.nodes + nodes)),
      ),
    );
  }
  const counts = names.map((_, field) => {
    const all = runs.flatMap(({ spectra }) => spectra.map((each) => each[field]));
    const powers = Array.from({ length: nodes >> 1 }, (_, k) =>
      all.reduce((sum, c) => sum + c[2 * k] * c[2 * k] + c[2 * k + 1] * c[2 * k + 1], 0),
    );
    const [noise, strongest] = [
      median(powers.slice(-Math.ceil(nodes / 8))),
      Math.max(...powers.slice(1)),
    ];
    return [
      Math.max(ABOVE_NOISE * noise, FAINT * strongest),
      Math.max(WELL_ABOVE_NOISE * noise, TOO_FAINT_TO_TEST * strongest),
    ].map((level) => lastAbove(powers, level));
  });
  const [waves, clearWaves] = [0, 1].map((k) => Math.max(2, ...counts.map((each) => each[k])));
  return {
    names,
    nodes,
    waves,
    clearWaves,
    runs,
    interval: [axis.first, axis.first + nodes * axis.spacing],
  };
}

/** The spectrum without the modes that are only noise. */
export function denoised(spectrum: Spectrum, waves: number): Spectrum {
  return spectrum.slice(0, 2 * waves + 2);
}

/** The spectrum of a derivative by x. */
export function derivativeOf(spectrum: Spectrum, order: number, [low, high]: Range): Spectrum {
  const result = spectrum.slice();
  for (let k = 0; 2 * k < result.length; k++) {
    const wavenumber = (2 * Math.PI * k) / (high - low);
    for (let done = 0; done < order; done++)
      [result[2 * k], result[2 * k + 1]] = [
        -wavenumber * result[2 * k + 1],
        wavenumber * result[2 * k],
      ];
  }
  return result;
}

/** Nodes enough for a cube of the fields to leave the clear waves unaliased, or else the measured ones. */
export function workingNodes({ waves, clearWaves, nodes }: Snapshots): number {
  return Math.min(nodes, 3 * waves + clearWaves + 2);
}

/** A field, or one of its derivatives, at the working nodes. */
export function valuesOf(data: Snapshots, spectrum: Spectrum, order = 0): Float64Array {
  return valuesAtNodes(
    derivativeOf(denoised(spectrum, data.waves), order, data.interval),
    workingNodes(data),
  );
}
