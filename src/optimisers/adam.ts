import type { AdamSettings } from '../engines/engine';
import { countWeights } from '../engines/graph';
import { memoryToDifferentiate } from '../engines/memory';
import type { Parameter } from '../engines/ops';
import { LossInParts } from '../engines/parts';
import { mostSlices } from '../engines/slices';
import type { Optimiser } from './optimiser';

export const ADAM_SETTINGS: AdamSettings = {
  beta1: 0.9,
  beta2: 0.999,
  epsilon: 1e-12,
  rotated: [],
  covarianceDecay: 1,
  observes: () => false,
  refreshes: () => false,
};

/** The weights, their gradient, their step, two moments and the copies that are kept. */
const COPIES_OF_WEIGHTS = 8;

/** An optimiser whose step is one gradient and one of the engine's fused updates. */
export function fusedOptimiser(
  title: string,
  settingsFor: (parameters: readonly Parameter[]) => AdamSettings,
): Optimiser {
  return {
    title,
    async needs({ parameters, loss }) {
      const { totalBytes, bufferBytes } = memoryToDifferentiate(loss);
      const weights = 4 * countWeights(parameters);
      const slices = mostSlices([loss]);
      return [
        {
          what: 'A training step',
          amount: totalBytes + COPIES_OF_WEIGHTS * weights,
          // A slice shares its buffer with the parts of a gradient; the copies have another.
          sliced: Math.max(totalBytes / slices + weights, COPIES_OF_WEIGHTS * weights),
          against: 'totalBytes',
        },
        {
          what: 'The largest buffer',
          amount: Math.max(bufferBytes, weights),
          sliced: Math.max(bufferBytes / slices, weights),
          against: 'bufferBytes',
        },
      ];
    },
    start(objective, engine, { parts = 1 } = {}) {
      const session = engine.open(objective.parameters);
      const fused = session.adam({
        ...settingsFor(objective.parameters),
        clips: objective.isSpiky,
      });
      const count = session.setGradient ? LossInParts.count(objective.loss, parts) : 1;
      const program =
        count > 1
          ? new LossInParts(session, objective, count, engine.helpers)
          : session.differentiate(objective.loss);
      return {
        session,
        step(step, rate) {
          objective.feed(program);
          const shared = program.run();
          return shared ? shared.then(() => fused.step(step, rate)) : fused.step(step, rate);
        },
        state: fused.state,
        setState: fused.setState,
      };
    },
  };
}

/** Kingma and Ba, "Adam: A Method for Stochastic Optimization". */
export const adam = fusedOptimiser('Adam', () => ADAM_SETTINGS);
