import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { ODE_EXAMPLES } from '../../equations/examples';
import { withConstant } from '../../equations/parse-equations';
import { InputError } from '../../numerics/input-error';
import { Random } from '../../numerics/random';
import { typedSystem } from '../typed/typed';
import { BUILT_IN, SYSTEM_IDS } from '.';
import { paperConstants } from './built-in';
import flows from './fixtures/flows.json';

const TURN = 2 * Math.PI;
const build = (id, { constants = {}, grid = 32 } = {}) =>
  BUILT_IN[id].create({ ...paperConstants(BUILT_IN[id]), ...constants }, grid);
const typed = (text, constants = {}) =>
  typedSystem(Object.entries(constants).reduce((now, set) => withConstant(now, ...set), text));
const distance = (a, b) => Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i])));
const casesOf = (id) => flows.cases.filter(({ system }) => system === id);

function draws(count, sample) {
  const random = new Random(1, 'test');
  return Array.from({ length: count }, () => sample(random));
}

describe('reference flows', () => {
  test.each(flows.cases.filter(({ from }) => Array.isArray(from)))(
    '$system at t = $time',
    ({ system, from, time, to }) => {
      expect(distance(build(system).solve(from, [time])[0], to)).toBeLessThan(5e-8);
    },
  );

  test.each(casesOf('robertson'))("Robertson's catalyst at t = $time", ({ from, time, to }) => {
    expect(build('robertson').solve(from, [time])[0][1] / to[1]).toBeCloseTo(1, 6);
  });

  test.each(casesOf('inviscid-burgers'))('inviscid Burgers at t = $time', ({ time, to }) => {
    const system = build('inviscid-burgers', { grid: 64 });
    const [state] = system.solve(system.starts[0].state, [time]);
    const offShock = (values) => [...values].filter((_, i) => Math.abs(i - 32) > 5);
    expect(distance(offShock(state), offShock(to))).toBeLessThan(time < 1 ? 1e-5 : 1e-4);
    expect(Math.max(...state)).toBeLessThan(Math.max(...to) + 1e-3);
  });

  describe.each([32, 64])('Navier–Stokes on %i nodes', (grid) => {
    test.each(casesOf('navier-stokes'))('at t = $time', ({ time, to }) => {
      const system = build('navier-stokes', { grid });
      const start = system.field.project(
        (x, y) =>
          0.5 * Math.sin(TURN * x) * Math.cos(2 * TURN * y) + 0.3 * Math.cos(TURN * (2 * x - y)),
      );
      const [state] = system.solve(start, [time]);
      const coarse = to.flatMap((row, i) => row.map((_, j) => state[((i * grid + j) * grid) / 8]));
      expect(distance(coarse, to.flat())).toBeLessThan(1e-5);
    });
  });
});

describe('closed forms', () => {
  test('convection–diffusion carries and damps each wave', () => {
    const { field, solve, dimension } = build('convection-diffusion');
    const exact = (t) => (x, y) =>
      0.3 +
      Math.exp(-(0.1 + 4 * 0.16) * t) * Math.sin(x - t - 2 * (y - 0.7 * t) + 1) +
      Math.exp(-9 * 0.16 * t) * Math.cos(3 * (y - 0.7 * t));
    const [state] = solve(field.project(exact(0)), [1.5]);
    const [xs, ys] = field.axes;
    expect(dimension).toBe(25);
    expect(
      distance(
        field.values(state),
        xs.flatMap((x) => ys.map((y) => exact(1.5)(x, y))),
      ),
    ).toBeLessThan(1e-13);
  });

  test('½ exp(sin x) projects on Bessel values', () => {
    const [i0, i1, i2, i3] = [1.266065877752, 0.565159103992, 0.135747669767, 0.022168424924];
    expect(
      distance(build('advection').starts[0].state, [i0 / 2, 0, i1, -i2, 0, 0, -i3]),
    ).toBeLessThan(1e-11);
  });

  test.each([
    [0.03, 1.5],
    [0.1, 1.5],
    [1, 1.5],
    [0.1, 5],
  ])('viscous Burgers follows Cole–Hopf at viscosity %f and height %f', (viscosity, height) => {
    const { field, solve } = build('viscous-burgers', { constants: { viscosity } });
    const time = 1.5;
    const profile = (x) => {
      let [sum, total] = [0, 0];
      for (let y = x - 14; y < x + 14; y += 0.02) {
        const weight = Math.exp(
          -((x - y) ** 2 / (2 * time) + height * Math.cos(y)) / (2 * viscosity),
        );
        sum -= height * Math.sin(y) * weight;
        total += weight;
      }
      return sum / total;
    };
    const nodes = Array.from({ length: 300 }, (_, i) => (Math.PI * (i + 0.5)) / 300);
    const values = nodes.map(profile);
    const exact = Array.from({ length: 9 }, (_, k) =>
      nodes.reduce((sum, x, i) => sum + (values[i] * Math.sin((k + 1) * x)) / 150, 0),
    );
    const states = solve(
      field.project((x) => -height * Math.sin(x)),
      [0.5, 1, time],
    );
    expect(distance(states[2], exact)).toBeLessThan(1e-5);
  });

  test('viscous Burgers refuses a front that it cannot resolve', () => {
    const { field, solve } = build('viscous-burgers');
    expect(() =>
      solve(
        field.project((x) => 100 * Math.sin(x)),
        [1],
      ),
    ).toThrow(/too sharp/);
  });

  test.each([16, 128])('a single vortex mode only diffuses, on %i nodes', (grid) => {
    const { field, solve } = build('navier-stokes', { grid, constants: { forcing: 0 } });
    for (const k of [2, grid / 2 - 1]) {
      const mode = (t) =>
        field.project(
          (x, y) =>
            1 + Math.exp(-1e-3 * TURN ** 2 * (k * k + 1) * t) * Math.sin(TURN * (k * x + y)),
        );
      expect(distance(solve(mode(0), [0.1])[0], mode(0.1))).toBeLessThan(1e-12);
    }
  });
});

describe.each(SYSTEM_IDS)('%s', (id) => {
  const system = build(id, { grid: 16 });
  const [start] = draws(1, system.sample);

  test('describes itself', () => {
    for (const tex of [system.tex, ...BUILT_IN[id].constants.map((constant) => constant.tex)]) {
      katex.renderToString(tex, { strict: 'error' });
      expect(system.tex).toContain(tex);
    }
    expect(system.names).toHaveLength(BUILT_IN[id].grid ? 1 : system.dimension);
    expect(system.bounds).toHaveLength(system.names.length);
    for (const { state } of system.starts) expect(state).toHaveLength(system.dimension);
  });

  test('feels each constant, and solves at both ends of its range', () => {
    for (const { name, min, max } of BUILT_IN[id].constants) {
      const [low, high] = [min, max].map(
        (value) => build(id, { grid: 16, constants: { [name]: value } }).solve(start, [0.3])[0],
      );
      expect(distance(low, high), name).toBeGreaterThan(1e-6);
    }
  });

  test('keeps nothing from one solve to the next', () => {
    const first = system.solve(start, [0, 0.1, 0.2]);
    system.solve(system.starts[0].state, [1]);
    expect(system.solve(start, [0, 0.1, 0.2])).toEqual(first);
    expect(first[0]).toEqual(start);
  });

  test('refuses a bad start or time', () => {
    expect(() => system.solve([1], [1])).toThrow(/needs \d+ values/);
    expect(() =>
      system.solve(
        start.map(() => NaN),
        [1],
      ),
    ).toThrow(InputError);
    for (const times of [[-1], [2, 1], [NaN], [Infinity]]) {
      expect(() => system.solve(start, times)).toThrow(/ascend/);
    }
  });
});

describe('domains', () => {
  test('no pendulum start swings over the top', () => {
    const energies = draws(500, build('pendulum').sample).map(
      ([u, v]) => (v * v) / 2 - 9.8 * Math.cos(u),
    );
    expect(Math.max(...energies)).toBeLessThan(9.8);
    expect(Math.max(...energies)).toBeGreaterThan(9.6);
  });

  test("Robertson's short-lag starts conserve mass and cover the paper's trajectory", () => {
    const system = build('robertson');
    const starts = draws(500, system.sampleForShortLags);
    const catalysts = starts.map((u) => u[1]);
    for (const [a, b, c] of starts) expect(a + b + c).toBeCloseTo(1, 14);
    expect(Math.min(...catalysts)).toBe(0);
    expect(Math.max(...catalysts)).toBeGreaterThan(system.solve([1, 0, 0], [0.005])[0][1]);
    expect(starts.filter(([a]) => a < 0.1 || a > 0.9).length).toBeGreaterThan(170);
  });

  test('the random vorticity field has mean 0 and deviation 0.185', () => {
    const values = draws(300, build('navier-stokes').sample).flatMap((field) => [...field]);
    const mean = (f) => values.reduce((sum, value) => sum + f(value), 0) / values.length;
    expect(mean((value) => value)).toBeCloseTo(0, 12);
    expect(Math.sqrt(mean((value) => value * value))).toBeCloseTo(0.185, 2);
  });
});

describe('grids', () => {
  test('a hard-driven flow stays stable', () => {
    const system = build('navier-stokes', { constants: { viscosity: 1e-4, forcing: 0.5 } });
    expect(Math.max(...system.solve(system.starts[1].state, [40])[0])).toBeLessThan(30);
  });

  test.each(['inviscid-burgers', 'navier-stokes'])('%s refuses hopeless requests', (id) => {
    const { solve, sample, field } = build(id);
    const [start] = draws(1, sample);
    expect(() => solve(start, [1e9])).toThrow(/too many steps at t = 0/);
    expect(() =>
      solve(
        start.map((value) => value * 1e200),
        [1],
      ),
    ).toThrow(InputError);
    expect(() => field.project((x) => Math.log(x))).toThrow(/no finite value/);
    expect(() => build(id, { grid: 9 })).toThrow(/grid must be/);
  });
});

describe('typed equations', () => {
  test.each(casesOf('attractor'))('give the attractor at t = $time', ({ from, time }) => {
    const system = typed("x' = y - x*(x^2 + y^2 - 1)\ndy/dt = -x - y*(x**2 + y² − 1)");
    expect(
      distance(system.solve(from, [time])[0], build('attractor').solve(from, [time])[0]),
    ).toBeLessThan(1e-7);
  });

  test.each(casesOf('robertson'))(
    "give Robertson's stiff flow at t = $time",
    ({ from, time, to }) => {
      const system = typed("a' = -0.04*a + 1e4*b*c; b' = 0.04*a - 1e4*b*c - 3e7*b^2; c' = 3e7*b^2");
      expect(distance(system.solve(from, [time])[0], to)).toBeLessThan(1e-7);
    },
  );

  test('take constants from the spec before the text', () => {
    const text = "k = 1; constructor = 1; half = k/2; x' = -half*constructor*x";
    expect(typed(text, { k: 4 }).solve([1], [1])[0][0]).toBeCloseTo(Math.exp(-2), 8);
  });

  test.each(ODE_EXAMPLES)('$title moves and stays in its domain', ({ text }) => {
    const { solve, starts, bounds } = typed(text);
    const states = solve(
      starts[0].state,
      Array.from({ length: 100 }, (_, i) => i / 2),
    );
    bounds.forEach(([low, high], i) => {
      const values = states.map((state) => (state[i] - low) / (high - low));
      expect(Math.min(...values)).toBeGreaterThan(0);
      expect(Math.max(...values)).toBeLessThan(1);
      expect(Math.max(...values) - Math.min(...values)).toBeGreaterThan(0.3);
    });
  });
});
