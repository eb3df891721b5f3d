import { type MethodName, PAPER_METHODS } from '../methods';
import { BUILT_IN } from '../problems/built-in';
import { isBuiltIn } from '../problems/system-settings';
import { differences } from './compare';
import type { Experiment } from './experiment';
import { keyNamed } from './settings/names';
import { presetFor } from './settings/presets';
import { SETTINGS } from './settings/table';

export interface PaperFigures {
  meanError: number | null;
  sigma: number | null;
}

export function paperFigures(system: Experiment['system'], loss: MethodName): PaperFigures {
  const published = isBuiltIn(system) ? BUILT_IN[system].published : undefined;
  const index = PAPER_METHODS.indexOf(loss);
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
