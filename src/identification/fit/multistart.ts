import { log } from '../../numerics/elementary';
import type { Random } from '../../numerics/random';
import { deviation, rootMeanSquare, sum } from '../../numerics/statistics';
import type { Search } from '../identification';
import { type Observations, valueCount } from '../observations';
import { residualsOf } from '../report/residuals';
import { streakiness } from '../report/streaks';
import type { Model } from '../shooting/model';
import { cutInto, firstStarts, type Guess, isAllSeen, unknownsFor } from '../shooting/pieces';
import { boundsIn } from '../shooting/settle';
import { controlOf, type Plan, Shooting, type Shot } from '../shooting/shooting';
import { strongestFrequencies } from './frequencies';
import { plainGuess, type Prior, randomGuess, usualSign } from './guesses';

/** Where one guess ended. */
export interface Optimum {
  plan: Plan;
  shot: Shot;
  constants: Float64Array;
  /** How many constants have the other sign than was expected. */
  flipped: number;
  /** The deviance, plus `FLIP_PRICE` for each flipped constant. */
  score: number;
}

export interface Effort {
  fewest: number;
  most: number;
  /** In a meter's units: about 4·10⁸ to the second. */
  work: number;
}

const TOLERANCE = 1e-5;
/** Errors below this fraction of the spread are the search's own solver error. */
const ROUGH = 1e-4;
/** In deviance: what a constant of the other sign has to gain. */
export const FLIP_PRICE = 6;
/** Each attempt starts from the best of this many guesses. */
const DRAWS = 5;
/** No attempt but the first may take more of the work than this, as one that strays into stiffness would. */
const LARGEST_SHARE = 0.08;
/** The search may end once this many attempts have met at the best optimum. */
const CONFIRMATIONS = 3;
/** The weight of the gap between two pieces, as a multiple of a piece's rows. Joining too soon pulls them astray. */
const JOINS = { loose: 0.003, middling: 0.3, firm: 30 };
const PACES_A_PIECE = 1.2;

/** The rows of a piece: too few for an oscillation to drift out of phase, and enough to determine its start. */
export function pieceRowsFor(
  { states, mapStep }: Model,
  { columns, pace, runs }: Observations,
): number {
  const rowsPerValue =
    sum(runs.map(({ times }) => times.length)) / sum(columns.map(({ count }) => count));
  return Math.max(
    3,
    Math.ceil(
      Math.max(mapStep ? 0 : PACES_A_PIECE * pace.rows, (states.length + 1) * rowsPerValue),
    ),
  );
}

export function planFor(
  model: Model,
  data: Observations,
  sizes: ReturnType<Prior['magnitudes']>,
  meter: Plan['meter'],
): Plan {
  const rows = pieceRowsFor(model, data);
  const scales = sizes.states.map(
    (size, i) => data.columns[model.measures.indexOf(i)]?.spread ?? size,
  );
  const pieces = cutInto(rows, data, model);
  return {
    model,
    data,
    pieces,
    scales,
    sizes: sizes.constants,
    join: (model.mapStep ? JOINS.middling : JOINS.firm) * rows,
    tolerance: TOLERANCE,
    meter,
  };
}

/** The same plan, with each hidden state's scale taken from these starts of its pieces. */
export function rescaled(plan: Plan, x: Float64Array): Plan {
  const { model, pieces } = plan;
  const scales = plan.scales.map((scale, i, { length }) => {
    const values = pieces.map((_, k) => x[k * length + i]);
    const size = Math.max(deviation(values), 0.1 * rootMeanSquare(values));
    return model.measures.includes(i) || pieces.length < 3 || !(size > 1e-12 * scale)
      ? scale
      : size;
  });
  return { ...plan, scales };
}

export function startsFor(plan: Plan, guess: Guess, followsData = true): Float64Array {
  const stride = followsData ? Math.ceil(plan.data.pace.rows / 3) : Infinity;
  return unknownsFor(plan.model, plan.pieces, controlOf(plan), guess, stride);
}

/** Fits from many seeded guesses, and gives where they ended, the best first. */
export function* multistart(
  model: Model,
  prior: Prior,
  random: Random,
  effort: Effort,
): Search<Optimum[]> {
  const { data, constants } = prior;
  const meter = { work: 0 };
  const base = planFor(model, data, prior.magnitudes(data.pace.time), meter);
  const whole = { ...base, pieces: cutInto(Infinity, data, model) };
  const [n, count] = [model.states.length, valueCount(data)];
  const bounds = constants.map((constant) => constant.bounds);

  const rows = pieceRowsFor(model, data);
  let limit = 0;

  function descend(plan: Plan, x: Float64Array, iterations: number, keepsSigns = true): Shot {
    const shooting = new Shooting(plan);
    const byFactors = (index: number): boolean => keepsSigns && index >= shooting.firstConstant;
    const tolerance = keepsSigns ? 1e-3 : 0.02 / count;
    return shooting.descend(x, {
      iterations,
      tolerance,
      byFactors,
      bounds: boundsIn(shooting, bounds),
      mayGoOn: () => meter.work < limit,
    });
  }

  /** A slow course with hidden states is best fitted whole, and an oscillation in pieces. Attempts take turns. */
  function attempt(guesses: Guess[], inPieces: boolean): Optimum {
    const costOf = (plan: Plan, x: Float64Array): number => residualsOf(plan, x).cost;
    const opening = inPieces ? base : whole;
    const drawn = guesses.map((guess) => startsFor(opening, guess));
    const costs = drawn.map((x) => costOf(opening, x));
    const chosen = drawn[costs.indexOf(Math.min(...costs))];
    let { x } = descend({ ...rescaled(opening, chosen), join: JOINS.loose * rows }, chosen, 30);
    if (!inPieces)
      x = startsFor(
        base,
        { start: x.subarray(0, n), constants: x.subarray(x.length - constants.length) },
        whole.pieces.length > 1,
      );
    else if (base.join > rows)
      ({ x } = descend({ ...rescaled(base, x), join: JOINS.middling * rows }, x, 15));
    const plan = rescaled(base, x);
    const shot = descend(plan, descend(plan, x, 20).x, 20, false);
    const found = shot.x.subarray(x.length - constants.length);
    const flipped = constants.filter((constant, k) => usualSign(constant) * found[k] < 0).length;
    return {
      plan,
      shot,
      constants: found,
      flipped,
      score: count * log(shot.cost / count + ROUGH * ROUGH) + FLIP_PRICE * flipped,
    };
  }

  const optima: Optimum[] = [];
  const oscillates = data.span > 30 * data.pace.time || model.mapStep !== undefined;
  const timeScales = [
    data.pace.time,
    ...(model.readsTime ? strongestFrequencies(data).map((frequency) => 1 / frequency) : []),
  ];
  let isWhite = false;
  for (let done = 0; done < effort.most && (meter.work < effort.work || done < 2); done++) {
    const flips = done >= effort.fewest / 2 && done % 3 === 0 && !isWhite ? 0.3 : 0;
    limit = meter.work + effort.work * (done === 0 ? 0.5 : LARGEST_SHARE);
    const guesses =
      done < timeScales.length
        ? [plainGuess(prior, timeScales[done])]
        : Array.from({ length: DRAWS }, () => randomGuess(prior, random, flips));
    const optimum = attempt(
      guesses,
      done < timeScales.length || done % (oscillates ? 6 : isAllSeen(model) ? 3 : 2) !== 1,
    );
    if (optimum.score < Infinity) optima.push(optimum);
    optima.sort((a, b) => a.score - b.score);
    const [best] = optima;
    if (best === optimum) {
      const { columns } = residualsOf(best.plan, best.shot.x);
      isWhite =
        best.shot.cost < count * 1e-6 ||
        (best.shot.cost < 0.5 * count && streakiness(columns).inflation === 1);
    }
    const confirmations = optima.filter(({ score }) => score < best.score + 0.5).length;
    const hasLookedAround = done + 1 >= effort.fewest || meter.work > effort.work / 4;
    if (hasLookedAround && confirmations >= CONFIRMATIONS * (isWhite ? 1 : 3)) break;
    yield {
      fraction: Math.min(1, Math.max(meter.work / effort.work, (done + 1) / effort.most)),
      nrmse: Math.min(1, Math.sqrt((best?.shot.cost ?? count) / count)),
    };
  }
  return optima;
}

/** The first run's start, and the constants. */
export function guessFrom({ plan, shot, constants }: Optimum): Guess {
  const n = plan.scales.length;
  return { constants, start: firstStarts(plan.pieces, shot.x, n).subarray(0, n) };
}
