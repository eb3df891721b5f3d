import { log } from '../../numerics/elementary';
import { type Range, sum } from '../../numerics/statistics';
import { valueCount } from '../observations';
import type { Descent } from './levenberg-marquardt';
import { cutInto, firstStarts } from './pieces';
import { type Plan, Shooting, type Shot } from './shooting';

/** A fit that has converged on all of the data. */
export interface Fit {
  shooting: Shooting;
  shot: Shot;
  bounds: Descent['bounds'];
  /** −2 log-likelihood, up to a constant. */
  deviance: number;
}

export interface Settling {
  /** The bounds of each constant. */
  bounds?: (Range | undefined)[];
  /** Whether each column has its own noise level. */
  hasOwnLevels: boolean;
}

const TOLERANCE = 1e-9;
/** Weighted errors below this are solver error. */
export const EXACT = 1e-6;
/** A fit holds under a stricter join if its cost grows by no more than this factor. */
const HOLDS = 1.5;
/** Regular motion makes a whole run about pieces² times as sensitive as its pieces. This many times more is chaos. */
const CHAOTIC = 1e3;
/** The work budget, in a meter's units. Only a fit that has strayed into stiffness needs so much. */
const [WORK, WORK_A_VALUE] = [5e8, 2e5];
const MOST_REWEIGHTINGS = 20;

export function boundsIn(
  { firstConstant }: Shooting,
  bounds: Settling['bounds'] = [],
): Descent['bounds'] {
  return (index) => bounds[index - firstConstant];
}

/** The cost's sensitivity to a relative change of the constants. */
function sensitivityOf({ shooting: { firstConstant }, shot }: Omit<Fit, 'deviance'>): number {
  return sum(
    shot.influence.map((value, i) => value * shot.sizes[i] * shot.sizes[i]).subarray(firstConstant),
  );
}

/** Each column's mean square residual, without the factor of its level. */
function variancesOf({ plan: { data, levels } }: Shooting, { squares }: Shot): number[] {
  return squares.map(
    (total, c) =>
      total / data.columns[c].count / ((levels?.[c] ?? 1) * (levels?.[c] ?? 1)) + EXACT * EXACT,
  );
}

/**
 * Takes a fit in pieces to one trajectory for each run. In chaos no single shot lasts that long,
 * and the pieces stay, with gaps too small to see.
 */
export function settle(
  from: Plan,
  x: Float64Array,
  { bounds, hasOwnLevels }: Settling,
): Fit | undefined {
  const { model, data } = from;
  const count = valueCount(data);
  const limit = from.meter.work + WORK + WORK_A_VALUE * count;
  const mayGoOn = (): boolean => from.meter.work < limit;
  function descend(
    changes: Partial<Plan>,
    start: Float64Array,
    iterations = 60,
    aim?: number,
  ): Omit<Fit, 'deviance'> {
    const shooting = new Shooting({ ...from, tolerance: TOLERANCE, ...changes });
    const held = boundsIn(shooting, bounds);
    const tolerance = (from.pieces.length > 20 ? 1e-4 : 1e-8) / count;
    return {
      shooting,
      bounds: held,
      shot: shooting.descend(start, {
        iterations,
        tolerance,
        bounds: held,
        damping: 1e-6,
        aim,
        mayGoOn,
      }),
    };
  }
  const limitFor = (cost: number): number => HOLDS * cost + count * EXACT * EXACT;
  const whole = cutInto(Infinity, data, model);
  function single(last: Omit<Fit, 'deviance'>): Omit<Fit, 'deviance'> {
    const start = firstStarts(from.pieces, last.shot.x, model.states.length);
    const first = descend({ pieces: whole }, start, 0);
    const growth =
      sensitivityOf(first) / sensitivityOf(last) / (from.pieces.length * from.pieces.length);
    return growth > CHAOTIC
      ? { ...first, shot: { ...first.shot, cost: Infinity } }
      : descend({ pieces: whole }, start, 60, 100 * limitFor(last.shot.cost));
  }

  const loose = descend({}, x);
  let fit = whole.length === from.pieces.length ? loose : single(loose);
  if (!(fit.shot.cost <= 0.75 * limitFor(loose.shot.cost))) {
    const tight = [30, 1000, 30_000].reduce(
      (last, factor) => descend({ join: factor * from.join }, last.shot.x),
      loose,
    );
    const again = single(tight);
    if (again.shot.cost < fit.shot.cost) fit = again;
    if (!(fit.shot.cost <= limitFor(tight.shot.cost))) fit = tight;
    // Most maps have process noise at every step, so that no single trajectory follows the data.
    if (model.mapStep && !(fit.shot.cost <= 2 * limitFor(loose.shot.cost))) fit = loose;
  }
  if (fit.shot.cost === Infinity) return undefined;

  for (let round = 0; hasOwnLevels && round < MOST_REWEIGHTINGS; round++) {
    const { plan } = fit.shooting;
    const variances = variancesOf(fit.shooting, fit.shot);
    const levels = variances.map((variance) => Math.sqrt(Math.max(...variances) / variance));
    if (levels.every((level, c) => Math.abs(level / (plan.levels?.[c] ?? 1) - 1) < 1e-3)) break;
    const next = descend({ ...plan, levels }, fit.shot.x);
    if (next.shot.cost === Infinity) break;
    fit = next;
  }
  const parts = variancesOf(fit.shooting, fit.shot).map((variance, c) => [
    variance,
    data.columns[c].count,
  ]);
  const deviance = hasOwnLevels
    ? sum(parts.map(([variance, count]) => count * log(variance)))
    : count * log(sum(parts.map(([variance, count]) => variance * count)) / count);
  return { ...fit, deviance };
}
