import { equationReader } from '#equation-reader';
import { EXAMPLES } from '../../equations/examples';
import { sourceOf } from '../../kinds';
import type { Value } from '../../numerics/domain';
import { type OptimiserName, OPTIMISERS } from '../../optimisers';
import { formatAcross, parseAcross } from '../../problems/across';
import type { SourceName } from '../../problems/system-settings';
import type { Experiment, SettingKey } from '../experiment';
import { changeExperiment } from './change';
import { isOurs, usersEntries, valuesOf } from './ownership';
import { suggestedKeys, unsolvedPreset } from './presets';

type Changes = Record<string, Value>;

/** The settings that follow the optimiser: least squares has its own rate, steps and metric, and λ depends on the metric. */
// prettier-ignore
const TUNED_TO_OPTIMISER: SettingKey[] = [
  'rate', 'steps', 'batch', 'metric', 'lambda', 'lambdaRamp', 'q', 'tuning',
];

/** One of our set-ups, as we would have it under this optimiser. */
export function tunedTo(optimiser: OptimiserName, setUp: Experiment): Experiment {
  const { isLeastSquares } = OPTIMISERS[optimiser];
  const suits = (other: Experiment): boolean =>
    OPTIMISERS[other.optimiser].isLeastSquares === isLeastSquares;
  if (suits(setUp)) return setUp;
  const tuned = unsolvedPreset({ ...setUp, recipe: isLeastSquares ? 'precise' : 'fast', noise: 0 });
  return { ...setUp, ...valuesOf(tuned, TUNED_TO_OPTIMISER) };
}

/** What we chose for the former optimiser gives way to what we choose for this one. */
function followingOptimiser(
  experiment: Experiment,
  optimiser: OptimiserName,
  setUps: Experiment[],
): Changes {
  const ours = (setUp: Experiment): Experiment => tunedTo(experiment.optimiser, setUp);
  const distance = (setUp: Experiment): number => usersEntries(experiment, ours(setUp)).length;
  const origin = setUps
    .filter(({ system, recipe }) => system === experiment.system && recipe === experiment.recipe)
    .reduce((a, b) => (distance(b) < distance(a) ? b : a), unsolvedPreset(experiment));
  const following = TUNED_TO_OPTIMISER.filter((key) => isOurs(key, experiment, ours(origin)));
  // The user's metric is named, so that least squares refuses it and does not replace it.
  return {
    metric: experiment.metric,
    ...(valuesOf(tunedTo(optimiser, origin), following) as Changes),
  };
}

/** A constant that the equations no longer have cannot be trained across. */
function acrossWithin(equations: string, across: string): string {
  const { constants } = equationReader().parseEquations(equations);
  const ranges = [...parseAcross(across)];
  const kept = ranges.filter(([name]) => constants.some((constant) => constant.name === name));
  return kept.length === ranges.length ? across : formatAcross(kept);
}

/** Stand-ins for what the changed equations will suggest once they are solved. */
function standInsFor(experiment: Experiment, changes: Changes): Partial<Experiment> {
  const implied = changes.equations ? 'equations' : changes.data ? 'data' : experiment.system;
  const system = (changes.system ?? implied) as SourceName;
  if (system !== 'equations') return {};
  const equations = String(changes.equations ?? (experiment.equations || EXAMPLES[0].text));
  const preset = unsolvedPreset({ system, recipe: 'fast', equations });
  const isSameKind = sourceOf(preset) === sourceOf(experiment);
  return valuesOf(isSameKind ? experiment : preset, suggestedKeys(preset));
}

/**
 * A change as a control makes it: what we chose follows it, and what the user chose stays. A flag
 * changes only what it names, by `changeExperiment`. This solves no equations, and leaves what they
 * suggest to `followSuggestions`. `setUps` are experiments of ours beside the presets.
 */
export function reviseExperiment(
  experiment: Experiment,
  changes: Changes,
  setUps: Experiment[] = [],
): Experiment {
  const { optimiser, equations } = changes as Partial<Experiment>;
  const implied: Changes = optimiser ? followingOptimiser(experiment, optimiser, setUps) : {};
  if (equations && experiment.system === 'equations') {
    const { meaningKey } = equationReader();
    const isOnlyText = Object.keys(changes).length === 1;
    if (isOnlyText && meaningKey(equations) === meaningKey(experiment.equations))
      return { ...experiment, equations };
    if (experiment.across)
      experiment = { ...experiment, across: acrossWithin(equations, experiment.across) };
  }
  return changeExperiment(experiment, { ...implied, ...changes }, standInsFor(experiment, changes));
}
