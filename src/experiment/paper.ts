import type { SystemId } from './catalogue';
import { differences } from './compare';
import { type Experiment, isBuiltIn, LOSSES, type LossName } from './experiment';
import { presetFor } from './presets';
import { keyNamed, SETTINGS } from './settings';

export interface PaperFigures {
  meanError: number | null;
  sigma: number | null;
}

type ByLoss = [baseline: number, lisg: number, gdsg: number];

/** From the tables of Chen and Wu. For the other systems they give plots only. */
// prettier-ignore
const PUBLISHED: Partial<Record<SystemId, { meanError: ByLoss; sigma?: ByLoss }>> = {
  linear: { meanError: [5.558e-3, 1.708e-3, 7.652e-4], sigma: [1.951e-3, 3.44e-4, 4.932e-5] },
  attractor: { meanError: [6.705e-3, 5.465e-3, 5.175e-3], sigma: [6.58e-3, 4.34e-3, 9.38e-4] },
  glycolytic: { meanError: [4.439e-2, 2.16e-2, 8.138e-3], sigma: [2.59e-2, 1.32e-2, 4.94e-3] },
  advection: { meanError: [3.519e-3, 4.062e-3, 2.034e-3] },
  'viscous-burgers': { meanError: [0.5235, 5.653e-2, 2.648e-2], sigma: [0.261, 2.04e-3, 7.36e-4] },
  'convection-diffusion': { meanError: [1.063e-2, 1.104e-2, 9.093e-3], sigma: [1.42e-3, 7.28e-4, 2.68e-4] },
  'inviscid-burgers': { meanError: [3.024e-2, 2.957e-2, 2.433e-2], sigma: [1.18e-2, 8.62e-3, 7.31e-3] },
  'navier-stokes': { meanError: [1.143e31, 6.034, 1.58e-2], sigma: [1.51e31, 4.32e5, 1.55e-2] },
};

export function paperFigures(system: Experiment['system'], loss: LossName): PaperFigures {
  const published = isBuiltIn(system) ? PUBLISHED[system] : undefined;
  const index = LOSSES.indexOf(loss);
  return {
    meanError: published?.meanError[index] ?? null,
    sigma: published?.sigma?.[index] ?? null,
  };
}

/** Whether the paper's figures may stand beside ours: the same equation, data, network and test. */
export function matchesPaper(experiment: Experiment): boolean {
  if (!isBuiltIn(experiment.system)) return false;
  return differences(experiment, presetFor(experiment.system, 'paper')).every((name) => {
    const key = keyNamed(name);
    if (key === 'seed' || key === 'tau') return true;
    return key && ['experiment', 'semigroup', 'training'].includes(SETTINGS[key].group);
  });
}
