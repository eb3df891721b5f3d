import { equationReader } from '#equation-reader';
import { EXAMPLES } from '../../equations/examples';
import { isMeasured, isOnGrid, sourceOf } from '../../kinds';
import type { Recipe } from '../../kinds/run-settings';
import { clamp, type Range } from '../../numerics/statistics';
import { BUILT_IN } from '../../problems/built-in';
import { paperConstants } from '../../problems/built-in/built-in';
import { LEAST_SQUARES, type Source } from '../../problems/source';
import { isBuiltIn, type SourceName, type SourceSettings } from '../../problems/system-settings';
import { validationCount } from '../../training/bursts/epochs';
import type { Experiment, SettingKey } from '../experiment';
import { SETTING_KEYS, SETTINGS } from './table';

// prettier-ignore
const PAPER_TRAINING: Partial<Experiment> = {
  metric: 'squared', optimiser: 'adam', rate: 1e-3, schedule: 'cyclic', tuples: 'fixed', validation: 'dynamic',
};

const STENCILS: Range = [5, 33];

export const GALLERY_RECIPE: Recipe = 'precise';

/** What typed equations suggest for themselves, once they have been solved. */
export function suggestedKeys(origin: SourceSettings): SettingKey[] {
  if (origin.system !== 'equations') return [];
  const own: SettingKey[] = isOnGrid(origin)
    ? ['grid', 'backbone', 'stencil', 'conserved']
    : ['testStarts'];
  return ['lagMin', 'lagMax', 'tau', ...own];
}

export function absentValues(keys: SettingKey[]): Partial<Experiment> {
  return Object.fromEntries(keys.map((key) => [key, SETTINGS[key].absent]));
}

/** What picks a preset. */
type Choice = Pick<Experiment, 'system' | 'recipe'> &
  Partial<Pick<Experiment, 'equations' | 'data' | 'noise'>>;

/** Least squares fits noise as closely as it fits the signal, so noisy data keeps SOAP. */
function preciseUnderNoise({ fast, precise }: Source['presets']): Partial<Experiment> {
  return { ...(precise.optimiser === LEAST_SQUARES.optimiser ? fast : precise), stopAtNoise: true };
}

/** Whether going from one level of noise to another brings another preset. */
export function noiseChangesPreset({ recipe, noise }: Experiment, next: number): boolean {
  return recipe === 'precise' && noise > 0 !== next > 0;
}

function recipeOf(presets: Source['presets'], choice: Choice): Partial<Experiment> {
  const { recipe, noise = 0 } = choice;
  const { setup, paper, fast, precise } = presets;
  if (recipe === 'fast') return fast;
  if (recipe === 'auto') return presets.auto ?? {};
  if (recipe === 'precise') return noise > 0 ? preciseUnderNoise(presets) : precise;
  const { epochs, ...rest } = paper;
  const bursts = Number(setup.bursts ?? SETTINGS.bursts.absent);
  const steps = epochs * Math.ceil((bursts - validationCount(bursts)) / rest.batch);
  return { ...PAPER_TRAINING, ...rest, steps };
}

/** As `presetFor`, without what typed equations suggest. It takes no time. */
export function unsolvedPreset(choice: Choice): Experiment {
  const { system, recipe, equations = EXAMPLES[0].text, data } = choice;
  const { presets } = sourceOf({ system, equations, data });
  return {
    ...(absentValues(SETTING_KEYS) as Experiment),
    ...presets.setup,
    ...recipeOf(presets, choice),
    ...(system === 'equations' && { equations }),
    // The grid of measurements is in their fingerprint, and decides which settings apply.
    ...(isMeasured(choice) && isOnGrid(choice) && { data }),
    system,
    recipe,
    constants: isBuiltIn(system) ? paperConstants(BUILT_IN[system]) : {},
  };
}

/** `grid` is one that the user chose, which a PDE's stencil should suit. */
export function withSuggestions(experiment: Experiment, grid?: number): Experiment {
  if (experiment.system !== 'equations') return experiment;
  const suggestion = equationReader().suggestSettings(experiment.equations);
  const { lagMin, lagMax, tau, testStarts = 'anywhere', network } = suggestion;
  if (!network) return { ...experiment, lagMin, lagMax, tau, testStarts };
  const { reach, ...rest } = network;
  const stencil = clamp(2 * Math.round(reach * (grid ?? rest.grid)) + 1, STENCILS);
  return { ...experiment, lagMin, lagMax, tau, stencil, ...rest };
}

/** Throws an InputError if `equations` are needed and do not parse. */
export function presetFor(
  system: SourceName,
  recipe: Recipe = 'fast',
  equations?: string,
): Experiment {
  return withSuggestions(unsolvedPreset({ system, recipe, equations }));
}

/** The preset that an experiment started from. */
export function presetOf(experiment: Experiment): Experiment {
  return withSuggestions(unsolvedPreset(experiment));
}
