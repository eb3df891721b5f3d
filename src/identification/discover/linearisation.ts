import { overColumns } from '../../equations/compile/columns';
import { compile } from '../../equations/compile/program';
import { type Expression, number, substituted } from '../../equations/syntax/expression';
import { LuSolver } from '../../numerics/linalg/lu';
import { dot } from '../../numerics/statistics';
import type { ObservedRun } from '../observations';
import type { Regression } from './subsets';
import { type Form, nameOf, scopeOf, type Summand, type System } from './system';

/*
 * How the measurements would change if a term were added to an equation. About a course u(t) that
 * is the solution of δ' = Jδ + term(u), so the data is never differentiated. With no equations yet J
 * is 0, and this regresses changes on the integrals of the terms.
 */

/** The rows of all runs end to end, with a column for each state, each input and last the time. */
export interface Course {
  runs: ObservedRun[];
  columns: Float64Array[];
}

/** Some rows of a run, whose start is free. `offset` is where the run begins in the course. */
export interface Window {
  run: ObservedRun;
  offset: number;
  firstRow: number;
  endRow: number;
  /** The rows that are averaged into one. */
  binRows: number;
}

const NUDGE = 1e-6;

/** The value of each summand's term all along a course. */
export function termValues(
  { states, inputs }: Form,
  summands: Omit<Summand, 'coefficient'>[],
  columns: Float64Array[],
): Float64Array[] {
  const formulas = summands.map(({ term, inner }): Expression =>
    // Here the time is one more column.
    substituted(term.expression, ({ name }) =>
      term.inner.includes(name)
        ? number(inner[term.inner.indexOf(name)])
        : nameOf(name === 't' ? '#t' : name),
    ),
  );
  return overColumns(compile(scopeOf([...states, ...inputs, '#t']), formulas).listing, columns)(0);
}

/** ∂(rate i)/∂(state j) along a course, at [i][j]. */
function jacobianAlong(form: Form, system: System, { columns }: Course): Float64Array[][] {
  const { length } = columns[0];
  const jacobian = form.states.map((state) =>
    form.states.map((other) => new Float64Array(length).fill(Number(other === `${state}'`))),
  );
  const summands = system.flatMap((side, k) =>
    side.map((summand) => ({ ...summand, driven: form.equations[k].driven })),
  );
  const base = termValues(form, summands, columns);
  form.states.forEach((_, j) => {
    const nudges = columns[j].map((value) => NUDGE * (Math.abs(value) || 1));
    const moved = termValues(
      form,
      summands,
      columns.with(
        j,
        columns[j].map((value, row) => value + nudges[row]),
      ),
    );
    summands.forEach(({ driven, coefficient }, s) => {
      for (let row = 0; row < length; row++)
        jacobian[driven][j][row] +=
          (coefficient * (moved[s][row] - base[s][row])) / nudges[row] || 0;
    });
  });
  return jacobian;
}

/** From each row to the next, δ becomes A δ + B push. This holds A and then B, row by row. */
export function propagators(form: Form, system: System, course: Course): Float64Array {
  const n = form.states.length;
  const jacobian = jacobianAlong(form, system, course);
  const times = course.columns.at(-1)!;
  const all = new Float64Array(2 * n * n * times.length);
  const [lu, column] = [new LuSolver(n), new Float64Array(n)];
  for (let row = 0; row + 1 < times.length; row++) {
    const [h, at] = [times[row + 1] - times[row], 2 * n * n * row];
    for (let k = 0; k < n * n; k++) {
      const [slopes, identity] = [jacobian[Math.floor(k / n)][k % n], Number(k % (n + 1) === 0)];
      lu.matrix[k] = identity - (h * (slopes[row] + slopes[row + 1])) / 4;
      [all[at + k], all[at + n * n + k]] = [slopes[row], identity];
    }
    if (form.mapStep) continue;
    // The trapezoidal rule: with M = (I − hJ/2)⁻¹, A is 2M − I and B is hM.
    lu.factor();
    for (let j = 0; j < n; j++) {
      lu.solve(column.fill(0).fill(1, j, j + 1));
      for (let i = 0; i < n; i++)
        [all[at + i * n + j], all[at + (n + i) * n + j]] = [
          2 * column[i] - Number(i === j),
          h * column[i],
        ];
    }
  }
  return all;
}

/** A term's values, and the state whose rate it is added to. */
interface Push {
  values: Float64Array;
  state: number;
}

export interface Design {
  form: Form;
  propagators: Float64Array;
  pushes: Push[];
  windows: Window[];
  /** The measured columns that count, and what each is expected to be with no push at all. */
  outputs: { column: number; expected?: Float64Array }[];
  /** These multiples of the first pushes are added to the target: the present terms' coefficients. */
  kept: number[];
}

/** For each bin of a window and each output: the responses to the n starts, to the pushes, and last the target. */
function responsesIn(
  { form, propagators: steps, pushes, outputs, kept }: Design,
  window: Window,
): Float64Array[] {
  const { run, offset, firstRow, endRow, binRows } = window;
  const n = form.states.length;
  const width = n + pushes.length;
  let [deltas, next] = [new Float64Array(n * width), new Float64Array(n * width)];
  for (let i = 0; i < n; i++) deltas[i * width + i] = 1;
  const rows: Float64Array[] = [];
  let bins = outputs.map(() => ({ sums: new Float64Array(width + 1), weight: 0 }));
  const later = form.mapStep ? 0 : 1;
  for (let row = firstRow; row < endRow; row++) {
    const at = offset + row;
    for (let o = 0; o < outputs.length; o++) {
      const { column, expected } = outputs[o];
      const value = run.values[column][row];
      if (Number.isNaN(value)) continue;
      const own =
        run.weights[column][row] / (run.targets[column] === run.values[column] ? 1 : value);
      const [weight, from, { sums }] = [
        own * own,
        form.equations[column].measured * width,
        bins[o],
      ];
      for (let j = 0; j < width; j++) sums[j] += weight * deltas[from + j];
      sums[width] += weight * (value - (expected?.[at] ?? 0));
      bins[o].weight += weight;
    }
    if ((row + 1 - firstRow) % binRows === 0 || row + 1 === endRow) {
      for (const { sums, weight } of bins) {
        if (weight === 0) continue;
        for (let j = 0; j < kept.length; j++) sums[width] += kept[j] * sums[n + j];
        for (let j = 0, scale = 1 / Math.sqrt(weight); j <= width; j++) sums[j] *= scale;
        rows.push(sums);
      }
      bins = outputs.map(() => ({ sums: new Float64Array(width + 1), weight: 0 }));
    }
    if (row + 1 === endRow) break;
    const a = 2 * n * n * at;
    next.fill(0);
    for (let i = 0; i < n; i++) {
      for (let k = 0; k < n; k++) {
        const factor = steps[a + i * n + k];
        if (factor !== 0)
          for (let j = 0; j < width; j++) next[i * width + j] += factor * deltas[k * width + j];
      }
    }
    for (let j = 0; j < pushes.length; j++) {
      const { values, state } = pushes[j];
      const push = (values[at] + values[at + later]) / 2;
      for (let i = 0; i < n; i++) next[i * width + n + j] += steps[a + (n + i) * n + state] * push;
    }
    [deltas, next] = [next, deltas];
  }
  return rows;
}

/** Projects a window's free start out of the other columns, and returns the degrees of freedom that this uses. */
function projectOutStarts(rows: Float64Array[], n: number): number {
  const shares = new Float64Array(rows[0]?.length ?? 0);
  const sizes = Array.from({ length: n }, (_, k) =>
    rows.reduce((sum, row) => sum + row[k] * row[k], 0),
  );
  let rank = 0;
  for (let k = 0; k < n; k++) {
    shares.fill(0);
    for (const row of rows) for (let j = k; j < row.length; j++) shares[j] += row[k] * row[j];
    if (!(shares[k] > 1e-14 * sizes[k])) continue;
    rank++;
    for (const row of rows)
      for (let j = k + 1, part = row[k] / shares[k]; j < row.length; j++)
        row[j] -= part * shares[j];
  }
  return rank;
}

/** The regression of the measurements on the pushes, and how many independent rows it has. */
export function regressionOf(design: Design): Regression & { rows: number } {
  const [n, size] = [design.form.states.length, design.pushes.length + 1];
  let rank = 0;
  const rows = design.windows.flatMap((window) => {
    const responses = responsesIn(design, window);
    rank += projectOutStarts(responses, n);
    return responses;
  });
  const columns = Array.from({ length: size }, () => new Float64Array(rows.length));
  rows.forEach((row, r) => {
    for (let j = 0; j < size; j++) columns[j][r] = row[n + j];
  });
  const gram = new Float64Array(size * size);
  for (let i = 0; i < size; i++)
    for (let j = 0; j <= i; j++)
      gram[i * size + j] = gram[j * size + i] = dot(columns[i], columns[j]) || 0;
  return { gram, size, rows: rows.length - rank };
}
