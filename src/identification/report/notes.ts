import { inWords } from '../../equations/syntax/names';
import { formatPercent, significant } from '../../numerics/format-figure';
import { changeOf, type Message, message } from '../../numerics/message';
import { mean, rootMeanSquare } from '../../numerics/statistics';
import type { Constant, Identification } from '../identification';
import type { Observations } from '../observations';
import { noiseIn } from '../smoothing';
import type { Residuals } from './residuals';
import { streakiness } from './streaks';

/* What a fit says of itself, in plain words. */

/** How two constants move together where the fit stays the same. */
export type Drift = { name: string; value: number; change: number }[];

function combinationOf([a, b, ...more]: Drift): string {
  if (more.length > 0) return 'a combination of them';
  const isNear = (ratio: number, target: number): boolean => Math.abs(ratio - target) < 1e-3;
  const relative = a.change / a.value / (b.change / b.value);
  const forms: [boolean, string, number][] = [
    [isNear(relative, -1), `${a.name}·${b.name}`, a.value * b.value],
    [isNear(relative, 1), `${a.name}/${b.name}`, a.value / b.value],
    [isNear(a.change / b.change, -1), `${a.name} + ${b.name}`, a.value + b.value],
    [isNear(a.change / b.change, 1), `${a.name} − ${b.name}`, a.value - b.value],
  ];
  const [, form, value] = forms.find(([holds]) => holds) ?? [];
  return form ? `${form} = ${significant(value!, 4)}` : 'a combination of them';
}

export function undeterminedNotes(constants: Constant[], drifts: Drift[]): string[] {
  const flat = drifts.map((drift) =>
    drift.length > 1
      ? `The data does not determine ${inWords(drift.map(({ name }) => name))} separately, only ${combinationOf(drift)}. Give one of them a value, or measure more.`
      : `The data does not determine ${drift[0].name}: the fit is the same whatever its value.`,
  );
  const open = constants.filter(
    ({ name, error }) => error === null && !drifts.flat().some((entry) => entry.name === name),
  );
  const unbounded = open
    .filter(({ low, high }) => low === null && high === null)
    .map(({ name }) => name);
  const halfOpen = open.flatMap(({ name, low, high }) => {
    const bound =
      low !== null ? `above ${significant(low)}` : high !== null && `below ${significant(high)}`;
    return bound
      ? `The data does not determine ${name}: any value ${bound} fits about as well.`
      : [];
  });
  const widely = `The data does not determine ${inWords(unbounded)}: values far apart fit about as well.`;
  return [...flat, ...halfOpen, ...(unbounded.length > 0 ? [widely] : [])];
}

/** Errors below this part of the spread are too small to matter, whatever their pattern. */
const NEGLIGIBLE = 1e-3;
/** Residuals this many times the noise are more than noise. */
const BEYOND_NOISE = 1.5;
/** Of the spread: what a good fit may miss beyond the noise, what a weak one may, and what any may miss in all. */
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

/** `freedom` is the measurements less the unknowns, and `mostMissed` what a weak fit may miss beyond the noise. */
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
    const misses = isLog ? pairs.map(([value, model]) => Math.log(value / model)) : errors;
    const nrmse = rootMeanSquare(misses) / (isLog ? targetSpread : spread);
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
  // Each unknown takes up some of the error, which would be there again in new data.
  const fair = nrmse * Math.sqrt(errors.length / Math.max(freedom, 0.01));
  const streaky = each.filter(({ hasStreaks }) => hasStreaks);
  const missed = Math.max(
    0,
    ...streaky.map(({ nrmse, correlation }) => nrmse * Math.sqrt(correlation)),
  );
  const verdict = !(fair < LIMITS.any && missed < mostMissed)
    ? 'failed'
    : missed < LIMITS.good && fair < LIMITS.weak && freedom >= FEWEST_TO_SPARE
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
