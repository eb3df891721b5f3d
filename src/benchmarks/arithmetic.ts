import { inOrder, trainedAmong } from '../engines/graph';
import type { Tensor, TensorOf } from '../engines/ops';
import { compileKernels } from '../engines/wasm/compile-kernels';
import { FLOAT, Machine, NONE, padded } from '../engines/wasm/machine';
import type { Experiment } from '../experiment/experiment';
import { estimatorOf, problemOf } from '../kinds';
import { FEATURED_METHOD } from '../methods';
import { Random } from '../numerics/random';
import { evidenceInputs } from '../training/bursts/feed';
import { directLoss } from '../training/bursts/losses';
import type { Work } from './timing';

type Dense = TensorOf<'dense'>;

function layersOfStep(experiment: Experiment): { layers: Dense[]; trained: Set<Tensor> } {
  const { batch, q, metric } = experiment;
  const network = estimatorOf(experiment, FEATURED_METHOD, problemOf(experiment)).network!;
  const evidence = evidenceInputs(network, batch, batch * q);
  const ordered = inOrder([directLoss(network.operator, metric, evidence)]);
  return {
    layers: ordered.filter((tensor) => tensor.op === 'dense'),
    trained: trainedAmong(ordered),
  };
}

function flopsOf({ x, channels, sites, batch }: Dense): number {
  return 2 * x.channels * channels * sites * batch;
}

/** The flops of a GDSG step's layers: forward, to the weights, and back where that is needed. */
export function stepFlops(experiment: Experiment): number {
  const { layers, trained } = layersOfStep(experiment);
  return layers.reduce(
    (total, layer) => total + flopsOf(layer) * (trained.has(layer.x) ? 3 : 2),
    0,
  );
}

/** The SIMD engine's matrix product on its own, at the shape of the step's largest layer. */
export async function bareMultiply(experiment: Experiment): Promise<{ work: Work; flops: number }> {
  const [largest] = layersOfStep(experiment).layers.sort((a, b) => flopsOf(b) - flopsOf(a));
  const [m, n, k] = [largest.channels, largest.sites * padded(largest.batch), largest.x.channels];
  const machine = new Machine(await compileKernels());
  const random = new Random(experiment.seed, 'benchmark');
  const [a, b, c] = [k * m, k * n, m * n].map((length) =>
    machine.hold(new Float32Array(length).map(() => random.uniform(-1, 1))),
  );
  const { multiply } = machine.kernels;
  return {
    flops: 2 * m * n * k,
    work(count) {
      for (let i = 0; i < count; i++) multiply(c, a, b, m, n, k, m * FLOAT, n * FLOAT, NONE, NONE);
    },
  };
}
