import type { TrainingSet } from '../../data/dataset';
import type { Space } from '../../data/space';
import type { Problem } from '../../problems/problem';
import type { Estimator } from '../../training/estimator';

/** Where each node of the coarse grid lies in a state on the fine one. */
function nodesShared(fine: Space, coarse: Space): number[] {
  return fine.sides.reduce(
    (outer, side, axis) =>
      outer.flatMap((at) =>
        Array.from(
          { length: coarse.sides[axis] },
          (_, i) => at * side + (i * side) / coarse.sides[axis],
        ),
      ),
    fine.names.map((_, channel) => channel),
  );
}

function atNodes(set: TrainingSet, nodes: number[]): TrainingSet {
  const states = new Float32Array(set.lags.length * nodes.length);
  for (let row = 0, to = 0; row < set.lags.length; row++) {
    for (const node of nodes) states[to++] = set.states[row * set.dimension + node];
  }
  return { ...set, states, dimension: nodes.length };
}

export interface OnGrid {
  estimator: Estimator;
  problem: Problem;
}

/** Learns from the data at the coarse grid's nodes alone, and predicts on the fine one. */
export function trainedCoarsely(fine: OnGrid, coarse: OnGrid): Estimator {
  const nodes = nodesShared(fine.problem.space, coarse.problem.space);
  return {
    ...fine.estimator,
    needs: async () => [
      ...(await coarse.estimator.needs()),
      { what: 'The data', amount: fine.problem.data.bytes, against: 'dataBytes' },
    ],
    start(dataset, engine) {
      const training = dataset.training.map((set) => atNodes(set, nodes));
      return coarse.estimator.start({ ...dataset, training }, engine);
    },
  };
}
