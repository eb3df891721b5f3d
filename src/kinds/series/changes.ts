import type { MeasuredRecord } from '../../data/record';
import { hasDrivingInput } from '../../data/space';
import type { Move } from '../search';
import { drifters, longestRun } from './first-guess';
import type { SeriesChoices } from './presets';
import type { Tried } from './validation';

/** A change to the best set-up so far that is worth a trial, if there is one. */
export type Change = (best: SeriesChoices) => Partial<SeriesChoices> | false | undefined;

export const SHORT_ROLLOUT = 12;
export const LONG_ROLLOUT = 96;
/** A driven state that takes this many steps to move by its spread may be the integral of an input. */
const [SLOW, VERY_SLOW] = [12, 60];

/** The ratio to the best error below which a trial wins. It is stricter for a larger model than for a smaller. */
function allowance({ choices: own }: Tried, { choices: best }: Tried): number {
  // A model that ignores a slow state's level is the simpler, and holds beyond the levels seen.
  if (own.drifting !== best.drifting) return own.tauLags > VERY_SLOW * own.stride ? 1.3 : 1.05;
  if (own.hidden === best.hidden) return own.history < best.history ? 1.02 : 0.95;
  // Hidden states also cost a model its meaning as a flow of the measured ones.
  const price = Math.min(own.hidden, best.hidden) === 0 ? 0.85 : 0.93;
  return own.hidden > best.hidden ? price : 1 / price;
}

/** Tries each change in turn, and keeps those that help. It yields before each trial. */
export async function* improve(
  first: Tried,
  changes: Change[],
  attempt: (choices: SeriesChoices) => Promise<Tried>,
): AsyncGenerator<void, Tried> {
  let best = first;
  for (const change of changes) {
    const changed = change(best.choices);
    if (!changed) continue;
    yield;
    const trial = await attempt({ ...best.choices, ...changed });
    if (trial.error < allowance(trial, best) * best.error) best = trial;
  }
  return best;
}

/** The change that makes one more state a drifting one. */
export function addDrifting(column: number): Move<SeriesChoices> {
  return ({ drifting }) => ({
    drifting: [...new Set([...drifting.split(',').filter(Number), `${column + 1}`])].sort().join(),
  });
}

export function driftChanges(
  record: MeasuredRecord,
  { tauLags, stride }: SeriesChoices,
  isThorough: boolean,
): Change[] {
  if (hasDrivingInput(record.columns) && tauLags < SLOW * stride && !isThorough) return [];
  return drifters(record).map(addDrifting);
}

export function longRollout(
  { rollout, stride }: SeriesChoices,
  record: MeasuredRecord,
): Partial<SeriesChoices> {
  return {
    rollout: Math.max(rollout, Math.min(LONG_ROLLOUT, Math.floor(longestRun(record) / stride / 3))),
  };
}
