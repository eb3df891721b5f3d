import { type Dataset, seenIn } from '../../data/dataset';
import { log } from '../../numerics/elementary';
import { median, sum } from '../../numerics/statistics';
import { windowDesignOf } from '../../training/windows/estimator';
import { rolloutLoss } from '../../training/windows/losses';
import { errorsByOrder } from '../../training/windows/subspace';
import { windowTaskFor } from '../../training/windows/task';
import { measuredSetup, rememberedProblem } from '../measured';
import type { RunSettings } from '../run-settings';
import { measurementsSource, type SeriesChoices } from './presets';
import { windowsOf } from './windows';

const ORDERS = [0, 1, 2, 3, 4, 5, 6, 8, 10, 12, 15];
/** The lengths of history to try, in strides. */
const HISTORIES = [4, 12, 30];
const MOST_HOPS = 150;
/** A model has at least this many rows for each row of its history, and for each hidden state. */
const [ROWS_A_HISTORY_ROW, ROWS_A_STATE] = [5, 7];

interface Order extends Pick<SeriesChoices, 'hidden' | 'history'> {
  /** The logarithm of its error, plus a price for its size. */
  score: number;
}

/** The most history that forecasts can count on. The held-out part of one long run has all the rest before it. */
function mostHistory({ record }: Dataset): number {
  const { training, warmUp } = record!;
  const length = median(training.map(({ times }) => times.length));
  return Math.max(
    warmUp,
    Math.floor(Math.min(50, length / ROWS_A_HISTORY_ROW) * Number(training.length < 3)),
  );
}

/** Numbers of hidden states and rows of history, the best first, by linear regressions alone. */
export function rankOrders(
  settings: RunSettings,
  base: SeriesChoices,
  dataset: Dataset,
  given: Partial<Order>,
): Order[] {
  const {
    names,
    training: [set],
    record,
  } = dataset;
  const { training, columns, period } = record!;
  const problem = rememberedProblem(names, { ...seenIn(set, names.length), columns });
  const rows = sum(training.map(({ times }) => times.length));
  // Rows that lie close together tell an encoder little more than one of them does.
  const effectiveRows = rows / Math.max(base.stride, base.tauLags / 4);
  const most = set.logarithmic ? 0 : mostHistory(dataset);
  const histories = new Set(
    given.history === undefined
      ? HISTORIES.map((steps) =>
          Math.min(most, Math.max(steps * base.stride, steps > HISTORIES[0] ? base.history : 0)),
        )
      : [given.history],
  );
  const hops = Math.min(
    MOST_HOPS,
    Math.ceil(((columns.inputs.length > 0 ? 3 : 1) * period) / base.stride),
  );
  return [...histories]
    .flatMap((history) => {
      const orders =
        given.hidden === undefined
          ? ORDERS.filter(
              (hidden) => hidden <= Math.min(history * names.length, rows / ROWS_A_STATE),
            )
          : [given.hidden];
      const trial = { ...settings, ...base, history, hidden: orders.at(-1)! };
      const setup = measuredSetup(trial, problem, measurementsSource);
      const design = windowDesignOf(setup, windowsOf(trial, problem.space), rolloutLoss, {
        isLinear: true,
      });
      return errorsByOrder(windowTaskFor(design, dataset), orders, hops).map((error, k) => {
        const forStates =
          orders[k] *
          (0.01 +
            ((2 * names.length + columns.inputs.length) * log(rows)) / ((2 * rows) / base.stride));
        const price = forStates + ((history / base.stride) * log(rows)) / (4 * effectiveRows);
        return { hidden: orders[k], history, score: log(error + 1e-3) + price };
      });
    })
    .sort((a, b) => a.score - b.score);
}

/** Checks the dead time against shorter ones by free runs, since a smooth input's impulse response can show a false one. */
export function likeliestDelay(
  settings: RunSettings,
  base: SeriesChoices,
  dataset: Dataset,
): number {
  if (base.inputDelay === 0) return 0;
  const history = Math.min(
    mostHistory(dataset),
    Math.max(base.history, HISTORIES[1] * base.stride),
  );
  const delays = [...new Set([0, Math.floor(base.inputDelay / 2), base.inputDelay])];
  const scores = delays.map(
    (inputDelay) => rankOrders(settings, { ...base, inputDelay }, dataset, { history })[0].score,
  );
  return delays[scores.indexOf(Math.min(...scores))];
}
