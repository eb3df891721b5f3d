import { equationReader } from '#equation-reader';
import type { Experiment } from '../../experiment/experiment';
import { unsolvedPreset } from '../../experiment/settings/presets';
import { tunedTo } from '../../experiment/settings/revise';
import { OPTIMISERS } from '../../optimisers';
import { quotedLabel } from '../kit/wording';

function areBothTyped(a: Experiment, b: Experiment): boolean {
  return a.system === 'equations' && b.system === 'equations';
}

/** Whether the equations now give another start, which then replaces one that was drawn or picked. */
export function hasNewStart(next: Experiment, before: Experiment): boolean {
  if (!areBothTyped(next, before)) return false;
  const { startKey } = equationReader();
  return startKey(next.equations) !== startKey(before.equations);
}

/** What a change did, or left undone, in controls that may be folded away. */
export function remarksOnRevision(next: Experiment, before: Experiment): string[] {
  if (areBothTyped(next, before) && next.equations !== before.equations) {
    if (next.across === before.across) return [];
    return [
      `${quotedLabel('across')} was ${before.across}, which is for the former equations. It is now ${next.across || 'empty'}.`,
    ];
  }
  const { title, isLeastSquares } = OPTIMISERS[next.optimiser];
  const isSamePreset = next.system === before.system && next.recipe === before.recipe;
  if (!isSamePreset || isLeastSquares === OPTIMISERS[before.optimiser].isLeastSquares) return [];
  const usual = tunedTo(next.optimiser, unsolvedPreset(next));
  return (['rate', 'steps'] as const)
    .filter((key) => next[key] === before[key] && next[key] !== usual[key])
    .map(
      (key) =>
        `${quotedLabel(key)} stays at ${next[key]}, as it was set. For ${title} we would take ${usual[key]}.`,
    );
}
