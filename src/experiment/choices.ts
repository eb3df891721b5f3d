import { kindOf, sourceOf } from '../kinds';
import type { Choices } from '../kinds/search';
import { formatValue } from '../numerics/domain';
import type { Experiment } from './experiment';
import { keyNamed, nameOf } from './settings/names';
import { SETTINGS } from './settings/table';

/*
 * The auto recipe leaves some settings open. Trials on the training rows fill them in, and `chosen`
 * records which, so that a link replays without the trials and still counts as the same experiment.
 */

type ChoiceKey = Exclude<keyof Choices, 'constants'>;

/** The settings that the auto recipe leaves open, each at its `auto` value. */
function openValues(experiment: Experiment): Choices {
  const preset = Object.entries(sourceOf(experiment).presets.auto ?? {});
  return Object.fromEntries(preset.filter(([, value]) => formatValue(value) === 'auto'));
}

function choiceKeys(experiment: Experiment): ChoiceKey[] {
  return Object.keys(openValues(experiment)) as ChoiceKey[];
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

/** Fills the open settings with typical values, to estimate a run's cost. */
export function withStandIns(experiment: Experiment): Experiment {
  return withChoices(experiment, kindOf(experiment).measured?.standIns(experiment) ?? {});
}

/** The experiment as it was before the trials. */
export function unchosen(experiment: Experiment): Experiment {
  return experiment.chosen
    ? {
        ...withValues(experiment, chosenKeys(experiment), openValues(experiment)),
        chosen: '',
        winner: '',
      }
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
