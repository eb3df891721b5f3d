import { equationReader } from '#equation-reader';
import { isInputError, unwordedOf } from '../../numerics/input-error';
import { type Message, message, named } from '../../numerics/message';
import { OPTIMISERS } from '../../optimisers';
import { coarseSides, FEWEST_NODES } from '../../data/space';
import { parametersOf } from '../../problems/constants';
import { type Experiment, FIRST_RANGES, type SettingKey } from '../experiment';
import { parseRanges } from '../../problems/typed/ranges';
import { formatValue, type Value } from './setting';
import { SETTINGS } from './table';
import { backbonesFor, hasLongModel, isBuiltIn, isOnGrid, sidesOf, sourceOf } from '../../kinds';

interface Conflict {
  keys: SettingKey[];
  message: Message;
}

// prettier-ignore
const CHOSEN_ONLY_BY_AUTO = [
  'steps', 'tauLags', 'backbone', 'stencil', 'modes', 'trainingGrid', 'conserved',
] as const;

const conflict = (said: Message, ...keys: SettingKey[]): Conflict => ({ keys, message: said });

/** What is wrong between settings that are each within their range. */
export function findConflict(e: Experiment): Conflict | undefined {
  const valued = (key: 'lagMin' | 'lagMax' | 'longLagMin' | 'longLagMax'): Message =>
    message`${named(key)} (${e[key]})`;
  try {
    parametersOf(e);
  } catch (error) {
    if (!isInputError(error)) throw error;
    return conflict(unwordedOf(error), 'across');
  }
  const open = CHOSEN_ONLY_BY_AUTO.filter((key) => formatValue(e[key]) === 'auto');
  if (e.recipe !== 'auto' && open.length > 0)
    return conflict(
      message`Only the auto recipe chooses settings itself. Give ${named(open[0])} a value.`,
      ...open,
    );
  if (e.recipe !== 'auto' && e.loss.includes('linear'))
    return conflict('The linear model is for measurements, under the auto recipe.', 'loss');
  for (const key of ['drifting', 'conserved'] as const) {
    if (!/^(auto|none|[1-9]\d*(,[1-9]\d*)*)$/.test(e[key]))
      return conflict(`${key} must be auto, none, or the numbers of states, such as 1,3.`, key);
  }
  if (e.lagMin > e.lagMax) {
    return conflict(
      message`${valued('lagMin')} must not exceed ${valued('lagMax')}.`,
      'lagMin',
      'lagMax',
    );
  }
  if (hasLongModel(e) && !(e.lagMax < e.longLagMin && e.longLagMin <= e.longLagMax)) {
    const said = message`${valued('longLagMin')} must be above ${valued('lagMax')} and at most ${valued('longLagMax')}.`;
    return conflict(said, 'lagMin', 'lagMax', 'longLagMin', 'longLagMax');
  }
  if (e.backbone !== 'auto' && !backbonesFor(e).includes(e.backbone)) {
    const choices = backbonesFor(e).join(', ');
    return conflict(
      message`${named('backbone')} must be one of ${choices} for ${e.system}, not ${e.backbone}.`,
      'backbone',
    );
  }
  const { title, isLeastSquares } = OPTIMISERS[e.optimiser];
  if (isLeastSquares && e.recipe === 'auto')
    return conflict(
      `${title} does not train rollouts. Use SOAP, or the precise recipe.`,
      'optimiser',
    );
  if (isLeastSquares && isOnGrid(e))
    return conflict(
      `${title} is for dense networks, and ${isBuiltIn(e.system) ? e.system : 'this field'} is learned on a grid. Use SOAP.`,
      'optimiser',
    );
  if (isLeastSquares && e.engine === 'webgpu')
    return conflict(
      `${title} needs float64, which only the CPU has. Choose the CPU engine, or SOAP.`,
      'engine',
    );
  if (isLeastSquares && e.metric !== 'squared')
    return conflict(
      message`${title} minimises squares, so ${named('metric')} must be squared, not ${e.metric}.`,
      'optimiser',
      'metric',
    );
  if (
    !['', FIRST_RANGES].includes(e.ranges) &&
    parseRanges(e.ranges)?.length !== equationReader().parseEquations(e.equations).states.length
  ) {
    return conflict(
      'ranges must hold a low and a high end for each state. Leave it out.',
      'ranges',
    );
  }
  return isOnGrid(e) ? findGridConflict(e) : undefined;
}

function findGridConflict(e: Experiment): Conflict | undefined {
  if (e.system !== 'data') {
    const { largest = Infinity } = sourceOf(e).grid!;
    const form = isBuiltIn(e.system) ? 'a power of two ' : '';
    if ((form && (e.grid & (e.grid - 1)) !== 0) || e.grid > largest)
      return conflict(
        message`${named('grid')} must be ${form}from 16 to ${largest}, not ${e.grid}.`,
        'grid',
      );
    if (e.trainingGrid !== 0 && (e.trainingGrid < 16 || e.grid % e.trainingGrid !== 0)) {
      const said = message`${named('trainingGrid')} must be 0, or ${form || 'a divisor '}from 16 to the grid (${e.grid}), not ${e.trainingGrid}.`;
      return conflict(said, 'trainingGrid', 'grid');
    }
    if (e.rollout >= e.snapshots) {
      const said = message`${named('rollout')} (${e.rollout}) must be below ${named('snapshots')} (${e.snapshots}), since a window lies within one run.`;
      return conflict(said, 'rollout', 'snapshots');
    }
  }
  const sides = sidesOf(e);
  if (
    e.trainingGrid > Math.max(...sides) ||
    (e.trainingGrid > 0 && e.trainingGrid < FEWEST_NODES)
  ) {
    const said = message`${named('trainingGrid')} must be 0, or from ${FEWEST_NODES} to the ${Math.max(...sides)} nodes of the grid, not ${e.trainingGrid}.`;
    return conflict(said, 'trainingGrid');
  }
  const coarsest = Math.min(...coarseSides(sides, e.trainingGrid));
  if (SETTINGS.modes.applies!(e) && 2 * e.modes > coarsest) {
    const said = message`${named('modes')} must be at most ${Math.floor(coarsest / 2)} on a grid of ${coarsest}, not ${e.modes}.`;
    // A measured grid may be too small even for the preset's modes.
    return conflict(said, 'modes', 'trainingGrid', e.system === 'data' ? 'backbone' : 'grid');
  }
  return undefined;
}

/** Whether one of a setting's choices suits the experiment's system, and so is worth offering. */
export function suits(experiment: Experiment, key: SettingKey, choice: Value): boolean {
  if (key === 'recipe') return choice !== 'auto' || experiment.system === 'data';
  if (key === 'backbone' && choice === 'auto') return experiment.recipe === 'auto';
  return key !== 'backbone' || backbonesFor(experiment).some((backbone) => backbone === choice);
}
