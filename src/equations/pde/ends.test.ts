import katex from 'katex';
import { expect, test } from 'vitest';
import { experimentFrom } from '../../experiment/settings/resolve';
import { datasetOf, problemOf } from '../../kinds';
import { loadWasmEngine } from '../../engines/load-engine';
import { conclude } from '../../jobs/conclude';
import { Run } from '../../jobs/run';
import { differenceSolver } from '../../numerics/pde/differences/solver';
import { sum } from '../../numerics/statistics';
import { drawnStart } from '../../problems/initial-conditions/drawn-starts';
import { parseStart } from '../../problems/initial-conditions/starts';
import { parseEquations } from '../parse-equations';
import { suggestSettings } from '../suggestions/suggest-settings';
import { systemTex } from '../tex';
import { tabulated } from './random-fields';

const { sin, cos, exp, abs, PI } = Math;
const HELD = 'x in [0, 1]\nu(0,t) = 0\nu(1,t) = 0\n';
const ROD = `u_t = 0.1 u_xx\n${HELD}u(x,0) = sin(pi x)`;
const STRING = `u_tt = u_xx\n${HELD}u(x,0) = min(x/0.3, (1-x)/0.7)`;
const series = (count, term) => sum(Array.from({ length: count }, (_, k) => term(k + 1)));

/** The largest error of the first field at a time. */
function errorOf(text, exact, time, grid = 33, accuracy = { tolerance: 1e-7 }) {
  const equations = parseEquations(text);
  katex.renderToString(systemTex(equations), { strict: 'error' });
  const { pde } = equations;
  const start = tabulated(
    pde,
    pde.initial.map((profile) => profile ?? (() => 0)),
    grid,
  );
  const [state] = differenceSolver(pde, grid, accuracy)(start, [time]);
  const [low, high] = pde.interval;
  return Math.max(
    ...state
      .slice(0, grid)
      .map((u, j) => abs(u - exact(low + ((high - low) * j) / (grid - 1), time))),
  );
}

const rod = (x, t) => sin(PI * x) * exp(-0.1 * PI * PI * t);
const string = (x, t) =>
  series(
    4000,
    (k) => ((2 * sin(0.3 * k * PI)) / (0.21 * (k * PI) ** 2)) * sin(k * PI * x) * cos(k * PI * t),
  );

// prettier-ignore
test.each([
  ['a rod', ROD, rod, 2, 1e-6],
  ['a plucked string, on its way', STRING, string, 0.7, 0.02],
  ['a plucked string, back again', STRING, string, 2, 0.005],
  ['a hot rod between cold ends', `u_t = u_xx\n${HELD}u(x,0) = 1`,
    (x, t) => series(99, (k) => (k % 2) * (4 / (k * PI)) * sin(k * PI * x) * exp(-((k * PI) ** 2) * t)), 0.05, 1e-3],
  ['an insulated end', 'L = 2\n∂u/∂t = ∂²u/∂x²\nu(0, t) = 1\n∂u/∂x(L, t) = 0\nu(x, 0) = 1 + sin(pi x/4)',
    (x, t) => 1 + sin((PI * x) / 4) * exp((-PI * PI * t) / 16), 1, 1e-6],
  ['two slopes', 'u_t = u_xx\nu_x(0,t) = 0, u_x(1,t) = 2\nu(x,0) = x^2', (x, t) => x * x + 2 * t, 1, 1e-3],
  ['an end that cools', 'u_t = u_xx\nu_x(0,t) = 0\nu_x(1,t) + tan(1) u(1,t) = 0\nu(x,0) = cos x', (x, t) => cos(x) * exp(-t), 1, 1e-4],
  ['ends that move', 'u_t = u_xx\nu(0,t) = exp(t)\nu(1,t) = exp(1 + t)\nu(x,0) = exp(x)', (x, t) => exp(x + t), 0.5, 1e-4],
  ['a shaken string', 'u_tt = u_xx\nu(0,t) = sin(-2t)\nu(t,1) = sin(2 - 2t)\nu(x,0) = sin(2x)\nu_t(x,0) = -2cos(2x)', (x, t) => sin(2 * x - 2 * t), 1.5, 1e-3],
  ['a flow through', 'u_t + u_x = 0\nx in [0, 1]\nu(0,t) = sin(-3t)\nu(x,0) = sin(3x)', (x, t) => sin(3 * x - 3 * t), 2, 1e-4],
  ['a standing shock', 'u_t + u u_x = 0.1 u_xx\nu(-1,t) = tanh(5)\nu(1,t) = -tanh(5)\nu(x,0) = -tanh(5x)', (x) => -Math.tanh(5 * x), 1, 1e-3],
])('%s follows its closed form', (_, text, exact, time, allowed) => {
  expect(errorOf(text, exact, time)).toBeLessThan(allowed);
});

test.each([
  ['the rod', ROD, rod, 4],
  [
    'a smooth string',
    `u_tt = u_xx\n${HELD}u(x,0) = sin(2 pi x)`,
    (x, t) => sin(2 * PI * x) * cos(2 * PI * t),
    4,
  ],
  [
    'ends that move',
    'u_t = u_xx\nu(0,t) = exp(t)\nu(1,t) = exp(1 + t)\nu(x,0) = exp(x)',
    (x, t) => exp(x + t),
    2,
  ],
])('the scheme has its order on %s', (_, text, exact, order) => {
  const [coarse, fine] = [17, 33].map((grid) =>
    errorOf(text, exact, 0.3, grid, { tolerance: 1e-11, fewestIntervals: 1 }),
  );
  expect(Math.log2(coarse / fine)).toBeCloseTo(order, 0);
});

test.each([
  ['u_t = u_xx\nx in [0, 1]\nu(0, t) = 0', /needs a condition at each end. Add u\(1, t\) = 0/],
  ['u_t = u_xx\nu(0, t) = 0', /Give the interval/],
  [`u_t = u_xx\n${HELD}u(0.5, t) = 1`, /0.5 is no end/],
  [`u_t = u_xx\n${HELD}u_x(0, t) = 1`, /has a condition at this end already/],
  [`u_t = -u_xxxx\n${HELD}`, /up to the second/],
  ['u_t = u_xx\nu(0, t)^2 = 1\nu(1, t) = 0', /An end takes a value/],
  ['u_t + u_x = 0\nx in [0, 1]\nu(1, t) = 0', /carried in at x = 0/],
])('%j is refused', (text, cause) => {
  expect(() => parseEquations(text)).toThrow(cause);
});

test('ends that are joined make a ring, and a backward rod is ill-posed', () => {
  const { pde } = parseEquations('u_t = u_xx\nu(0, t) = u(3, t)\nu_x(0, t) = u_x(3, t)');
  expect([pde.ends, pde.interval]).toEqual([undefined, [0, 3]]);
  expect(() => errorOf(`u_t = -u_xx\n${HELD}u(x,0) = sin(pi x)`, rod, 1)).toThrow(/ill-posed/);
});

test('a string with a kink gets lags that suit its swing, on a ring too', () => {
  const ring = 'u_tt = u_xx\nx in [0, 2]\nu(x,0) = sign(1-x)*min(min(x,2-x)/0.3, abs(1-x)/0.7)';
  for (const text of [STRING, ring]) expect(suggestSettings(text).lagMin).toBeGreaterThan(0.005);
});

test('every start keeps to the ends, and so does a forecast', async () => {
  const text = 'u_t = 0.1 u_xx\nu(0,t) = 2\nu_x(1,t) = 0\nu in [0, 3]';
  const experiment = experimentFrom(
    Object.entries({
      equations: text,
      bursts: '1000',
      steps: '1500',
      horizon: '20',
      partitions: '2',
    }),
  );
  const problem = problemOf(experiment);
  expect([problem.field.axes[0][0], problem.field.axes[0].at(-1)]).toEqual([0, 1]);
  const drawn = drawnStart(problem.field, [
    [0.3, 1],
    [0.6, 3],
  ]);
  for (const start of ['', 'random-3', 'x', drawn]) expect(parseStart(start, problem)[0]).toBe(2);
  expect(parseStart(drawn, problem).at(-1)).toBe(3);

  const run = await Run.start(experiment, 'gdsg', datasetOf(experiment), await loadWasmEngine());
  await run.advance(Infinity);
  expect((await conclude(run)).figures.meanError).toBeLessThan(0.01);
}, 60_000);
