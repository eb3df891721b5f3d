import { rowsWithSteps, thinned, type TrainingSet } from '../../data/dataset';
import { unstacked } from '../../data/rows';
import { dimensionOf, type Space } from '../../data/space';
import { fullyObserved, type LoadedDynamics } from '../../dynamics/dynamics';
import { normaliseInto, restoreInto } from '../../networks/scaling';
import type { Coding, TrainedWeights } from '../../networks/weights';
import { distance, mean, norm } from '../../numerics/statistics';
import { type Learner, solvedLearner } from '../../training/estimator';
import { MOST_RANK, pack, unpack } from './dmd-weights';
import { fitRates, linearFlow, type SnapshotPair } from './linear-flow';
import { coefficientsIn, podBasis, reconstruct } from './pod';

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

export function fitDmd(set: TrainingSet, coding: Coding): Learner {
  const { scaling } = coding;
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
  const weights = pack({ ...basis, modes: basis.modes.slice(0, rank) }, rates);
  return solvedLearner({ ...coding, weights }, reading);
}

export function loadDmd({ weights, scaling, seen }: TrainedWeights, space: Space): LoadedDynamics {
  const dimension = dimensionOf(space);
  const [basis, rates] = unpack(weights as Float32Array, dimension);
  const flow = linearFlow(rates, seen.typicalLag);
  const state = new Float64Array(dimension);
  return fullyObserved(space, async (states, lags) => {
    const ends = new Float64Array(states.length);
    for (const [i, end] of unstacked(ends, dimension).entries()) {
      normaliseInto(scaling, states, i * dimension, dimension, state, 0);
      restoreInto(
        scaling,
        reconstruct(basis, flow(coefficientsIn(basis, state), lags[i])),
        dimension,
        end,
      );
    }
    return ends;
  });
}
