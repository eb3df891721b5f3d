import { isMeasured, sourceOf } from '../../kinds';
import { METHODS } from '../../methods';
import { formatValue, type Value } from '../../numerics/domain';
import { type OptimiserName, OPTIMISERS } from '../../optimisers';
import type { SourceName } from '../../problems/system-settings';
import { spoilsChoices, unchosen } from '../choices';
import { departuresFromRecipe } from '../compare';
import type { Experiment } from '../experiment';
import { allEntriesOf, type Entry } from './entries';
import { keyNamed, sureNameOf } from './names';
import { givingWay } from './own-values';
import { isOurs, usersEntries } from './ownership';
import { noiseChangesPreset, presetOf, suggestedKeys, unsolvedPreset } from './presets';
import { experimentFrom, resolveExperiment } from './resolve';
import { SETTINGS } from './table';

const FOR_ANY_DATA = ['effort', 'steps', 'holdOut', 'partitions'] as const;

/** What a new system or recipe keeps: the user's choices that no preset has a view on. */
function survivors(
  experiment: Experiment,
  changed: Map<string, string>,
  preset: () => Experiment,
): Entry[] {
  const entries = allEntriesOf(experiment);
  const only = (...names: string[]): Entry[] => entries.filter(([name]) => names.includes(name));
  const differs = (name: 'system' | 'recipe'): boolean =>
    changed.has(name) && changed.get(name) !== experiment[name];
  const own = { equations: changed.get('equations'), data: changed.get('data') };
  const isOtherKind =
    (own.equations ?? own.data) !== undefined &&
    sourceOf({ system: experiment.system, ...own }) !== sourceOf(experiment);
  if (differs('system') || isOtherKind) {
    // Measurements have a recipe of their own, and some methods suit only that.
    const system = changed.get('system') as SourceName;
    const keepsRecipe = !isMeasured({ system }) && experiment.recipe !== 'auto';
    const keepsLosses = experiment.loss.every((name) => !METHODS[name].objection);
    // How long to train, and what to hold out, mean the same for fields as for separate states.
    const wishes = differs('system') || !isMeasured(experiment) ? [] : FOR_ANY_DATA;
    return only(
      ...[
        'seed',
        'engine',
        sureNameOf('seconds'),
        keepsRecipe ? 'recipe' : '',
        keepsLosses ? 'loss' : '',
      ],
      ...wishes.filter((key) => !isOurs(key, experiment, preset())).map(sureNameOf),
    );
  }
  const noise = Number(changed.get('noise') ?? experiment.noise);
  const needsOtherPreset = noiseChangesPreset(experiment, noise);
  // A change of noise keeps the settings of a user who has departed from the recipe.
  if (needsOtherPreset && !differs('recipe') && departuresFromRecipe(experiment).length > 0)
    return [...entries, [sureNameOf('stopAtNoise'), formatValue(noise > 0)]];
  if (differs('recipe') || needsOtherPreset) {
    const users = new Map(usersEntries(experiment, preset()));
    return entries.filter(([name]) => {
      const key = keyNamed(name);
      // A contest needs the auto recipe's trials, so another recipe brings the usual race.
      if (key === 'loss' && experiment.loss.every((each) => METHODS[each].picksWinner))
        return false;
      if (
        !key ||
        ['experiment', 'equations', 'source'].includes(SETTINGS[key].group) ||
        key === 'engine'
      )
        return true;
      return (
        (SETTINGS[key].group === 'data' ||
          (SETTINGS[key].group === 'scoring' && !differs('recipe'))) &&
        users.has(name)
      );
    });
  }
  // New equations bring what they suggest, and a least-squares optimiser its metric.
  const stale = changed.has('equations') ? suggestedKeys(experiment).map(sureNameOf) : [];
  if (OPTIMISERS[changed.get('optimiser') as OptimiserName]?.isLeastSquares) stale.push('metric');
  return entries.filter(([name]) => !stale.includes(name));
}

/**
 * The experiment with some settings or constants changed, or an InputError. A new system or recipe
 * brings its preset with it. `standIns` serve for what typed equations suggest, and spare solving them.
 */
export function changeExperiment(
  experiment: Experiment,
  changes: Record<string, Value>,
  standIns?: Partial<Experiment>,
): Experiment {
  const changed = new Map<string, string>();
  for (const [name, value] of Object.entries(changes)) {
    const key = keyNamed(name);
    changed.set(key ? sureNameOf(key) : name, formatValue(value));
  }
  if (!changed.has('system')) {
    if (changed.has('equations')) changed.set('system', 'equations');
    else if (changed.has('data')) changed.set('system', 'data');
  }
  const before = {
    ...(spoilsChoices(experiment, changed) ? { ...unchosen(experiment), timed: '' } : experiment),
    tuning: givingWay(experiment.tuning, changed.keys()),
  };
  const preset = (): Experiment =>
    standIns ? { ...unsolvedPreset(before), ...standIns } : presetOf(before);
  const kept = survivors(
    changed.has('equations') ? { ...before, ranges: '' } : before,
    changed,
    preset,
  );
  // Drops what the change has made meaningless, such as the stencil of a former backbone.
  const next = resolveExperiment([...kept, ...changed], standIns).experiment;
  const meaningful = new Set(allEntriesOf(next).map(([name]) => name));
  return experimentFrom([...kept.filter(([name]) => meaningful.has(name)), ...changed], standIns);
}
