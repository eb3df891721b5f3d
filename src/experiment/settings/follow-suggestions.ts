import { equationReader } from '#equation-reader';
import { sourceOf } from '../../kinds';
import { unslid } from '../../problems/constants';
import type { Experiment, SettingKey } from '../experiment';
import { findConflict } from './constraints';
import { isOurs, valuesOf } from './ownership';
import { suggestedKeys, unsolvedPreset, withSuggestions } from './presets';
import { SETTINGS } from './table';

const LAGS: SettingKey[] = ['lagMin', 'lagMax'];
/** These suit the lags, and so stay where the user has set either. */
const WITH_LAGS: SettingKey[] = [...LAGS, 'tau'];

/** The experiment with all that its equations suggest, and a stencil that suits its grid. */
export function asSuggested(experiment: Experiment): Experiment {
  return withSuggestions(unslid(experiment), experiment.grid);
}

/** Whether the equations now state other lags, which then override the controls. */
function hasNewLags({ equations }: Experiment, before: Experiment): boolean {
  const lagsIn = (text: string): unknown => equationReader().parseEquations(text).lags?.join();
  return ![undefined, lagsIn(before.equations)].includes(lagsIn(equations) as string);
}

/**
 * Completes a revision of `before`: what the former equations suggested gives way to what the new
 * ones do. It solves them, so keep it off the UI thread.
 */
export function followSuggestions(revised: Experiment, before: Experiment): Experiment {
  if (revised.system !== 'equations') return revised;
  const isSameKind = sourceOf(revised) === sourceOf(before);
  const basisOf = (e: Experiment): string =>
    [equationReader().meaningKey(unslid(e).equations), e.grid, e.backbone].join();
  if (isSameKind && basisOf(revised) === basisOf(before)) return revised;

  const ours = isSameKind ? asSuggested(before) : unsolvedPreset(revised);
  const takesLags = isSameKind && hasNewLags(revised, before);
  const keepsLags = !takesLags && !LAGS.every((key) => isOurs(key, revised, ours));
  const following = suggestedKeys(revised).filter((key) => {
    if (keepsLags && WITH_LAGS.includes(key)) return false;
    const isNew = isSameKind && SETTINGS[key].applies?.(before) === false;
    return isNew || (takesLags && LAGS.includes(key)) || isOurs(key, revised, ours);
  });
  const grid = following.includes('grid') ? undefined : revised.grid;
  const followed = { ...revised, ...valuesOf(withSuggestions(unslid(revised), grid), following) };
  // A setting with no meaning is missing from the link, so it keeps the value that a link gives it.
  const idle = following.filter((key) => SETTINGS[key].applies?.(followed) === false);
  const next = { ...followed, ...valuesOf(unsolvedPreset(revised), idle) };
  // A suggestion that conflicts is dropped, such as a grid that the user's training grid does not divide.
  const clashing = findConflict(next)?.keys.filter((key) => following.includes(key)) ?? [];
  return { ...next, ...valuesOf(revised, clashing) };
}
