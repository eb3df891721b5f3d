import { resample } from '../data/rows';
import { log } from '../numerics/elementary';
import { mean, median } from '../numerics/statistics';

/* What one column shows with no model: a smooth course through it, and its noise. */

/** A column of one run. NaN marks a hole. */
export interface Curve {
  times: Float64Array;
  values: Float64Array;
}

export interface Smoothed {
  values: Float64Array;
  slopes: Float64Array;
}

/** The rows to each side that a parabola is fitted to. */
const REACHES = [2, 3, 5, 8, 12, 20, 32];
const MOST_CHECKED = 400;

function known({ times, values }: Curve): Curve {
  const isKnown = (_: number, row: number): boolean => !Number.isNaN(values[row]);
  return { times: times.filter(isKnown), values: values.filter(isKnown) };
}

/** The value and slope at a row of the parabola through its neighbours, and that row's weight in the value. */
// prettier-ignore
function parabolaAt({ times, values }: Curve, row: number, reach: number): [number, number, number] {
  const first = Math.max(0, Math.min(row - reach, times.length - 1 - 2 * reach));
  const last = Math.min(times.length - 1, first + 2 * reach);
  const width = 1.3 * Math.max(times[row] - times[first], times[last] - times[row]);
  let s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, y0 = 0, y1 = 0, y2 = 0;
  for (let i = first; i <= last; i++) {
    const d = (times[i] - times[row]) / width, w = 1 - d * d, wd = w * d, wdd = wd * d;
    s0 += w; s1 += wd; s2 += wdd; s3 += wdd * d; s4 += wdd * d * d;
    y0 += w * values[i]; y1 += wd * values[i]; y2 += wdd * values[i];
  }
  const a = s2 * s4 - s3 * s3, b = s2 * s3 - s1 * s4, c = s1 * s3 - s2 * s2;
  const determinant = s0 * a + s1 * b + s2 * c;
  const slope = (b * y0 + (s0 * s4 - s2 * s2) * y1 + (s1 * s2 - s0 * s3) * y2) / determinant;
  return [(a * y0 + b * y1 + c * y2) / determinant, slope / width, a / determinant];
}

/** The reach that best predicts a row from the others. */
function bestReach(curve: Curve): number {
  const { length } = curve.times;
  const stride = Math.ceil(length / MOST_CHECKED);
  const errors = REACHES.filter((reach) => 4 * reach < length).map((reach) => {
    let squares = 0;
    for (let row = 0; row < length; row += stride) {
      const [value, , weight] = parabolaAt(curve, row, reach);
      const error = (value - curve.values[row]) / (1 - weight);
      squares += error * error;
    }
    return squares || Infinity;
  });
  const best = errors.indexOf(Math.min(...errors));
  // Where even the narrowest is best, the rows are too far apart to smooth.
  return best > 0 ? REACHES[best] : 1;
}

/** Local parabolas, with the holes filled. It is NaN only where the run has no value at all. */
export function smooth(whole: Curve, keepsValues = false): Smoothed {
  const curve = known(whole);
  const { times } = curve;
  const [values, slopes] = [curve.values.slice(), new Float64Array(times.length)];
  if (times.length === 0) return { values: whole.values, slopes: whole.values };
  if (times.length === 2) slopes.fill((values[1] - values[0]) / (times[1] - times[0]));
  const reach = keepsValues ? 1 : bestReach(curve);
  for (let row = 0; times.length > 2 && row < times.length; row++) {
    const [value, slope] = parabolaAt(curve, row, reach);
    if (reach > 1 && Number.isFinite(value)) values[row] = value;
    if (Number.isFinite(slope)) slopes[row] = slope;
  }
  if (times.length === whole.times.length) return { values, slopes };
  return {
    values: resample(times, values, whole.times),
    slopes: resample(times, slopes, whole.times),
  };
}

/** How far each value is from the cubic through its four neighbours, scaled so that white noise keeps its size. */
export function roughness(whole: Curve): { time: number; level: number; size: number }[] {
  const { times, values } = known(whole);
  return Array.from({ length: Math.max(0, times.length - 4) }, (_, first) => {
    const row = first + 2;
    const neighbours = [row - 2, row - 1, row + 1, row + 2];
    let [cubic, gain] = [0, 1];
    for (const i of neighbours) {
      let weight = 1;
      for (const j of neighbours)
        if (j !== i) weight *= (times[row] - times[j]) / (times[i] - times[j]);
      cubic += weight * values[i];
      gain += weight * weight;
    }
    const level = mean(values.subarray(first, first + 5).map((value) => value * value));
    return { time: times[row], level, size: Math.abs(values[row] - cubic) / Math.sqrt(gain) };
  });
}

/** A variance of `floor + share · value²`. */
export interface Noise {
  floor: number;
  share: number;
}

const FEWEST_FOR_NOISE = 12;
const FEWEST_FOR_SHARE = 60;
/** The median of |ε| for a standard normal ε. */
const MEDIAN_SIZE = 0.6745;
/** The fractions of the variance that are tried as its constant part. */
const EVEN_PARTS = [1, 0.3, 0.1, 0.01, 1e-3, 1e-4];
/** In log-likelihood: the evidence that noise grows with the value, before that is believed. */
const EVIDENCE = 8;

/** The white noise of a column, if it has rows enough to show it. Motion too quick for its rows passes for noise. */
export function noiseIn(curves: Curve[]): Noise | undefined {
  const all = curves.flatMap(roughness);
  if (all.length < FEWEST_FOR_NOISE) return undefined;
  const usual = mean(all.map(({ level }) => level)) || 1;
  // A state that has died away says nothing of the noise that it had while it mattered.
  const alive = all.filter(({ level }) => level > EVEN_PARTS.at(-1)! * usual);
  const rough = alive.length < FEWEST_FOR_NOISE ? all : alive;
  const trials = EVEN_PARTS.slice(0, all.length < FEWEST_FOR_SHARE ? 1 : undefined).map((even) => {
    const shapes = rough.map(({ level }) => Math.sqrt(even + ((1 - even) * level) / usual));
    const sizes = rough.map(({ size }, i) => size / shapes[i]);
    const scale = median(sizes) / MEDIAN_SIZE || mean(sizes);
    // Cauchy's likelihood, since a few sharp turns of the signal must not decide.
    const misfit = sizes.reduce(
      (sum, size, i) => sum + log(scale * shapes[i] * (1 + (size / scale) * (size / scale))),
      even < 1 ? EVIDENCE : 0,
    );
    return { misfit, floor: even * scale * scale, share: ((1 - even) * scale * scale) / usual };
  });
  const { floor, share } = trials.reduce((best, trial) =>
    trial.misfit < best.misfit ? trial : best,
  );
  return { floor, share };
}
