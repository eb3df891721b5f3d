import type { Dataset } from '../../data/dataset';
import type { Identification } from '../../identification/identification';
import * as ways from '../../identification/identify';
import { codingFor } from '../../training/coding';
import type { Learner } from '../../training/estimator';
import type { Setup } from '../../training/setup';

/** One learner for each lag regime, which all follow one search: equations hold at any lag. */
export function searchLearners(
  way: keyof typeof ways,
  dataset: Dataset,
  setup: Setup,
  steps: number,
): Learner[] {
  const search = ways[way](dataset, setup.problem.space, setup.identification);
  let progress = { fraction: 0, nrmse: 1 };
  let found: Identification | undefined;
  function reach(step: number): void {
    while (!found && (step >= steps || steps * progress.fraction < step)) {
      const next = search.next();
      if (next.done) found = next.value;
      else progress = next.value;
    }
  }

  return dataset.training.map((set, regime) => {
    const coding = codingFor(setup, set, setup.timings[regime]);
    let step = 0;
    return {
      get converged() {
        return found !== undefined;
      },
      advance: async (count) => reach((step += count)),
      // A flow obeys the semigroup law by construction.
      read: async () => ({ fit: Math.min(1, found?.nrmse ?? progress.nrmse) || 0, residual: 0 }),
      save: async () => ({
        ...coding,
        weights: new Float32Array(0),
        ...(found && { identification: found }),
      }),
      // The step is enough: the search is seeded, so a restored run repeats it.
      state: async () => ({ step }),
      restore: (state) => void ({ step } = state),
      dispose() {},
    };
  });
}
