import { rowOf, type Runs, type TrainingSet } from '../../data/dataset';
import {
  alongAxes,
  distinctNodes,
  regrid,
  type Resampling,
  resamplingOf,
} from '../../data/resampling';
import { dimensionOf, nodesOf, type Space } from '../../data/space';
import { input, type Tensor, transform } from '../../engines/ops';
import type { Network } from '../../networks/network';
import type { Problem } from '../../problems/problem';
import { usesOf } from '../../training/bursts/estimator';
import type { Estimator } from '../../training/estimator';
import { rememberedFields } from './problem';

/** The last coarse copy of each set's states, since every trial trains on the same snapshots. */
const latest = new WeakMap<Runs['states'], { key: string; states: Float32Array }>();

function onCoarseGrid(set: TrainingSet, fine: Space, coarse: Space): TrainingSet {
  const [key, dimension] = [JSON.stringify([fine.axes, coarse.sides]), dimensionOf(coarse)];
  if (dimension === set.dimension) return set;
  if (latest.get(set.states)?.key !== key) {
    const states = new Float32Array(set.lags.length * dimension);
    for (let row = 0; row < set.lags.length; row++)
      states.set(regrid(rowOf(set, row), fine.axes!, coarse.sides, 'down'), row * dimension);
    latest.set(set.states, { key, states });
  }
  return { ...set, dimension, states: latest.get(set.states)!.states };
}

/** The coarse network between a step down and a step up, so that it maps states of the fine grid. */
function onFineGrid(coarse: Network, space: Space): Network {
  const { sides } = coarse.space;
  const move = (state: Tensor, way: keyof Resampling): Tensor =>
    alongAxes(
      state,
      sides,
      space.axes!.map((axis, i) => resamplingOf(axis, sides[i])?.[way]),
      transform,
    );
  return {
    ...coarse,
    space,
    operator: (state, lag) => move(coarse.operator(move(state, 'down'), lag), 'up'),
    stateInput: (batch) => input({ channels: space.names.length, sites: nodesOf(space), batch }),
  };
}

/** Learns measured fields on a grid of at most these sides, and predicts them on the measured grid. */
export function resampled(
  problem: Problem,
  sides: number[],
  create: (coarse: Problem) => Estimator,
): Estimator {
  const { space, bounds } = problem;
  const [{ lags, typicalLag, bursts }] = problem.regimes;
  const axes = space.axes!.map((axis, i) => ({
    ...axis,
    nodes: Math.min(sides[i], distinctNodes(axis)),
    edges: axis.edges === 'repeated' ? ('periodic' as const) : axis.edges,
  }));
  const coarse = rememberedFields(space.names, { lags, typicalLag, states: bounds, axes }, bursts);
  // The saved model must record the measured axes, not the coarse ones.
  const estimator = create({ ...coarse, space: { ...coarse.space, axes: space.axes } });

  return {
    ...estimator,
    ...usesOf(onFineGrid(estimator.network!, space)),
    start(dataset, engine) {
      const training = dataset.training.map((set) => onCoarseGrid(set, space, coarse.space));
      return estimator.start({ ...dataset, training }, engine);
    },
  };
}
