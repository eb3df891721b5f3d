import { openDouble } from '../../engines/engine';
import type { Optimiser } from '../optimiser';
import { BatchedLevenbergMarquardt } from './batched';
import { LevenbergMarquardt } from './whole';

/** Gauss–Newton with damping, in float64. It steps on all the data where a batch holds them. */
export const levenbergMarquardt: Optimiser = {
  title: 'Levenberg–Marquardt',
  isLeastSquares: true,
  async needs({ parameters, loss }) {
    const { costOfStep } = await import('../../engines/float64/cost');
    const { residuals, bytes, flops } = costOfStep(parameters, loss);
    const what = `each step would solve for ${residuals.toLocaleString('en-GB')} residuals at once`;
    return [
      { what, amount: flops, against: 'stepFlops' },
      { what: 'A training step', amount: bytes, against: 'totalBytes' },
    ];
  },
  start(objective, engine, { lmDamping = 1 } = {}) {
    const session = openDouble(engine, objective.parameters);
    return objective.isWhole
      ? new LevenbergMarquardt(session, objective)
      : new BatchedLevenbergMarquardt(session, objective, lmDamping);
  },
};
