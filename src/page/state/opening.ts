import type { Experiment } from '../../experiment/experiment';
import { presetFor } from '../../experiment/settings/presets';

/**
 * The race that an empty address opens. With so few bursts and such long hops, the losses differ
 * to the eye, and least squares leaves none of that difference to the optimiser's luck.
 */
// prettier-ignore
export const OPENING: Experiment = {
  ...presetFor('attractor', 'precise'),
  bursts: 16, lagMin: 0.1, lagMax: 0.6, horizon: 40, partitions: 30,
  width: 24, tau: 0.2, gain: 0.5, steps: 150, lambda: 0.02, q: 4, tuning: '', engine: 'wasm',
};
