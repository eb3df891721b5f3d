import type { MeasuredRecord } from '../../data/record';
import { columnOf } from '../../data/rows';
import { log } from '../../numerics/elementary';
import { sum } from '../../numerics/statistics';
import { longestRun } from './first-guess';
import { filledOrigins, startsAmong } from './forecast-errors';

/** An input that repeats its last value in this part of the rows is held. */
const REPEATS = 0.5;
const MOST_SAMPLES = 2000;
/** The rows of the states' own past, and about the most of the inputs', that the regression reads. */
const [OWN_PAST, MOST_LAGS] = [12, 100];

function driving({ columns }: MeasuredRecord): number[] {
  return [...columns.inputs.keys()].filter((k) => !columns.inputs[k].isParameter);
}

/** Whether the inputs move in steps, as a controller's or a dose's do. */
export function holdsInputs(record: MeasuredRecord): boolean {
  const { training, columns } = record;
  const repeats = driving(record).map((k) => {
    const runs = training.map(({ inputs }) => columnOf(inputs!, columns.inputs.length, k));
    const same = sum(
      runs.map((values) => values.filter((value, row) => value === values[row - 1]).length),
    );
    return same / sum(runs.map(({ length }) => length - 1));
  });
  return repeats.length > 0 && repeats.every((part) => part >= REPEATS);
}

/** What is left of the sum of squares of the last `targets` columns, after each of the others in turn has explained what it can. */
function residualsInTurn(samples: Float64Array[], targets: number): number[][] {
  const width = samples[0].length;
  const gram = Array.from({ length: width }, () => new Float64Array(width));
  for (const x of samples) {
    for (let i = 0; i < width; i++) {
      const row = gram[i];
      for (let j = i; j < width; j++) row[j] += x[i] * x[j];
    }
  }
  const ridges = gram.map((row, i) => 1e-9 * row[i] + 1e-12);
  return gram.slice(0, -targets).map((pivot, i) => {
    for (let j = i + 1; j < width; j++) {
      const [row, multiple] = [gram[j], pivot[j] / (pivot[i] + ridges[i])];
      for (let k = j; k < width; k++) row[k] -= multiple * pivot[k];
    }
    return gram
      .slice(-targets)
      .map((row, k) => Math.max(row[width - targets + k], ridges[width - targets + k]));
  });
}

/**
 * The dead time: the rows for which the impulse response is zero. The states are regressed on their
 * own past and on ever more recent inputs, and the BIC picks how many of the most recent to leave out.
 */
export function deadRows(record: MeasuredRecord): number {
  const { training, profiles, columns } = record;
  const [inputs, width] = [driving(record), profiles.length];
  const rows = sum(training.map(({ times }) => times.length));
  const lags = Math.floor(
    Math.min(MOST_LAGS / inputs.length, longestRun(record) / 4, rows / (8 * inputs.length)),
  );
  if (inputs.length === 0 || lags < 4) return 0;
  const own = Math.max(1, Math.min(Math.ceil(OWN_PAST / width), Math.floor(lags / 2)));
  const samples = startsAmong(filledOrigins(record), lags, MOST_SAMPLES).map(({ segment, row }) => {
    const x = [1];
    const addStates = (at: number): void =>
      profiles.forEach(({ centre, spread }, k) =>
        x.push((segment.states[at * width + k] - centre) / spread),
      );
    for (let back = 1; back <= own; back++) addStates(row + lags - back);
    for (let at = row; at <= row + lags; at++) {
      for (const k of inputs) {
        const [low, high] = columns.inputs[k].range;
        x.push(
          (segment.inputs![at * columns.inputs.length + k] - (low + high) / 2) / (high - low || 1),
        );
      }
    }
    addStates(row + lags);
    return Float64Array.from(x);
  });

  const left = residualsInTurn(samples, width);
  const price = log(samples.length) * inputs.length * width;
  // Entry k is the information criterion with the inputs up to k rows before the target.
  const criteria = Array.from({ length: lags + 1 }, (_, k) => {
    const squares = left[own * width + (lags + 1 - k) * inputs.length];
    return samples.length * sum(squares.map(log)) - price * k;
  });
  const first = criteria.indexOf(Math.min(...criteria));
  // A hop reads the input of the row before its end.
  return first < lags - 2 ? Math.max(0, first - 1) : 0;
}
