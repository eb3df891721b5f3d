import type { Space } from '../../data/space';
import { InputError } from '../../numerics/input-error';
import { statesNumbered, type Windows } from '../../training/setup';
import type { RunSettings } from '../run-settings';
import { LINEAR_STEPS } from './presets';

export function windowsOf(settings: RunSettings, { names, columns }: Space): Windows {
  const drifting = statesNumbered(settings.drifting);
  const unfit = drifting.find(
    (k) => k >= names.length || columns?.angles.some(({ column }) => column === k),
  );
  if (unfit !== undefined) {
    const what = unfit < names.length ? 'an angle' : `not among the ${names.length}`;
    throw new InputError(`drifting names state ${unfit + 1}, which is ${what}.`);
  }
  const { hidden, history, rollout, stride, inputDelay, decay } = settings;
  const isTrained = settings.linearStart === 'trained';
  return {
    ...{ hidden, history, drifting, rollout, stride, inputDelay, decay },
    holdsInputs: settings.inputHold === 'step',
    isMap: settings.evolution === 'map',
    mostPoints: isTrained ? 32 : 12,
    linearSteps: isTrained ? LINEAR_STEPS[settings.effort] : 0,
  };
}
