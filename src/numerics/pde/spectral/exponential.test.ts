import { expect, test } from 'vitest';
import { parseEquations } from '../../../equations/parse-equations';
import { distance } from '../../statistics';
import { doubled, Krogstad, phisOf } from './exponential';
import { Galerkin } from './galerkin';
import { spectrumOf } from './spectrum';

const POINTS = 128;
const spectrumAt = (shape) =>
  spectrumOf(Float64Array.from({ length: POINTS }, (_, i) => shape((2 * Math.PI * i) / POINTS)));

/** How far so many equal steps end from the solution `u` at t = 1. */
function errorAfter(steps, text, u) {
  const galerkin = new Galerkin(parseEquations(text).pde, POINTS);
  const stateAt = (t) => galerkin.pack([spectrumAt((x) => u(x, t))]);
  let state = stateAt(0);
  const half = phisOf(galerkin.linearise(state, 0), 0.5 / steps);
  const scheme = new Krogstad(galerkin.remainder, state.length);
  for (let step = 0; step < steps; step++) {
    const [remainder, next] = [state.slice(), state.slice()];
    galerkin.remainder(state, step / steps, remainder);
    const stride = { step: 1 / steps, half, whole: doubled(half) };
    scheme.advance(state, remainder, step / steps, stride, next);
    state = next;
  }
  return distance(state, stateAt(1));
}

test('the error falls as the fourth power of the step', () => {
  const u = (x, t) => Math.sin(x) / (1.5 * Math.exp(t / 2) + Math.cos(x));
  const errors = [16, 32, 64].map((steps) => errorAfter(steps, 'u_t + u u_x = u_xx/2', u));
  for (const i of [0, 1]) expect(Math.log2(errors[i] / errors[i + 1])).toBeCloseTo(4, 0);
});

test('a stiff linear equation takes one step', () => {
  const u = (x, t) => Math.exp(-t) * Math.sin(x - t) + Math.exp(-810_000 * t) * Math.cos(30 * x);
  expect(errorAfter(1, 'u_t = u_xxx - u_xxxx', u)).toBeLessThan(1e-11);
});

test('a product of the shortest waves does not alias onto long ones', () => {
  const galerkin = new Galerkin(parseEquations('u_t = (u^2)_x').pde, POINTS);
  const state = galerkin.pack([spectrumAt((x) => Math.cos((galerkin.waves - 1) * x))]);
  const rate = state.slice();
  galerkin.remainder(state, 0, rate);
  expect(Math.max(...rate.map(Math.abs))).toBeLessThan(1e-11);
});
