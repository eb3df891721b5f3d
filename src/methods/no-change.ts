import { NO_CHANGE } from '../dynamics/dynamics';
import type { MethodKind } from './method';

/** Φ(u, Δ) = u: the forecast that a useful model of measurements has to beat. */
export const noChange: MethodKind = {
  title: 'No change',
  suits: (problem) => !problem.truth,
  create: () => ({
    steps: 0,
    needs: () => [],
    start: () => [],
    load: () => ({ ...NO_CHANGE, dispose() {} }),
  }),
};
