import {
  type Dataset,
  lagsFrom,
  rowOf,
  rowsWithSteps,
  type Runs,
  thinned,
} from '../../data/dataset';
import { unstacked } from '../../data/rows';
import type { Dynamics } from '../../dynamics/dynamics';
import { requestFromRow } from '../../dynamics/forecast-request';
import { rollOut } from '../../dynamics/rollout';
import { formatPercent } from '../../numerics/format-figure';
import { changeOf, message, named } from '../../numerics/message';
import { clamp, type Range, sum } from '../../numerics/statistics';
import type { ErrorOver, HeldOutTest } from '../../scoring/held-out-test';
import { longestRun } from './runs';
import { type Survey, surveyOf } from './survey';

const STARTS: Range = [2, 16];
/** Large fields get fewer starts, so that all of them together hold about this many numbers. */
const MOST_NUMBERS = 2 ** 14;
const SPANS: Range = [36, 400];
/** A coarse grid that loses more of the spread than this is worth a remark. */
const NOTABLE_LOSS = 0.01;

/** The steps to score: three main periods, or the longest run if that is shorter. */
export function spanIn(runs: Runs, { pace }: Survey): number {
  return Math.min(clamp(Math.round(6 * Math.PI * pace), SPANS), longestRun(runs));
}

/** Rollouts from starts that have half of the span ahead. No step counts for more than `cap` spreads. */
export async function fieldErrors(
  dynamics: Dynamics,
  runs: Runs,
  { spreads }: Survey,
  span: number,
  cap = Infinity,
): Promise<ErrorOver> {
  const { dimension } = runs;
  const nodes = dimension / spreads.length;
  const count = clamp(Math.floor(MOST_NUMBERS / dimension), STARTS);
  const ahead = Math.min(longestRun(runs), Math.ceil(span / 2));
  const starts = [...thinned(rowsWithSteps(runs, Math.max(1, ahead)), count)];
  const requests = starts.map((row) => requestFromRow(runs, row, lagsFrom(runs, row, span)));
  const [squares, counts] = [new Float64Array(span), new Float64Array(span)];
  for await (const [step, states] of rollOut(dynamics, requests)) {
    for (const [i, state] of unstacked(states, dimension).entries()) {
      if (step >= requests[i].lags.length) continue;
      const measured = rowOf(runs, starts[i] + step + 1);
      let total = 0;
      for (let k = 0; k < dimension; k++) {
        const residual = (state[k] - measured[k]) / spreads[Math.floor(k / nodes)];
        total += residual * residual;
      }
      squares[step] += Number.isNaN(total) ? cap * cap : Math.min(total / dimension, cap * cap);
      counts[step]++;
    }
  }
  return (steps) => Math.sqrt(sum(squares.subarray(0, steps)) / sum(counts.subarray(0, steps)));
}

/** The held-out test of measured fields. `sides` are those of the grid that the model works on. */
export function fieldTest({ training: [set], test, axes }: Dataset, sides: number[]): HeldOutTest {
  const survey = surveyOf(set, axes!);
  const span = spanIn(test, survey);
  const lost = survey.lossOn(sides);
  return {
    span,
    trainingRows: set.lags.length,
    heldOutRows: rowsWithSteps(test, 1).length,
    noise: survey.noise,
    mean: survey.meanField,
    onHeldOut: (dynamics) => fieldErrors(dynamics, test, survey, span),
    onTraining: (dynamics) => fieldErrors(dynamics, set, survey, span),
    remarks:
      lost > NOTABLE_LOSS
        ? [
            message`The coarser grid loses fine detail, about ${formatPercent(lost)} of the spread. To keep more of it, raise ${named('trainingGrid')}; training then takes longer.`,
          ]
        : [],
    remedy: message`The model does not follow all of the motion. To try harder, use the auto recipe and ${changeOf('effort', 'high')}. A snapshot must hold the whole state: if another field takes part, as its speed does in a wave, add it as a channel.`,
  };
}
