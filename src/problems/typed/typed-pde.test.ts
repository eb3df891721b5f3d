import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { PDE_EXAMPLES } from '../../equations/examples';
import { suggestSettings } from '../../equations/suggestions/suggest-settings';
import { Random } from '../../numerics/random';
import { mean } from '../../numerics/statistics';
import { viscousBurgers } from '../built-in/viscous-burgers';
import { typedPde } from './typed-pde';

const { PI, sin, cos, exp, cosh, sqrt } = Math;
const build = (text, grid = 64) => typedPde(text, grid, Array(3).fill([-1, 1]));
const gap = (a, b) => Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i])));
const at = ({ field }, shapes, t) => shapes.flatMap((u) => [...field.project((x) => u(x, t))]);
const soliton = (x, t) => 2 / cosh(x - 4 * t) ** 2;

describe('closed forms', () => {
  test.each([
    [
      'heat with drift',
      'u_t + 0.7 u_x = 0.1 u_xx',
      (x, t) => 1 + sin(x - 0.7 * t) * exp(-0.1 * t) + cos(3 * (x - 0.7 * t)) * exp(-0.9 * t),
    ],
    ['a soliton', 'u_t + 6 u u_x + u_xxx = 0; x in [-12, 20]', soliton],
    ['a soliton, from its flux', 'u_t = -(3u^2 + u_xx)_x; x in [-12, 20]', soliton],
    [
      'Burgers, by Cole and Hopf',
      'u_t + u u_x = 0.2 u_xx',
      (x, t) => (0.4 * sin(x)) / (1.2 * exp(0.2 * t) + cos(x)),
    ],
    [
      'the fourth derivative',
      'u_t = -u_xxxx',
      (x, t) => sin(2 * x) * exp(-16 * t) + cos(x) * exp(-t),
    ],
    [
      'a force in x and t',
      'u_t = u_xx + (cos t + sin t) sin x',
      (x, t) => (sin(t) + exp(-t)) * sin(x),
    ],
    [
      'a varying diffusion',
      'u_t = ((2 + sin x) u_x)_x + exp(-t) (cos x + sin(2x))',
      (x, t) => exp(-t) * cos(x),
    ],
    ['a string', 'u_tt = 4 u_xx', (x, t) => sin(x - 2 * t), (x, t) => -2 * cos(x - 2 * t)],
    [
      'nonlinear Schrödinger, as two fields',
      'p_t = -q_xx - 2 r q; q_t = p_xx + 2 r p; r = p^2 + q^2; x in [-20, 20]',
      (x, t) => cos(t) / cosh(x),
      (x, t) => sin(t) / cosh(x),
    ],
    [
      'three fields',
      'u_t = v_x; v_t = u_x; w_t = u + w_xx',
      (x, t) => sqrt(2) * sin(x + t),
      (x, t) => sqrt(2) * sin(x + t),
      (x, t) => sin(x + t - PI / 4),
    ],
  ])('%s', (_, text, ...shapes) => {
    const [system, times] = [build(text, 256), [0.1, 0.7, 2]];
    const states = system.solve(at(system, shapes, 0), times);
    times.forEach((t, i) => expect(gap(states[i], at(system, shapes, t))).toBeLessThan(1e-6));
  });
});

test('a typed viscous Burgers matches the built-in one', () => {
  const builtIn = viscousBurgers.create({ viscosity: 0.1 });
  const typed = build('u_t + (u^2/2)_x = 0.1 u_xx; x in [-pi, pi]', 256);
  const sines = Array.from({ length: 9 }, (_, k) => typed.field.project((x) => sin((k + 1) * x)));
  const [start, times] = [builtIn.sample(new Random(1, 'test')), [0.3, 2, 4]];
  const nodal = sines[0].map((_, node) => sines.reduce((sum, s, k) => sum + start[k] * s[node], 0));
  const amounts = typed
    .solve(nodal, times)
    .map((u) => sines.map((sine) => 2 * mean(sine.map((value, node) => value * u[node]))));
  builtIn.solve(start, times).forEach((b, i) => expect(gap(amounts[i], b)).toBeLessThan(1e-6));
});

test.each([
  ['u_t = -u_xx', /ill-posed/],
  ['u_t = u_xx + 0.01 u_xxxx', /ill-posed/],
  ['u_tt = -u_xx', /ill-posed/],
  ['u_t = u u_xx', /ill-posed/],
  ['u_t + u u_x = 0', /under-resolved on every grid.*shock/],
  ['u_t + u u_x = 0.02 u_xx', /under-resolved at t = .*grid of 32 nodes/, 32],
  ['u_t = u_xx + 5 u^3', /blows up/],
])('%j is refused as %s', (text, cause, grid = 1024) => {
  const system = build(text, grid);
  const start = at(system, Array(system.names.length).fill(sin), 0);
  expect(() => system.solve(start, [2])).toThrow(cause);
});

test.each(PDE_EXAMPLES)('$title fits the grid and the lags that it suggests', ({ text }) => {
  const { network, lagMin, lagMax } = suggestSettings(text);
  const { solve, solveForData, sample, starts, tex } = typedPde(text, network.grid);
  katex.renderToString(tex);
  const times = [1, 100].map((steps) => (steps * (lagMin + lagMax)) / 2);
  for (const start of [starts[0].state, sample(new Random(1, 'test'))]) {
    const [next, last] = solve(start, times);
    // A string starts at rest, so its speed shows only later.
    const size = Math.max(...start, ...next) - Math.min(...start, ...next);
    expect(gap(next, start) / size).toSatisfy((move) => move > 0.003 && move < 1);
    // No grid resolves a kink in full.
    const tolerance = text.includes('min(') ? 2e-3 : 1e-3;
    expect(gap(solveForData(start, times)[1], last) / size).toBeLessThan(tolerance);
  }
});

test('the random wave on offer holds nothing of the typed start', () => {
  const rods = [...'uvw'].map((u) => `${u}_t = ${u}_xx; ${u}(0, t) = 0; ${u}(1, t) = 0`).join('\n');
  expect(build(`${rods}\nu(x, 0) = sin(pi x)`).starts[1].state).toEqual(
    build(rods).starts[0].state,
  );
});
