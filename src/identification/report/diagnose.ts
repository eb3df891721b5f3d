import { inWords } from '../../equations/syntax/names';
import { formatPercent, significant } from '../../numerics/format-figure';
import { changeOf, type Message, message } from '../../numerics/message';
import { mean, rootMeanSquare } from '../../numerics/statistics';
import type { Identification } from '../identification';
import type { Observations } from '../observations';
import { noiseIn } from '../smoothing';
import type { Residuals } from './residuals';
import { streakiness } from './streaks';

/** Errors below this part of the spread are too small to matter, whatever their pattern. */
const NEGLIGIBLE = 1e-3;
/** Residuals this many times the noise are more than noise. */
const BEYOND_NOISE = 1.5;
/** As fractions of the spread: the largest systematic error of a good and a weak fit, and the largest total error. */
const LIMITS = { good: 0.05, weak: 0.5, any: 0.85 };
const FEWEST_TO_SPARE = 3;

/** Whether the larger fitted values have far larger residuals, so that errors are relative. */
function growsWithValue(fitted: number[], residuals: number[]): boolean {
  if (fitted.length < 30 || fitted.some((value) => value <= 0)) return false;
  const order = [...fitted.keys()]
    .sort((a, b) => fitted[a] - fitted[b])
    .map((row) => residuals[row]);
  const third = Math.floor(order.length / 3);
  return rootMeanSquare(order.slice(-third)) > 3 * rootMeanSquare(order.slice(0, third));
}

/** Judges a fit by its residuals. `freedom` is the values less the unknowns, and `mostMissed` replaces the weak limit. */
export function diagnose(
  data: Observations,
  { fitted, columns }: Residuals,
  freedom: number,
  mostMissed = LIMITS.weak,
): Pick<Identification, 'rmse' | 'nrmse' | 'verdict' | 'notes'> {
  const { correlations, inflation } = streakiness(columns);
  const each = data.columns.map(({ name, isLog, targetSpread, spread, least }, c) => {
    const pairs = data.runs.flatMap(({ values }, r) =>
      Array.from(values[c], (value, row) => [value, fitted[r][c][row]]).filter(
        ([a, b]) => !Number.isNaN(a + b),
      ),
    );
    const errors = pairs.map(([value, model]) => value - model);
    const residuals = isLog ? pairs.map(([value, model]) => Math.log(value / model)) : errors;
    const nrmse = rootMeanSquare(residuals) / (isLog ? targetSpread : spread);
    const noise = noiseIn(data.runs.map(({ times, targets }) => ({ times, values: targets[c] })));
    const level =
      noise &&
      Math.sqrt(
        noise.floor +
          noise.share *
            mean(
              data.runs.flatMap(({ targets }) =>
                [...targets[c]].flatMap((value) => (Number.isNaN(value) ? [] : value * value)),
              ),
            ),
      ) / targetSpread;
    const hasStreaks = correlations[c] > 0 && nrmse > NEGLIGIBLE;
    const isRelative =
      !isLog &&
      least > 0 &&
      !hasStreaks &&
      nrmse > NEGLIGIBLE &&
      growsWithValue(
        pairs.map(([, model]) => model),
        columns[c].flat(),
      );
    return { name, errors, nrmse, level, hasStreaks, isRelative, correlation: correlations[c] };
  });
  const errors = each.flatMap((column) => column.errors);
  const nrmse = rootMeanSquare(each.map((column) => column.nrmse));
  // Each unknown absorbs some of the error, which new data would show again.
  const fair = nrmse * Math.sqrt(errors.length / Math.max(freedom, 0.01));
  const streaky = each.filter(({ hasStreaks }) => hasStreaks);
  const systematic = Math.max(
    0,
    ...streaky.map(({ nrmse, correlation }) => nrmse * Math.sqrt(correlation)),
  );
  const verdict = !(fair < LIMITS.any && systematic < mostMissed)
    ? 'failed'
    : systematic < LIMITS.good && fair < LIMITS.weak && freedom >= FEWEST_TO_SPARE
      ? 'good'
      : 'weak';

  const notes: Message[] = [];
  const wrong = streaky.filter(({ nrmse, level = 0 }) => nrmse > BEYOND_NOISE * level);
  const namesOf = (list: typeof each): string => inWords(list.map(({ name }) => name));
  if (freedom < FEWEST_TO_SPARE)
    notes.push('There are hardly more values than unknowns, so nearly any equations would fit.');
  else if (verdict === 'failed')
    notes.push(
      `These equations do not describe the data: they miss it by ${formatPercent(nrmse)} of its spread.`,
    );
  if (streaky.length > 0) {
    const cause =
      wrong.length > 0
        ? `The residuals of ${namesOf(wrong)} run in streaks, and are larger than the noise from row to row: the model is wrong, or misses something.`
        : `The residuals of ${namesOf(streaky)} run in streaks: the model misses something, or the errors are not independent.`;
    notes.push(
      `${cause} The intervals are too narrow, by a factor of about ${significant(Math.sqrt(inflation), 2)}.`,
    );
  }
  const relative = each.filter(({ isRelative }) => isRelative);
  if (relative.length > 0)
    notes.push(
      message`The residuals of ${namesOf(relative)} grow with the value, so the intervals may be too narrow. To treat errors as relative, ${changeOf('log', relative.map(({ name }) => name).join())}.`,
    );
  return { rmse: rootMeanSquare(errors), nrmse, verdict, notes };
}
