import { LuSolver } from '../../numerics/linalg/lu';
import { product, type Rows } from '../../numerics/linalg/spectrum';
import { dot, extent } from '../../numerics/statistics';
import type { Analysis } from '../analysis';
import { linearisation, type Linearisation, linearisationOf } from './linearisation';
import { entries } from './newton';
import { phaseSpaceOf } from './phase-space';
import { formatNumber } from './wording';

/** Outputs by inputs, and then along the frequencies or the times. */
type Curves = number[][][];

/** The Bode plot and the step response of the linearisation. */
export interface Response {
  /** In radians for each unit of time. */
  frequencies: number[];
  magnitude: Curves;
  /** In degrees, without jumps. */
  phase: Curves;
  times: number[];
  /** The outputs' change after a step of 1 in one input. */
  steps: Curves;
}

const POINTS = 240;
/** The step response lasts this many of the slowest time constant, but at most so many periods. */
const [TIME_CONSTANTS, MOST_PERIODS] = [5, 12];

/** For each input, the real and the imaginary parts of (iω − A)⁻¹ B. */
function resolvent(
  { A, B }: Linearisation,
  frequency: number,
): [re: Float64Array, im: Float64Array][] {
  const n = A.length;
  const solver = new LuSolver(2 * n);
  solver.matrix.set([
    ...A.flatMap((row, i) => [
      ...row.map((a) => -a),
      ...row.map((_, k) => -frequency * Number(i === k)),
    ]),
    ...A.flatMap((row, i) => [
      ...row.map((_, k) => frequency * Number(i === k)),
      ...row.map((a) => -a),
    ]),
  ]);
  solver.factor();
  return B[0].map((_, k) => {
    const x = Float64Array.from(entries(2 * n), (i) => B[i]?.[k] ?? 0);
    solver.solve(x);
    return [x.subarray(0, n), x.subarray(n)];
  });
}

function unwrapped(degrees: number[]): number[] {
  let last = 0;
  return degrees.map((angle) => (last = angle - 360 * Math.round((angle - last) / 360)));
}

/** e^M, by scaling and squaring. */
function exponential(matrix: Rows): Rows {
  const halvings = Math.max(0, Math.ceil(Math.log2(16 * Math.hypot(...matrix.flat()))));
  const small = matrix.map((row) => row.map((value) => value / 2 ** halvings));
  let sum = matrix.map((row, i) => row.map((_, k) => Number(i === k)));
  for (let order = 8; order > 0; order--)
    sum = product(small, sum).map((row, i) =>
      row.map((value, k) => Number(i === k) + value / order),
    );
  for (let i = 0; i < halvings; i++) sum = product(sum, sum);
  return sum;
}

/** `highest` is the frequency beyond which the model knows nothing. */
function responseOf(plant: Linearisation, highest: number): Response {
  const { A, B, C, D, poles, delay } = plant;
  const each = (curve: (output: number, input: number) => number[]): Curves =>
    D.map((row, i) => row.map((_, k) => curve(i, k)));
  const sizes = poles.map((pole) => Math.hypot(...pole));
  const moving = poles.filter((_, i) => sizes[i] > 1e-7 * Math.max(...sizes));
  const [slow, fast] =
    moving.length > 0 ? extent(moving.map((pole) => Math.hypot(...pole))) : [1, 1];

  const top = Math.min(highest, 30 * fast);
  const bottom = Math.min(slow / 30, top / 100);
  const frequencies = entries(POINTS + 1).map((i) => bottom * (top / bottom) ** (i / POINTS));
  const solved = frequencies.map((frequency) => resolvent(plant, frequency));
  const transfer = (i: number, k: number): number[][] =>
    solved.map(({ [k]: [re, im] }) => [dot(C[i], im), dot(C[i], re) + D[i][k]]);

  const spans = moving.map(([re, im]) =>
    Math.min(
      (re > 0 ? 2 : TIME_CONSTANTS) / Math.abs(re),
      (2 * Math.PI * MOST_PERIODS) / Math.abs(im),
    ),
  );
  const growing = spans.filter((_, i) => moving[i][0] > 0);
  const step = (Math.min(Math.max(0, ...spans), ...growing) || 1) / POINTS;
  // The inputs ride along as states that never change.
  const joined = [
    ...A.map((row, i) => [...row, ...B[i]]),
    ...B[0].map(() => [...A[0], ...B[0]].map(() => 0)),
  ];
  const hop = exponential(joined.map((row) => row.map((value) => value * step)));
  const visited = [joined.map((_, i) => B[0].map((_, k) => Number(i === A.length + k)))];
  while (visited.length <= POINTS) visited.push(product(hop, visited.at(-1)!));
  const outputs = visited.map((states) =>
    product(
      C.map((row, i) => [...row, ...D[i]]),
      states,
    ),
  );

  const waiting = delay > 0 ? [0] : [];
  return {
    frequencies,
    magnitude: each((i, k) => transfer(i, k).map((value) => Math.hypot(...value))),
    phase: each((i, k) =>
      unwrapped(transfer(i, k).map(([im, re]) => (180 * Math.atan2(im, re)) / Math.PI)).map(
        (angle, f) => angle - (180 * frequencies[f] * delay) / Math.PI,
      ),
    ),
    times: [...waiting, ...entries(POINTS + 1).map((i) => delay + i * step)],
    steps: each((i, k) => [...waiting, ...outputs.map((values) => values[i][k])]),
  };
}

export const response: Analysis<Response> = {
  title: 'Response',
  suits: linearisation.suits,
  async run(dynamics, scope) {
    const { lag } = await phaseSpaceOf(dynamics, scope);
    return responseOf(
      await linearisationOf(dynamics, scope),
      dynamics.rate ? Infinity : Math.PI / lag,
    );
  },
  describe: ({ frequencies, times }) =>
    `The Bode plot covers ${formatNumber(frequencies[0], 2)} to ${formatNumber(frequencies.at(-1)!, 2)} radians a unit of time, and the step response lasts ${formatNumber(times.at(-1)!, 3)}.`,
};
