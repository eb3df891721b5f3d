import { deviation, mean } from '../numerics/statistics';

/** How one column moves. */
export interface Pace {
  /** The rows that it takes to move by its own spread: 1 / ω of a sine. Infinite for noise alone. */
  rows: number;
  /** The part of its spread that is white noise. */
  noise: number;
}

/** A fourth difference leaves next to nothing of a smooth signal, and 70 times white noise's variance. */
const FOURTH_DIFFERENCE = [1, -4, 6, -4, 1];
const NOISE_GAIN = 70;
const LEAST_SIGNAL = 0.2;

/** The mean square of a weighted sum of values that lie `gap` rows apart; NaN if there is none. */
function meanSquare(runs: Float64Array[], weights: number[], gap: number): number {
  let [total, count] = [0, 0];
  for (const values of runs) {
    for (let row = 0; row + (weights.length - 1) * gap < values.length; row++, count++) {
      let sum = 0;
      for (let k = 0; k < weights.length; k++) sum += weights[k] * values[row + k * gap];
      total += sum * sum;
    }
  }
  return total / count;
}

/** `runs` hold NaN where there is no value. */
export function paceOf(runs: Float64Array[]): Pace {
  const known = runs.map((values) => values.filter((value) => !Number.isNaN(value)));
  const rowsPerValue =
    mean(runs.map(({ length }) => length)) / mean(known.map(({ length }) => length));
  const spread = deviation(known.flatMap((values) => [...values]));
  const variance = spread * spread;
  const noise = Math.min(1, meanSquare(known, FOURTH_DIFFERENCE, 1) / NOISE_GAIN / variance || 0);
  const pace = { rows: Infinity, noise: Math.sqrt(noise) };
  const signal = 1 - noise;
  // The speed is read over the shortest gap across which the signal's change stands out of the noise.
  for (let gap = 1; signal > LEAST_SIGNAL; gap = Math.ceil(1.5 * gap)) {
    const change = meanSquare(known, [1, -1], gap) / variance - 2 * noise;
    if (Number.isNaN(change)) break;
    if (change > Math.min(6 * noise, signal / 2))
      return { ...pace, rows: rowsPerValue * gap * Math.sqrt(signal / change) };
  }
  return pace;
}
