import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { adaptiveSolver } from './ode/adaptive';
import { DormandPrince } from './ode/dormand-prince';
import { ExtrapolatedEuler } from './ode/extrapolated-euler';
import { denseJacobian } from './ode/jacobians';
import { Fft2d } from './pde/fft';
import { LuSolver } from './linalg/lu';
import { RungeKutta4 } from './ode/runge-kutta';
import { Switching } from './ode/switching';
import { SpectralVorticity } from './pde/vorticity';
import { Weno9 } from './pde/weno';

const distance = (a, b) => Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i])));
const orderOf = (errorAt, count) => Math.log2(errorAt(count) / errorAt(8 * count)) / 3;

// Turns at rate 3, while the squared radius follows the logistic law.
function spiral([x, y], slope) {
  const growth = 1 - x * x - y * y;
  slope.set([growth * x - 3 * y, growth * y + 3 * x]);
}

function errorOfFixedSteps(stepper, count) {
  const [state, next, error] = [0, 1, 2].map(() => Float64Array.of(0.5, 0));
  stepper.begin(state);
  for (let i = 0; i < count; i++) {
    stepper.attempt(state, 1 / count, next, error);
    state.set(next);
    stepper.accept(state);
  }
  const radius = 1 / Math.sqrt(1 + 3 * Math.exp(-2));
  return distance(state, [radius * Math.cos(3), radius * Math.sin(3)]);
}

function integrate(scheme, start, time, count) {
  scheme.load(start);
  for (let i = 0; i < count; i++) {
    scheme.prepare();
    scheme.advance(time / count);
  }
  return scheme.read(time);
}

describe('order of convergence', () => {
  test('Dormand–Prince is of order 5', () => {
    const order = orderOf((count) => errorOfFixedSteps(new DormandPrince(spiral, 2), count), 20);
    expect(order).toBeCloseTo(5, 0);
  });

  test('extrapolated Euler is of order 6', () => {
    const stepper = new ExtrapolatedEuler(spiral, 2, denseJacobian(spiral, [1, 1]));
    expect(orderOf((count) => errorOfFixedSteps(stepper, count), 6)).toBeCloseTo(6, 0);
  });

  test('Runge–Kutta with an integrating factor is of order 4', () => {
    // u̇ = −2u + u², from −1.
    const errorAt = (count) => {
      const stepper = new RungeKutta4((u, slope) => slope.set([u[0] * u[0]]), 1);
      const state = Float64Array.of(-1);
      stepper.halfDecay.fill(Math.exp(-1 / count));
      for (let i = 0; i < count; i++) {
        stepper.begin(state);
        stepper.finish(state, 1 / count);
      }
      return Math.abs(state[0] - 2 / (1 - 3 * Math.exp(2)));
    };
    expect(orderOf(errorAt, 16)).toBeCloseTo(4, 0);
  });

  test('WENO is of order 9 on a smooth Burgers wave', () => {
    const time = 0.3;
    const initial = (x) => 0.2 + 0.5 * Math.sin(x);
    const byCharacteristics = (x) =>
      Array.from({ length: 40 }).reduce((u) => initial(x - u * time), 0);
    const errorAt = (count) => {
      const nodes = Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count);
      const scheme = new Weno9({ flux: (u) => (u * u) / 2, speed: (u) => u }, count, nodes[1]);
      return distance(
        integrate(scheme, nodes.map(initial), time, 300),
        nodes.map(byCharacteristics),
      );
    };
    expect(orderOf(errorAt, 16)).toBeCloseTo(9, 0);
  });

  test('the vorticity scheme is of order 4 in time', () => {
    const start = Array.from({ length: 256 }, (_, i) => {
      const [x, y] = [i >> 4, i & 15].map((node) => (Math.PI * node) / 8);
      return 2 * Math.sin(x) * Math.cos(2 * y) + Math.cos(2 * x - y) + Math.sin(y);
    });
    const scheme = new SpectralVorticity(
      16,
      1e-3,
      start.map((value) => value / 10),
    );
    const fine = integrate(scheme, start, 2, 640);
    expect(orderOf((count) => distance(integrate(scheme, start, 2, count), fine), 10)).toBeCloseTo(
      4,
      0,
    );
  });
});

describe('step control', () => {
  const solverOf = (velocity, scales = [1]) =>
    adaptiveSolver(new Switching(velocity, scales), { scales, budget: 1e5 });

  test('a stiff system goes over to the stiff method, and the next solve starts afresh', () => {
    const solve = solverOf((u, slope) => slope.set([-u[0], 1e8 * (u[0] - u[1]) - u[0]]), [1, 1]);
    const [end] = solve([1, 0], [2]);
    expect(distance(end, [Math.exp(-2), Math.exp(-2)])).toBeLessThan(1e-8);
    expect(solve([1, 0], [2])[0]).toEqual(end);
  });

  test('times may start at 0 and repeat', () => {
    const states = solverOf((u, slope) => slope.set([-u[0]]))([1], [0, 1, 1, 1 + 1e-15, 3]);
    expect(
      distance(
        states.map(([u]) => u),
        [0, 1, 1, 1, 3].map((t) => Math.exp(-t)),
      ),
    ).toBeLessThan(1e-8);
  });

  test.each([
    [(u) => u * u, /blows up at t = 1\. /],
    [(u) => -1 / u, /step size collapses at t = 0\.5\. /],
    [() => NaN, /step size collapses at t = 0\. /],
    [(u) => -Math.sign(u), /too many steps at t = 1\.0?/],
  ])('failure %# is named with its time', (slopeAt, message) => {
    const solve = solverOf((u, slope) => slope.set([slopeAt(u[0])]));
    expect(() => solve([1], [5])).toThrow(message);
  });
});

test('LU solves systems that need pivoting', () => {
  const entries = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 20, maxLength: 20 });
  const rows = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });
  const property = fc.property(entries, rows, (values, dominant) => {
    const matrix = values.slice(0, 16).map((value, i) => (dominant[i >> 2] === i % 4 ? 20 : value));
    const solution = values.slice(16);
    const x = Float64Array.from(solution, (_, i) =>
      solution.reduce((sum, value, j) => sum + matrix[4 * i + j] * value, 0),
    );
    const lu = new LuSolver(4);
    lu.matrix.set(matrix);
    lu.factor();
    lu.solve(x);
    expect(distance(x, solution)).toBeLessThan(1e-12);
  });
  fc.assert(property, { seed: 1 });
});

test.each([16, 32, 64, 128])('the FFT of side %i agrees with its definition', (size) => {
  const values = Array.from({ length: size * size }, (_, i) => Math.sin(i * i));
  const fft = new Fft2d(size);
  fft.setReal(values, 1 / values.length);
  fft.forward();
  for (const [k, l] of [
    [0, 0],
    [1, -7],
    [-5, 3],
    [size / 2, 6],
  ]) {
    const phase = (i) => (-2 * Math.PI * (k * Math.floor(i / size) + l * (i % size))) / size;
    const direct = [Math.cos, Math.sin].map(
      (f) => values.reduce((sum, value, i) => sum + value * f(phase(i)), 0) / values.length,
    );
    expect(distance(direct, fft.data.subarray(fft.slot(k, l)))).toBeLessThan(1e-13);
  }
  fft.inverse();
  expect(distance(fft.real(), values)).toBeLessThan(1e-13);
});
