import type { Measurements } from '../../data/measurements';
import { type MeasuredRecord, recordOf, runsOfState } from '../../data/record';
import { quote } from '../../numerics/input-error';
import { changeOf, message } from '../../numerics/message';
import { quantile } from '../../numerics/statistics';
import { listNames } from '../../readers/options';
import type { Offer } from '../kind';
import { likelyInputs } from './likely-input';

/** A state spans decades if its high values are this many times its low ones. */
const DECADES = 100;

export function inputOffer(
  record: MeasuredRecord,
  states: string[],
  hasFailed = false,
): Offer | undefined {
  const names = likelyInputs(record, states, hasFailed);
  if (names.length === 0) return undefined;
  const [reason, doubt] =
    names.length === 1
      ? [
          `Column ${quote(names[0])} looks like an input, which drives the system and cannot be forecast.`,
          'If it is one',
        ]
      : [
          `Columns ${listNames(names)} look like inputs, which drive the system and cannot be forecast.`,
          'If they are',
        ];
  const inputs = [...record.columns.inputs.map(({ name }) => name), ...names];
  return {
    key: 'input',
    names,
    reason,
    advice: message`${reason} ${doubt}, ${changeOf('input', inputs.join())}.`,
  };
}

function spansDecades(runs: Float64Array[]): boolean {
  const values = runs.flatMap((run) => [...run].filter((value) => !Number.isNaN(value)));
  if (values.length === 0 || values.some((value) => value <= 0)) return false;
  // Quantiles, since any positive signal may come near zero now and then.
  const [low, middle, high] = [0.05, 0.5, 0.95].map((part) => quantile(values, part));
  return high >= DECADES * low && high >= 3 * middle;
}

export function logOffer(
  { training, heldOut }: MeasuredRecord,
  states: string[],
): Offer | undefined {
  // A forecast starts from held-out rows, which need logarithms too.
  const later = heldOut.map(({ segment }) => segment);
  const names = states.filter(
    (_, k) =>
      spansDecades(runsOfState(training, states.length, k)) &&
      !runsOfState(later, states.length, k).some((run) => run.some((value) => value <= 0)),
  );
  if (names.length === 0) return undefined;
  const reason = `The values of ${listNames(names)} are positive and span decades, so on a plain scale the small ones count for nothing.`;
  return {
    key: 'log',
    names,
    reason,
    advice: message`${reason} To train on a log scale, ${changeOf('log', names.join())}.`,
  };
}

/** What to offer before anything is trained. */
export function seriesOffers(measured: Measurements): Offer[] {
  const record = recordOf(measured, 0);
  return [inputOffer, logOffer].flatMap((offer) => offer(record, measured.stateNames) ?? []);
}
