import { compileKernels } from '../wasm/compile-kernels';
import { NONE } from '../wasm/machine';
import { DoubleMachine, MemoryLayout } from './machine';
import { panelsOf } from './panels';

/** Square matrices of this side keep the product in the cache, where it is quickest. */
const SIDE = 96;

/** The float64 matrix product on its own, to compare a step's speed with. */
export async function bareDoubleMultiply(): Promise<{ work(count: number): void; flops: number }> {
  const [machine, layout] = [new DoubleMachine(await compileKernels()), new MemoryLayout()];
  const values = Float64Array.from({ length: SIDE * SIDE }, (_, i) => 1 / (i + 1));
  const [to, x, weights] = [0, 1, 2].map(() => layout.allocate(values.length));
  machine.provide(layout);
  machine.write(x, values);
  machine.write(weights, values);
  return {
    flops: 2 * SIDE * SIDE * SIDE,
    work(count) {
      for (let i = 0; i < count; i++) {
        machine.kernels.multiplyPanels(to, x, weights, NONE, NONE, SIDE, SIDE, panelsOf(SIDE));
      }
    },
  };
}
