import { coarseSides, FEWEST_NODES } from '../data/space';
import { readsSize } from '../networks/backbones';
import { message, named } from '../numerics/message';
import type { Conflict, RunSettings } from './run-settings';

/** What is wrong with the training grid or the Fourier modes. `culprit` is another setting whose change may settle it. */
export function gridConflict(
  settings: RunSettings,
  sides: number[],
  culprit: 'grid' | 'backbone',
): Conflict | undefined {
  const { trainingGrid, modes } = settings;
  const longest = Math.max(...sides);
  if (trainingGrid > longest || (trainingGrid > 0 && trainingGrid < FEWEST_NODES)) {
    return {
      keys: ['trainingGrid'],
      message: message`${named('trainingGrid')} must be 0, or from ${FEWEST_NODES} to the ${longest} nodes of the grid, not ${trainingGrid}.`,
    };
  }
  const coarsest = Math.min(...coarseSides(sides, trainingGrid));
  if (readsSize(settings, 'modes') && 2 * modes > coarsest) {
    return {
      keys: ['modes', 'trainingGrid', culprit],
      message: message`${named('modes')} must be at most ${Math.floor(coarsest / 2)} on a grid of ${coarsest}, not ${modes}.`,
    };
  }
}
