import { normaliseInto, restoreInto } from '../../../networks/scaling';
import type { Coding, TrainedWeights } from '../../../networks/weights';
import { distance, mean, norm } from '../../../numerics/statistics';
import { rowsWithSteps, thinned, type TrainingSet } from '../../../data/dataset';
import { dimensionOf } from '../../../data/space';
import type { Learner, LoadedDynamics, Estimator, LossReading } from '../../method';
import { codingFor } from '../../../training/bursts/task';
import type { Setup } from '../../../training/setup';
import { fitRates, linearFlow, type SnapshotPair } from './linear-flow';
import { coefficientsIn, podBasis, reconstruct } from './pod';
import { MOST_RANK, pack, rankOf, unpack } from './weights';

const RANKS = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, MOST_RANK];
const MOST_SNAPSHOTS = 160;
const MOST_PAIRS = 2000;
/** The last part of the training pairs, on which the number of modes is chosen. */
const VALIDATION = 0.25;

/** The same pairs in the first `rank` modes alone. */
function cut(pairs: SnapshotPair[], rank: number): SnapshotPair[] {
  return pairs.map(({ from, to, lag }) => ({
    from: from.subarray(0, rank),
    to: to.subarray(0, rank),
    lag,
  }));
}

/** The rank whose free runs best follow the last pairs, when it is fitted to the others. */
function bestRank(pairs: SnapshotPair[], typicalLag: number): number {
  const most = pairs[0].from.length;
  const split = Math.ceil((1 - VALIDATION) * pairs.length);
  const ranks = RANKS.filter((rank) => rank <= most && rank < split);
  const errors = ranks.map((rank) => {
    const flow = linearFlow(fitRates(cut(pairs.slice(0, split), rank)), typicalLag);
    let [z, squares] = [pairs[0].from, 0];
    for (let i = split; i < pairs.length; i++) {
      const { from, to, lag } = pairs[i];
      z = flow(i > split && from === pairs[i - 1].to ? z : from.subarray(0, rank), lag);
      squares += to.reduce(
        (sum, value, k) => sum + (value - (z[k] ?? 0)) * (value - (z[k] ?? 0)),
        0,
      );
    }
    return Number.isNaN(squares) ? Infinity : squares;
  });
  return ranks[errors.indexOf(Math.min(...errors))] ?? Math.min(1, most);
}

function fit(
  set: TrainingSet,
  { scaling }: Coding,
): { weights: Float32Array; reading: LossReading } {
  const { dimension, lags, typicalLag } = set;
  const normalised = <T extends Float32Array | Float64Array>(row: number, out: T): T => {
    normaliseInto(scaling, set.states, row * dimension, dimension, out, 0);
    return out;
  };
  const sampled = thinned(Int32Array.from(lags.keys()), MOST_SNAPSHOTS);
  const basis = podBasis(
    Array.from(sampled, (row) => normalised(row, new Float32Array(dimension))),
    MOST_RANK,
  );
  const coefficients: Float64Array[] = [];
  const scratch = new Float64Array(dimension);
  const coefficientsAt = (row: number): Float64Array =>
    (coefficients[row] ??= coefficientsIn(basis, normalised(row, scratch)));
  const all = Array.from(rowsWithSteps(set, 1).subarray(-MOST_PAIRS), (row) => ({
    from: coefficientsAt(row),
    to: coefficientsAt(row + 1),
    lag: lags[row],
  }));

  const rank = bestRank(all, typicalLag);
  const pairs = cut(all, rank);
  const rates = fitRates(pairs);
  const flow = linearFlow(rates, typicalLag);
  const reading = {
    fit: mean(
      pairs.map(({ from, to, lag }, i) =>
        norm([distance(flow(from, lag), to), norm(all[i].to.subarray(rank))]),
      ),
    ),
    residual: mean(
      pairs.map(({ from, lag }) => distance(flow(from, lag), flow(flow(from, lag / 2), lag / 2))),
    ),
  };
  return { weights: pack({ ...basis, modes: basis.modes.slice(0, rank) }, rates), reading };
}

/** It has a closed form, so it is done before its one step. */
function learner(set: TrainingSet, coding: Coding): Learner {
  const { weights, reading } = fit(set, coding);
  let step = 0;
  return {
    advance: async (steps) => void (step += steps),
    read: async () => reading,
    save: async () => ({ ...coding, weights }),
    state: async () => ({ step }),
    restore: (state) => void ({ step } = state),
    dispose() {},
  };
}

function load({ weights, scaling, seen }: TrainedWeights, dimension: number): LoadedDynamics {
  const [basis, rates] = unpack(weights as Float32Array, dimension);
  const flow = linearFlow(rates, seen.typicalLag);
  const state = new Float64Array(dimension);
  return {
    async step(states, lags) {
      const ends = new Float64Array(states.length);
      for (let i = 0, at = 0; i < lags.length; i++, at += dimension) {
        normaliseInto(scaling, states, at, dimension, state, 0);
        const end = reconstruct(basis, flow(coefficientsIn(basis, state), lags[i]));
        restoreInto(scaling, end, dimension, ends.subarray(at, at + dimension));
      }
      return ends;
    },
    dispose() {},
  };
}

/** Dynamic mode decomposition (Schmid, 2010): the linear forecast that a model of fields has to beat. */
export function dmd(setup: Setup): Estimator {
  const dimension = dimensionOf(setup.problem.space);
  return {
    steps: 1,
    takesWeights: (count) => rankOf(dimension, count) !== undefined,
    needs: () => [],
    start: ({ training: [set] }) => [learner(set, codingFor(setup, set, setup.timings[0]))],
    load: ([stage]) => load(stage, dimension),
  };
}
