import type { Experiment } from './experiment';
import { keyNamed, nameOf } from './settings/names';
import { AUTO, formatValue } from './settings/setting';
import { SETTINGS } from './settings/table';
import { isOnGrid, type SourceSettings, sidesOf } from '../kinds';

/*
 * The auto recipe leaves some settings open. Trials on the training rows fill them in, and `chosen`
 * records which, so that a link replays without the trials and still counts as the same experiment.
 */

const OPEN_FOR_STATES = {
  hidden: AUTO,
  history: AUTO,
  drifting: 'auto',
  rollout: AUTO,
  stride: AUTO,
  tauLags: AUTO,
  steps: AUTO,
};

const OPEN_FOR_FIELDS = {
  backbone: 'auto' as Experiment['backbone'],
  stencil: AUTO,
  modes: AUTO,
  trainingGrid: AUTO,
  conserved: 'auto',
  rollout: AUTO,
  tauLags: AUTO,
  steps: AUTO,
};

export type StateChoices = typeof OPEN_FOR_STATES;
export type FieldChoices = typeof OPEN_FOR_FIELDS;
type Choices = Partial<StateChoices & FieldChoices>;
type ChoiceKey = keyof Choices;

/** What the auto recipe starts from. */
export function openValues(origin: SourceSettings): Choices {
  return isOnGrid(origin) ? OPEN_FOR_FIELDS : OPEN_FOR_STATES;
}

function choiceKeys(origin: SourceSettings): ChoiceKey[] {
  return Object.keys(openValues(origin)) as ChoiceKey[];
}

/** The settings that trials have still to choose. */
export function openKeys(experiment: Experiment): ChoiceKey[] {
  if (experiment.recipe !== 'auto') return [];
  return choiceKeys(experiment).filter(
    (key) =>
      experiment[key] === openValues(experiment)[key] &&
      SETTINGS[key].applies?.(experiment) !== false,
  );
}

function chosenKeys(experiment: Experiment): ChoiceKey[] {
  return choiceKeys(experiment).filter((key) => experiment.chosen.split(',').includes(nameOf(key)));
}

function withValues(experiment: Experiment, keys: ChoiceKey[], values: Choices): Experiment {
  return { ...experiment, ...Object.fromEntries(keys.map((key) => [key, values[key]])) };
}

/** Fills in what is open. What the user gave is kept. */
export function withChoices(experiment: Experiment, choices: Choices): Experiment {
  const open = openKeys(experiment);
  const chosen = choiceKeys(experiment).filter(
    (key) => open.includes(key) || chosenKeys(experiment).includes(key),
  );
  return { ...withValues(experiment, open, choices), chosen: chosen.map(nameOf).join() };
}

/** With typical values for what is open, where only a run's cost is asked for. */
export function withStandIns(experiment: Experiment): Experiment {
  const sides = sidesOf(experiment);
  // prettier-ignore
  return withChoices(experiment, sides.length === 0
    ? { hidden: 2, history: 8, drifting: 'none', rollout: 48, stride: 1, tauLags: 10, steps: 4000 }
    : {
        backbone: 'cnn', stencil: 5, modes: 1, trainingGrid: Math.min(Math.max(...sides), sides.length > 1 ? 32 : 128),
        conserved: 'none', rollout: 1, tauLags: 10, steps: 4000,
      });
}

/** As it was before the trials. */
export function unchosen(experiment: Experiment): Experiment {
  return experiment.chosen
    ? { ...withValues(experiment, chosenKeys(experiment), openValues(experiment)), chosen: '' }
    : experiment;
}

/** Whether trials might choose otherwise after these changes. They depend on no seed and no engine. */
export function spoilsChoices(experiment: Experiment, changes: Map<string, string>): boolean {
  return [...changes].some(([name, text]) => {
    const key = keyNamed(name);
    if (!key || key === 'seed' || key === 'engine' || SETTINGS[key].group === 'scoring')
      return false;
    return text !== formatValue(experiment[key]);
  });
}

/** The states that `drifting` or `conserved` names, counted from 0. */
export function statesNumbered(list: string): number[] {
  return /^\d/.test(list) ? list.split(',').map((number) => Number(number) - 1) : [];
}
