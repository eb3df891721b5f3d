import { equationReader } from '#equation-reader';
import { backbonesFor, isMeasured, isOnGrid, kindOf, objectionTo } from '../../kinds';
import type { Conflict } from '../../kinds/run-settings';
import { settingsFor } from '../../kinds/tuning';
import { formatValue, type Value } from '../../numerics/domain';
import { isInputError, unwordedOf } from '../../numerics/input-error';
import { type Message, mentions, message, named } from '../../numerics/message';
import { OPTIMISERS } from '../../optimisers';
import { parametersOf } from '../../problems/constants';
import { FIRST_RANGES, isBuiltIn } from '../../problems/system-settings';
import { hasLongModel } from '../../problems/systems';
import { parseRanges } from '../../problems/typed/ranges';
import type { Experiment, SettingKey } from '../experiment';
import { checkTuning } from './own-values';

type AnyConflict = Omit<Conflict, 'keys'> & { keys: SettingKey[] };

// prettier-ignore
const CHOSEN_ONLY_BY_AUTO = [
  'steps', 'tauLags', 'backbone', 'stencil', 'modes', 'trainingGrid', 'conserved',
] as const;

const conflict = (said: Message, ...keys: SettingKey[]): AnyConflict => ({ keys, message: said });

/** What is wrong between settings that are each within their range. */
export function findConflict(e: Experiment): AnyConflict | undefined {
  return sharedConflict(e) ?? ownConflict(e, 'tuning') ?? ownConflict(e, 'timed');
}

function ownConflict(e: Experiment, key: 'tuning' | 'timed'): AnyConflict | undefined {
  if (e[key] === '') return undefined;
  let said;
  try {
    checkTuning(e[key]);
    const own = { ...e, tuning: e[key], timed: '' };
    said = e.loss.map((name) => sharedConflict(settingsFor(own, name))).find(Boolean)?.message;
  } catch (error) {
    if (!isInputError(error)) throw error;
    said = unwordedOf(error);
  }
  return said ? conflict(message`In ${named(key)}: ${said}`, key) : undefined;
}

function sharedConflict(e: Experiment): AnyConflict | undefined {
  const valued = (key: 'lagMin' | 'lagMax' | 'longLagMin' | 'longLagMax'): Message =>
    message`${named(key)} (${e[key]})`;
  try {
    parametersOf(e);
  } catch (error) {
    if (!isInputError(error)) throw error;
    const said = unwordedOf(error);
    return conflict(
      mentions(said, 'across') ? said : message`In ${named('across')}: ${said}`,
      'across',
    );
  }
  const open = CHOSEN_ONLY_BY_AUTO.filter((key) => formatValue(e[key]) === 'auto');
  if (e.recipe !== 'auto' && open.length > 0)
    return conflict(
      message`Only the auto recipe chooses settings itself. Give ${named(open[0])} a value.`,
      ...open,
    );
  const objection = e.loss.map((name) => objectionTo(name, e)).find(Boolean);
  if (objection) return conflict(objection, 'loss');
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
  return kindOf(e).conflictIn?.(e);
}

/** Whether one of a setting's choices suits the experiment's system, and so is worth offering. */
export function suits(experiment: Experiment, key: SettingKey, choice: Value): boolean {
  if (key === 'recipe') return choice !== 'auto' || isMeasured(experiment);
  if (key === 'backbone' && choice === 'auto') return experiment.recipe === 'auto';
  return key !== 'backbone' || backbonesFor(experiment).some((backbone) => backbone === choice);
}
