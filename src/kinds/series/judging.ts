import type { Trial } from '../search';
import type { SeriesChoices } from './presets';

export type SeriesTrial = Trial<SeriesChoices>;

/** Differences below this part of the spread decide nothing. */
const NEGLIGIBLE = 0.002;
/** The same floor for a trial that adds hidden states, which cost a model its meaning as a flow of the measured ones. */
const HIDDEN_FLOOR = 0.02;
/** A win by hidden states counts as narrow unless they fit this many times better. */
const NARROW = 8;

function addsHidden(trial: SeriesTrial, best: SeriesTrial): boolean {
  return best.choices.hidden === 0 && trial.choices.hidden > 0;
}

export function isBetter(trial: SeriesTrial, best: SeriesTrial): boolean {
  const floor = addsHidden(trial, best) ? HIDDEN_FLOOR : NEGLIGIBLE;
  const [fitted, unseen] = [
    (trial.fitted + floor) / (best.fitted + floor),
    (trial.unseen + floor) / (best.unseen + floor),
  ];
  return (
    fitted < (addsHidden(trial, best) ? 0.7 : 1.25) &&
    unseen < 1.05 &&
    fitted * unseen * unseen < 0.8
  );
}

/** A model that ignores a driven state's level is the simpler one, and holds beyond the levels seen, so it wins a tie. */
export function driftsAsWell({ choices, fitted, unseen }: SeriesTrial, best: SeriesTrial): boolean {
  const isAsGood =
    fitted < 1.25 * best.fitted + 2 * HIDDEN_FLOOR &&
    unseen < 1.25 * best.unseen + 2 * HIDDEN_FLOOR;
  return choices.drifting !== best.choices.drifting && isAsGood && unseen < 5 * HIDDEN_FLOOR;
}

/** Whether longer training fitted its own rows at the cost of the unseen ones. */
export function overfits(long: SeriesTrial, short: SeriesTrial): boolean {
  return long.unseen > short.unseen + HIDDEN_FLOOR / 4 && long.unseen > 1.5 * long.fitted;
}

/** Whether the measured states alone follow the rows to within their noise. */
export function reachesNoise({ choices, fitted, unseen }: SeriesTrial, noise: number): boolean {
  return choices.hidden === 0 && Math.max(fitted, unseen) < 1.1 * noise + HIDDEN_FLOOR / 2;
}

/** Hidden states start nearer their goal, so a narrow win may be no more than a head start. */
export function mayBeHeadStart(best: SeriesTrial, first: SeriesTrial): boolean {
  return addsHidden(best, first) && first.fitted < NARROW * (best.fitted + HIDDEN_FLOOR);
}
