import { contextAt, rowOf, type TestSet } from '../data/dataset';
import type { Dynamics } from '../dynamics/dynamics';
import { rollout } from '../dynamics/rollout';

export interface ComponentError {
  /** The largest absolute error; NaN if the prediction blew up. */
  error: number;
  /** The largest absolute true value. */
  peak: number;
}

/** Each component's error along the first test trajectory, since Ē hides a tiny component. */
export async function componentErrors(
  dynamics: Dynamics,
  test: TestSet,
): Promise<ComponentError[]> {
  const [first] = test.firstRows;
  const lags = [...test.lags.subarray(first, first + test.steps)];

  const { states } = await rollout(dynamics, rowOf(test, first), lags, contextAt(test, first));
  const components = Array.from({ length: test.dimension }, () => ({ error: 0, peak: 0 }));
  for (const [step, state] of states.entries()) {
    const truth = rowOf(test, first + step);
    for (const [i, component] of components.entries()) {
      component.error = Math.max(component.error, Math.abs(state[i] - truth[i]));
      component.peak = Math.max(component.peak, Math.abs(truth[i]));
    }
  }
  return components;
}
