import { nameMoment, type Timeline } from '../data/calendar';
import type { Seen } from '../data/dataset';
import { regimeFor } from '../data/regime';
import { isShorterThan } from '../data/rows';
import { channelAt, type Columns, type Space } from '../data/space';
import type { Dynamics } from '../dynamics/dynamics';
import type { Trajectory } from '../dynamics/rollout';
import { significant } from '../numerics/format-figure';
import { quote } from '../numerics/input-error';
import { changeOf, type Message, message } from '../numerics/message';
import { extent, median, sum } from '../numerics/statistics';
import type { Problem } from '../problems/problem';

/* The warnings about a prediction, for the page, the command and the library alike. */

/** `lags` has the lag from each row on, where rows were left out between them. */
type Prediction = Trajectory & Timeline & { lags?: number[] };

/** How far past the training data still counts as inside it, as a part of its range. */
const MARGIN = 0.05;
const TOTAL_MARGIN = 0.01;
/** Lags that differ by more than this factor suggest another unit of time, such as weeks for days. */
const OTHER_CLOCK = 5;

/** Where a prediction up to `end` leaves the parameters or the times that training saw, in words. */
export function unseenContext({ clock, parameters = [] }: Space, end: number): string[] {
  const warnings = parameters
    .filter(({ value, range: [low, high] }) => value < low || value > high)
    .map(
      ({ name, value, range: [low, high] }) =>
        `${name} = ${significant(value)} is outside the values that training saw (${significant(low)} to ${significant(high)}).`,
    );
  if (!clock?.isAperiodic || end <= clock.span * (1 + MARGIN)) return warnings;
  return [
    ...warnings,
    `The equations change with t, and training saw it only up to ${significant(clock.span)}.`,
  ];
}

/** Where a prediction leaves the states or lags that training saw, in words. */
export function extrapolations(names: string[], regimes: Seen[], prediction: Prediction): string[] {
  const { times, states, lags } = prediction;
  const warnings = new Map<'lag' | 'state', string>();
  const lagFrom = (step: number): number | undefined =>
    lags ? lags[step] : times[step + 1] - times[step] || undefined;
  for (const [step, state] of states.entries()) {
    const lag = lagFrom(step);
    const seen = regimes[regimeFor(regimes, lag ?? lagFrom(step - 1) ?? times[step])];
    const [shortest, longest] = seen.lags;
    if (
      lag !== undefined &&
      !warnings.has('lag') &&
      (lag < shortest * (1 - MARGIN) || lag > longest * (1 + MARGIN))
    ) {
      warnings.set(
        'lag',
        `The lag ${significant(lag)} is outside the lags that training saw (${significant(shortest)} to ${significant(longest)}).`,
      );
    }
    const channel = (index: number): number => channelAt(index, names.length, state.length);
    const outside = state.findIndex((value, i) => {
      const [low, high] = seen.states[channel(i)];
      return !(value >= low - MARGIN * (high - low) && value <= high + MARGIN * (high - low));
    });
    if (outside >= 0 && !warnings.has('state')) {
      const [low, high] = seen.states[channel(outside)].map((end) => significant(end));
      const name = names[channel(outside)];
      warnings.set(
        'state',
        `At ${nameMoment(times[step], prediction)}, ${name} is outside the values that training saw (${low} to ${high}).`,
      );
    }
  }
  return [...warnings.values()];
}

/** All the ways in which a prediction from a start leaves what training saw. */
export function outsideTraining(
  { space, truth, regimes }: Problem,
  seen: Seen[],
  prediction: Prediction,
): string[] {
  const { times, states } = prediction;
  const [total, amounts] = [regimes[0].logarithmic && truth?.total, sum(states[0])];
  const isOffTotal = total && Math.abs(amounts - total) > TOTAL_MARGIN * total;
  return [
    ...(isOffTotal
      ? [
          `The start sums to ${significant(amounts)}, and training saw only starts that sum to ${total}.`,
        ]
      : []),
    ...extrapolations(space.names, seen, prediction),
    ...unseenContext(space, times[times.length - 1]),
  ];
}

/** `values` has a row of the inputs for each time. */
export function unseenInputs(inputs: Columns['inputs'], values: ArrayLike<number>): string[] {
  return inputs.flatMap(({ name, range: [low, high] }, k) => {
    const [least, most] = extent(values, k, inputs.length);
    return Math.max(low - least, most - high) > MARGIN * (high - low)
      ? `${quote(name)} goes outside the values that training saw (${significant(low)} to ${significant(high)}).`
      : [];
  });
}

/** The warning for a file whose rows are far closer or further apart than any in training. */
export function otherClock(times: Float64Array, { lags, typicalLag }: Seen): Message[] {
  const lag = median(times.subarray(1).map((time, i) => time - times[i]));
  const isOther =
    lag < Math.min(lags[0], typicalLag / OTHER_CLOCK) ||
    lag > Math.max(lags[1], typicalLag * OTHER_CLOCK);
  if (!isOther) return [];
  return [
    message`The file’s rows are ${significant(lag)} apart, and the model learned from rows ${significant(typicalLag)} apart. If its time is in other units, the forecast is wrong: convert it, or ${changeOf('time', 'none')} and ${changeOf('timeStep')}.`,
  ];
}

/** The warning for a history, at these `times`, that is shorter than the model reads. */
export function shortHistory({ memory }: Dynamics, times: Float64Array, seen: Seen): string[] {
  if (!memory || !isShorterThan(times, memory.historyRows, seen.typicalLag)) return [];
  const fallback =
    memory.hiddenStates > 0
      ? 'takes the system to have been at rest before'
      : 'starts from the last row as it stands';
  // Rows that are closer than usual may be many, and still too brief.
  const lack =
    times.length < memory.historyRows
      ? `${memory.historyRows} rows of history and has ${times.length}`
      : `a history that lasts ${significant((memory.historyRows - 1) * seen.typicalLag)}, and these ${times.length} rows last ${significant(times[times.length - 1] - times[0])}`;
  return [`The model would like ${lack}, so it ${fallback}.`];
}

export function blowUpWarning(prediction: Prediction): string[] {
  const { times, states } = prediction;
  const row = states.findIndex((state) => !state.every(Number.isFinite));
  if (row < 0) return [];
  return [
    `The prediction blows up at ${nameMoment(times[row], prediction, 4)}, and has no values from there on.`,
  ];
}
