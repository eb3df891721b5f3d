import { changeOf, message } from '../../numerics/message';
import { mean, median, sum } from '../../numerics/statistics';
import type { Column, Roles } from '../tables/table';
import type { Recording } from './recording';
import { type Order, runsOf, stepsIn } from './row-order';

/** Consecutive rows that have the same time. */
type Tick = number[];

/** Fewer repeats than this are slips, not the way that the file was recorded. */
const USUAL_SHARE = 0.1;

const GUESSED = {
  average: message`Rows with the same time are taken as replicates, and averaged. If the clock is only coarse, ${changeOf('repeats', 'spread')}.`,
  spread: message`Several rows share each tick of the clock, so they are spread evenly over it. If they are replicates, ${changeOf('repeats', 'average')}.`,
};

/** Averages rows with the same time into the first of them, or spreads them over the clock's tick. */
export function settleRepeats(recording: Recording, order: Order): Order {
  const { table, roles, labels, options, warnings } = recording;
  const { rows, times } = order;
  const kept = { ...order, taken: { ...order.taken, repeats: 'break' } };
  if (options.repeats === 'break' || (table.isOrdered && !options.repeats)) return kept;
  const runs = runsOf(rows, times, labels);
  const lags = stepsIn(runs, times);
  const tick = median(lags.filter((lag) => lag > 0));
  const ties = lags.filter((lag) => lag === 0).length;
  const least = options.repeats ? 1 : Math.max(2, USUAL_SHARE * lags.length);
  if (ties < least || !(tick > 0)) return kept;

  const repeats = options.repeats || guess(runs, lags, roles);
  if (!options.repeats) warnings.add(GUESSED[repeats as keyof typeof GUESSED]);
  const taken = { ...order.taken, repeats };
  const ticks = runs.map((run) => ticksOf(run, times));
  if (repeats === 'spread') {
    const spread = times.slice();
    for (const stretch of ticks.flatMap((run) => unbroken(run, times, tick))) {
      for (const [row, time] of spreadOut(stretch, times, tick)) spread[row] = time;
    }
    return { ...order, times: spread, taken };
  }
  const merged = new Set<number>();
  for (const [first, ...others] of ticks.flat().filter(({ length }) => length > 1)) {
    for (const { values } of [...roles.states, ...roles.inputs]) {
      values[first] = average([first, ...others].map((row) => values[row]));
    }
    for (const row of others) merged.add(row);
  }
  return { ...order, rows: rows.filter((row) => !merged.has(row)), taken };
}

/** Replicates differ less than successive times do; the rows of a coarse clock move on smoothly. */
function guess(runs: number[][], lags: Float64Array, { time, states }: Roles): string {
  const evidence = states.flatMap((state) => evidenceOf(state, runs, lags) ?? []);
  if (mean(evidence.map(({ within }) => within)) < 0.25) return 'average';
  const isSmooth = mean(evidence.map(({ persistence }) => persistence)) > 0;
  return isSmooth || time?.kind !== 'number' ? 'spread' : 'average';
}

/** The share of a mean squared step that falls within a tick, and how far a step repeats the last. */
function evidenceOf({ values }: Column, runs: number[][], lags: Float64Array) {
  const steps = stepsIn(runs, values).map((step) => step || 0);
  const squares = steps.map((step) => step * step);
  const [inside, across] = [true, false].map((isTie) =>
    mean(squares.filter((_, i) => (lags[i] === 0) === isTie)),
  );
  const persistence = sum(steps.map((step, i) => step * (steps[i - 1] ?? 0))) / sum(squares);
  return inside + across > 0 ? { within: inside / (inside + across), persistence } : undefined;
}

/** The mean of the known values, taken relative to the first, so that equal values stay exactly as they are. */
function average(values: number[]): number {
  const known = values.filter((value) => !Number.isNaN(value));
  return known[0] + mean(known.map((value) => value - known[0]));
}

function ticksOf(rows: number[], times: Float64Array): Tick[] {
  return cutWhere(rows, (row, last) => times[row] !== times[last]);
}

function unbroken(ticks: Tick[], times: Float64Array, tick: number): Tick[][] {
  return cutWhere(ticks, ([row], [last]) => Math.abs(times[row] - times[last] - tick) > tick / 2);
}

function cutWhere<T>(items: T[], isCut: (item: T, last: T) => boolean): T[][] {
  const pieces: T[][] = [];
  items.forEach((item, i) => {
    if (i === 0 || isCut(item, items[i - 1])) pieces.push([]);
    pieces.at(-1)!.push(item);
  });
  return pieces;
}

/** One even clock where that agrees with every tick; else each tick is shared among its rows. */
function spreadOut(ticks: Tick[], times: Float64Array, tick: number): [number, number][] {
  const rows = ticks.flat();
  if (ticks.length > 2) {
    // The first and the last tick may have been recorded only in part.
    const [from, to] = [ticks[0].length, rows.length - ticks.at(-1)!.length];
    const lag = (times[rows[to]] - times[rows[from]]) / (to - from);
    const even = rows.map((row, i): [number, number] => [
      row,
      times[rows[from]] + (i - from) * lag,
    ]);
    if (even.every(([row, time]) => Math.abs(time - times[row] - tick / 2) <= tick / 2 + lag)) {
      return even;
    }
  }
  return ticks.flatMap((shared, k) => {
    const span = k + 1 < ticks.length ? times[ticks[k + 1][0]] - times[shared[0]] : tick;
    return shared.map((row, i): [number, number] => [row, times[row] + (i * span) / shared.length]);
  });
}
