import type { MeasuredRecord } from '../../data/record';
import { quote } from '../../numerics/input-error';
import { regress, unexplained } from '../../numerics/linalg/least-squares';
import { deviation, dot, norm } from '../../numerics/statistics';
import { filledOrigins, startsAmong } from './forecast-errors';

/** An input gets many more lags than the states, so that they are not credited with what its own past explains. */
const [OWN_LAGS, STATE_LAGS] = [16, 3];
const [FEWEST_SAMPLES, MOST_SAMPLES] = [20, 2000];
const MOST_STATES = 12;
/** An input counts as a function of the states if they leave less than this part of its spread unexplained. */
const DETERMINED = 0.05;
/** An input that its own past explains this closely leaves nothing to test. */
const SMOOTH = 0.01;
/** The F statistic above which the states' past counts as explaining an input. */
const SIGNIFICANT = 5;

/** One input and the states at some row, `back` rows ago. */
interface Sample {
  input(back: number): number;
  states(back: number): number[];
}

type Terms = (sample: Sample) => number[];

const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i + 1);
const matrixOf = (samples: Sample[], terms: Terms): Float64Array[] =>
  samples.map((sample) => Float64Array.from(terms(sample)));
const inputNow: Terms = ({ input }) => [input(0)];

function samplesOf(record: MeasuredRecord, k: number, rows: number): Sample[] {
  const { profiles, columns } = record;
  const width = profiles.length;
  return startsAmong(filledOrigins(record), rows, MOST_SAMPLES).map(({ segment, row }) => ({
    input: (back) => segment.inputs![(row + rows - back) * columns.inputs.length + k],
    states: (back) =>
      profiles.map(({ spread }, j) => segment.states[(row + rows - back) * width + j] / spread),
  }));
}

/** The part of the input's spread that a linear map of the terms leaves unexplained. */
function leftBy(samples: Sample[], terms: Terms): number {
  const left = unexplained(matrixOf(samples, terms), matrixOf(samples, inputNow));
  const spread = deviation(samples.map(({ input }) => input(0)));
  return norm(left.map(([value]) => value)) / Math.sqrt(samples.length) / spread;
}

/** Whether the input works against the mix of states that it goes with. One that merely leads them works with it. */
function pushesBack(samples: Sample[]): boolean {
  const { weights } = regress(
    matrixOf(samples, ({ states }) => states(0)),
    matrixOf(samples, inputNow),
  );
  const mix = weights.map(([weight]) => weight);
  const effect = regress(
    matrixOf(samples, ({ input, states }) => [
      input(STATE_LAGS),
      ...states(STATE_LAGS),
      ...states(STATE_LAGS + 1),
    ]),
    matrixOf(samples, ({ states }) => [dot(mix, states(0))]),
  );
  return effect.weights[0][0] < 0;
}

/** Granger's test: whether the states' past tells of the input what its own past does not. */
function reactsToStates(samples: Sample[], width: number): boolean {
  const added = STATE_LAGS * width;
  if (samples.length < 4 * (OWN_LAGS + added)) return false;
  const own: Terms = ({ input }) => upTo(OWN_LAGS).map(input);
  const alone = leftBy(samples, own);
  const ratio =
    leftBy(samples, (sample) => [...own(sample), ...upTo(STATE_LAGS).flatMap(sample.states)]) /
    alone;
  const fisher = ((1 / (ratio * ratio) - 1) * (samples.length - OWN_LAGS - added)) / added;
  if (!(alone > SMOOTH && fisher > SIGNIFICANT)) return false;
  return ratio < 0.6 || (leftBy(samples, ({ states }) => states(0)) < 0.85 && pushesBack(samples));
}

/** A warning for each input that depends on the states, since a good score then promises too much. */
export function dependentInputs(record: MeasuredRecord, names: string[]): string[] {
  return record.columns.inputs.flatMap(({ name, isParameter }, k) => {
    const samples = isParameter ? [] : samplesOf(record, k, 0);
    if (samples.length < FEWEST_SAMPLES) return [];
    const copied = names.find(
      (_, j) => leftBy(samples, ({ states }) => [states(0)[j]]) < DETERMINED,
    );
    if (copied !== undefined)
      return `The input ${quote(name)} all but copies ${quote(copied)}, so a forecast that is given it is given the answer. If it is a second reading, leave it out. If it follows ${quote(copied)} by feedback, the model holds only under that feedback.`;
    const follows =
      names.length <= MOST_STATES &&
      ((samples.length >= 10 * names.length &&
        leftBy(samples, ({ states }) => states(0)) < DETERMINED) ||
        reactsToStates(samplesOf(record, k, OWN_LAGS), names.length));
    return follows
      ? `The input ${quote(name)} follows the states, as a controller’s output does, so the model holds only under that feedback, whatever its score. To learn the system alone, add a run in which ${quote(name)} is set freely.`
      : [];
  });
}
