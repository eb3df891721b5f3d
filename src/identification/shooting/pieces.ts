import { rowAt } from '../../data/rows';
import { type Observations, type ObservedRun, smoothed } from '../observations';
import { Flow, type FlowControl, type Leg } from './flow';
import type { Model } from './model';

/** A leg with a start of its own. */
export interface Piece extends Leg {
  run: ObservedRun;
  /** Whether its run begins with it. */
  isFirst: boolean;
}

/** Cuts each run into pieces of about so many rows. Rows before a given start are left out. */
export function cutInto(rows: number, { runs }: Observations, { startTime }: Model): Piece[] {
  return runs.flatMap((run) => {
    const { times } = run;
    const begin = startTime ?? times[0];
    const first = times.findIndex((time) => time >= begin);
    if (first < 0) return [];
    const count = Math.max(1, Math.round((times.length - first) / rows));
    const edge = (k: number): number => first + Math.round((k * (times.length - first)) / count);
    return Array.from({ length: count }, (_, k) => ({
      ...{ run, isFirst: k === 0, firstRow: edge(k), endRow: edge(k + 1) },
      from: k === 0 ? begin : times[edge(k)],
      to: times[Math.min(edge(k + 1), times.length - 1)],
    }));
  });
}

/** Sets the states that the data shows at a row: those that are measured, and their first derivatives. */
export function setSeen(model: Model, run: ObservedRun, row: number, state: Float64Array): void {
  smoothed(run, model).forEach(({ values, slopes }, c) => {
    const i = model.measures[c];
    if (i < 0 || Number.isNaN(values[row])) return;
    state[i] = values[row];
    const hasRate =
      model.states[i + 1] === `${model.states[i]}'` && !model.measures.includes(i + 1);
    if (hasRate) state[i + 1] = slopes[row];
  });
}

/** Whether the data shows every state, so that no simulation is needed to guess them. */
export function isAllSeen({ states, measures }: Model): boolean {
  return states.every(
    (name, i) => measures.includes(i) || (measures.includes(i - 1) && name === `${states[i - 1]}'`),
  );
}

export interface Guess {
  constants: ArrayLike<number>;
  /** For the states that neither the data nor the equations give at the start. */
  start: ArrayLike<number>;
}

/**
 * The unknowns that go with a guess. To find the hidden states it simulates through the data, and
 * resets the measured states every `stride` rows, so that the hidden ones synchronise with them.
 */
export function unknownsFor(
  model: Model,
  pieces: Piece[],
  control: FlowControl,
  guess: Guess,
  stride: number,
): Float64Array {
  const n = model.states.length;
  const x = new Float64Array(pieces.length * n + guess.constants.length);
  x.set(guess.constants, pieces.length * n);
  const flow = new Flow(model, control);
  const { state } = flow;
  flow.setConstants(guess.constants);
  for (const [k, piece] of pieces.entries()) {
    const { run, isFirst, firstRow, to } = piece;
    if (isFirst) state.set(guess.start);
    if (isFirst || stride < Infinity) setSeen(model, run, firstRow, state);
    if (isFirst) flow.takeGivenStarts(piece);
    x.set(state.subarray(0, n), k * n);
    if (pieces[k + 1]?.isFirst !== false || (isAllSeen(model) && stride < Infinity)) continue;
    for (let from = piece.from; from < to;) {
      const row = Math.min(rowAt(run.times, from) + stride, piece.endRow);
      const before = state.slice();
      if (
        !flow.follow({ run, from, to: run.times[row], firstRow: 0, endRow: Math.min(stride, row) })
      )
        state.set(before);
      if (stride < Infinity) setSeen(model, run, row, state);
      from = run.times[row];
    }
  }
  return x;
}

/** The unknowns of a single shot for each run, from those of its pieces. */
export function firstStarts(pieces: Piece[], x: Float64Array, n: number): Float64Array {
  return x.filter((_, i) => pieces[Math.floor(i / n)]?.isFirst ?? true);
}
