import { formatPercent } from '../../numerics/format-figure';
import { changeOf, message, named } from '../../numerics/message';
import { clamp, type Range, sum } from '../../numerics/statistics';
import { type Dataset, rowOf, rowsWithSteps, type Runs, thinned } from '../../data/dataset';
import { longestRun } from './runs';
import { type Survey, surveyOf } from './survey';
import type { Dynamics } from '../../dynamics/dynamics';
import type { HeldOutTest, ErrorOver } from '../../scoring/held-out-test';

const STARTS: Range = [2, 16];
/** Large fields get fewer starts, so that all of them together hold about this many numbers. */
const MOST_NUMBERS = 2 ** 14;
const SPANS: Range = [36, 400];
/** A coarse grid that loses more of the spread than this is worth a remark. */
const NOTABLE_LOSS = 0.01;

/** Three main periods, or all that there is. */
export function spanIn(runs: Runs, { pace }: Survey): number {
  return Math.min(clamp(Math.round(6 * Math.PI * pace), SPANS), longestRun(runs));
}

/** Free runs from starts that have half of the span ahead. No step counts for more than `cap` spreads. */
export async function fieldErrors(
  flow: Dynamics,
  runs: Runs,
  { spreads }: Survey,
  span: number,
  cap = Infinity,
): Promise<ErrorOver> {
  const { dimension } = runs;
  const nodes = dimension / spreads.length;
  const count = clamp(Math.floor(MOST_NUMBERS / dimension), STARTS);
  const ahead = Math.min(longestRun(runs), Math.ceil(span / 2));
  const starts = thinned(rowsWithSteps(runs, Math.max(1, ahead)), count);
  let states: Float64Array = new Float64Array(starts.length * dimension);
  starts.forEach((row, i) => states.set(rowOf(runs, row), i * dimension));
  const lags = Float64Array.from(starts, (row) => runs.lags[row]);
  const [squares, counts] = [new Float64Array(span), new Float64Array(span)];

  for (let step = 0; step < span && lags.some((lag) => lag > 0); step++) {
    states = await flow.step(states, lags);
    for (const [i, first] of starts.entries()) {
      // Its run has ended.
      if (lags[i] === 0) continue;
      const measured = rowOf(runs, first + step + 1);
      let total = 0;
      for (let k = 0; k < dimension; k++) {
        const miss = (states[i * dimension + k] - measured[k]) / spreads[Math.floor(k / nodes)];
        total += miss * miss;
      }
      squares[step] += Number.isNaN(total) ? cap * cap : Math.min(total / dimension, cap * cap);
      counts[step]++;
      lags[i] = runs.lags[first + step + 1];
    }
  }
  return (steps) => Math.sqrt(sum(squares.subarray(0, steps)) / sum(counts.subarray(0, steps)));
}

/** For measured fields. `sides` are those of the grid that the model works on. */
export function fieldTest(
  { training: [set], test, axes, dimension }: Dataset,
  sides: number[],
): HeldOutTest {
  const survey = surveyOf(set, axes!);
  const span = spanIn(test, survey);
  const lost = survey.lossOn(sides);
  return {
    span,
    trainingRows: set.lags.length,
    heldOutRows: rowsWithSteps(test, 1).length,
    noise: survey.noise,
    mean: { step: async (states) => states.map((_, i) => survey.meanField[i % dimension]) },
    onHeldOut: (flow) => fieldErrors(flow, test, survey, span),
    onTraining: (flow) => fieldErrors(flow, set, survey, span),
    remarks:
      lost > NOTABLE_LOSS
        ? [
            message`The coarser grid loses fine detail, about ${formatPercent(lost)} of the spread. To keep more of it, raise ${named('trainingGrid')}; training then takes longer.`,
          ]
        : [],
    remedy: message`The model does not follow all of the motion. To try harder, use the auto recipe and ${changeOf('effort', 'high')}. A snapshot must hold the whole state: if another field takes part, as its speed does in a wave, add it as a channel.`,
  };
}
