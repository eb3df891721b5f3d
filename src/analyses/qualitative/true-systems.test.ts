import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse } from '../..';
import { sum } from '../../numerics/statistics';

const near = (value, digits = 6) =>
  Array.isArray(value) ? value.map((each) => near(each, digits)) : expect.closeTo(value, digits);

async function of(name, equations, options = {}) {
  const { [name]: value, warnings } = await analyse({ equations }, { only: [name], ...options });
  expect(value, warnings.join()).toBeDefined();
  return value;
}

const LORENZ = "rho = 28\nx' = 10*(y - x)\ny' = x*(rho - z) - y\nz' = x*y - 8/3*z";
const BRUSSELATOR = "a = 1.2\nb = 2\nx' = a - (b + 1)*x + x^2*y\ny' = b*x - x^2*y";
const LOGISTIC = (r) => `r = ${r}\nx(n+1) = r*x(n)*(1 - x(n))\nx in [0, 1]`;

test('Lorenz has three equilibria', async () => {
  const wing = Math.sqrt(72);
  const found = await of('equilibria', LORENZ);
  expect(found.map(({ state }) => state)).toEqual(
    near([
      [-wing, -wing, 27],
      [0, 0, 0],
      [wing, wing, 27],
    ]),
  );
  expect(found.map(({ kind }) => kind)).toEqual(['saddle focus', 'saddle', 'saddle focus']);
  const root = Math.sqrt(1201);
  expect(found[1].eigenvalues).toEqual(
    near([
      [(root - 11) / 2, 0],
      [-8 / 3, 0],
      [(-root - 11) / 2, 0],
    ]),
  );
});

test('Lorenz’s exponents sum to its trace, and the largest is the published 0.906', async () => {
  const { lyapunov, lyapunovTime } = await analyse(
    { equations: LORENZ },
    { only: ['lyapunov', 'lyapunovTime'] },
  );
  expect(sum(lyapunov)).toBeCloseTo(-41 / 3, 2);
  expect(Math.abs(lyapunov[0] / 0.9056 - 1)).toBeLessThan(0.02);
  expect(lyapunov[1]).toBeCloseTo(0, 1);
  expect(lyapunovTime).toBeCloseTo(1 / lyapunov[0], 12);
});

test.each([
  ['a Hopf point', BRUSSELATOR, 'b=1:3', [['hopf', 1 + 1.2 ** 2]]],
  ['a fold', "r = 0.5\nx' = r - 0.1 - x^2", 'r=-1:1', [['fold', 0.1]]],
  ['a pitchfork', "r = 0.5\nx' = (r - 0.2)*x - x^3", 'r=-1:1', [['branch', 0.2]]],
  [
    'an exchange of stability',
    "r = 0.5\nx' = r*x - x^2\nx in [-1, 1]",
    'r=-0.7:0.9',
    [['branch', 0]],
  ],
  [
    'hysteresis',
    "r = 0\nx' = r + x - x^3",
    'r=-1:1',
    [
      ['fold', -2 / 27 ** 0.5],
      ['fold', 2 / 27 ** 0.5],
    ],
  ],
  ['a flip', LOGISTIC(3.2), 'r=2:3.4', [['flip', 3]]],
  [
    'nothing about a centre',
    "a = 1\nx' = a*x - x*y\ny' = x*y - y\nx in [0.2, 3]\ny in [0.2, 3]",
    'a=0.5:2',
    [],
  ],
])('it finds %s', async (_, equations, across, expected) => {
  const found = await of('bifurcations', equations, { across });
  expect(found.map(({ kind, value }) => [kind, value])).toEqual(
    expected.map(([kind, value]) => [kind, near(value)]),
  );
});

test('a diagram has the branch, its stability and the swing beyond the Hopf point', async () => {
  const equations =
    "m = 0.5\nx' = m*x - y - x*(x^2 + y^2)\ny' = x + m*y - y*(x^2 + y^2)\nx in [-2, 2]\ny in [-2, 2]";
  const { branches, swings } = await of('diagram', equations, { across: 'm=-1:1' });
  expect(branches).toHaveLength(1);
  expect(branches[0].stable).toEqual(branches[0].values.map((m) => m < 0));
  expect(swings.length).toBeGreaterThan(9);
  for (const { value, states } of swings) expect(states[1][0]).toBeCloseTo(Math.sqrt(value), 1);
});

test('van der Pol’s period is the published one', async () => {
  const found = await of('cycles', "x'' = (1 - x^2)*x' - x");
  expect(found).toMatchObject([{ period: near(6.66328686), stable: true }]);
  expect(found[0].state[0]).toBeCloseTo(2.00862, 2);
});

test('an unstable cycle is found inside a stable one, and a centre has none', async () => {
  const growth = '(-3/16 + x^2 + y^2 - (x^2 + y^2)^2)';
  const found = await of(
    'cycles',
    `x' = x*${growth} - 2y\ny' = y*${growth} + 2x\nx in [-1.2, 1.2]\ny in [-1.2, 1.2]`,
  );
  expect(found.map(({ state: [radius], period, stable }) => [radius, period, stable])).toEqual([
    [near(0.5, 3), near(Math.PI), false],
    [near(0.75 ** 0.5, 3), near(Math.PI), true],
  ]);
  expect(await of('cycles', "x' = x - x*y\ny' = x*y - y\nx in [0.2, 3]\ny in [0.2, 3]")).toEqual(
    [],
  );
});

test('a map has its cycle and its exponent, and a forced system its response', async () => {
  expect(await of('cycles', LOGISTIC(3.2))).toMatchObject([{ period: 2, multiplier: near(0.16) }]);
  expect(await of('lyapunov', LOGISTIC(3.2))).toEqual([near(Math.log(0.16) / 2, 3)]);
  const forced = "x' = -x + sin(3t)\nx in [-1, 1]";
  expect(await of('cycles', forced)).toMatchObject([
    { period: near((2 * Math.PI) / 3), state: [near(0.1 ** 0.5, 2)] },
  ]);
  expect(await analyse({ equations: forced }, { only: ['equilibria'] })).not.toHaveProperty(
    'equilibria',
  );
});

test('a second-order plant has its poles, gain, Bode plot and step response', async () => {
  const { linear, response } = await analyse(
    { equations: "u = 0\nx'' + 0.8*x' + 4*x = 2*u" },
    { at: { u: 1 }, only: ['linear', 'response'] },
  );
  const turning = Math.sqrt(3.84);
  expect(linear).toMatchObject({
    ...{
      A: near([
        [0, 1],
        [-4, -0.8],
      ]),
      B: near([[0], [2]]),
      C: near([
        [1, 0],
        [0, 1],
      ]),
      D: near([[0], [0]]),
    },
    ...{
      poles: near([
        [-0.4, turning],
        [-0.4, -turning],
      ]),
      gain: near([[0.5], [0]]),
      state: near([0.5, 0]),
    },
  });
  const { frequencies, magnitude, phase, times, steps } = response;
  expect(magnitude[0][0]).toEqual(near(frequencies.map((w) => 2 / Math.hypot(4 - w * w, 0.8 * w))));
  expect(phase[0][0]).toEqual(
    near(
      frequencies.map((w) => (-180 / Math.PI) * Math.atan2(0.8 * w, 4 - w * w)),
      4,
    ),
  );
  const rise = (t) =>
    1 - Math.exp(-0.4 * t) * (Math.cos(turning * t) + (0.4 / turning) * Math.sin(turning * t));
  expect(steps[0][0]).toEqual(near(times.map((t) => rise(t) / 2)));
});

test('a motor’s speed has a gain, and its position none', async () => {
  const { gain, poles } = await of('linear', "u = 0\nx' = v\nv' = 3*u - 2*v", { at: { u: 1 } });
  expect([gain, poles]).toEqual([
    [[null], [near(1.5)]],
    near([
      [0, 0],
      [-2, 0],
    ]),
  ]);
});

test('nullclines lie where a rate is zero', async () => {
  const { nullclines } = await of(
    'vectorField',
    "x' = y - x^2\ny' = x - 0.3\nx in [-1, 1]\ny in [-1, 1]",
  );
  const [parabola, line] = nullclines.map(({ x, y }) =>
    x.flatMap((at, i) => (Number.isNaN(at) ? [] : [[at, y[i]]])),
  );
  expect(Math.min(parabola.length, line.length)).toBeGreaterThan(50);
  expect(parabola).toEqual(parabola.map(([x]) => [x, near(x * x, 2)]));
  expect(line).toEqual(line.map(([, y]) => [near(0.3), y]));
});

test('a linear system’s equilibrium and kind follow from its matrix, in any units', () => {
  const entry = fc.integer({ min: -4, max: 4 });
  const property = fc.asyncProperty(
    entry,
    entry,
    entry,
    entry,
    fc.integer({ min: -6, max: 6 }),
    async (a, b, c, d, power) => {
      const [trace, determinant, unit] = [a + d, a * d - b * c, 10 ** power];
      fc.pre(determinant !== 0 && trace * trace !== 4 * determinant);
      const found = await of(
        'equilibria',
        `x' = ${a}*(x - ${unit}) + ${b * unit}*y\ny' = ${c / unit}*(x - ${unit}) + ${d}*y\nx in [0, ${3 * unit}]\ny in [-1, 2]\nlag in [0.05, 0.1]`,
      );
      const shape = trace * trace > 4 * determinant ? 'node' : 'focus';
      const kind =
        determinant < 0
          ? 'saddle'
          : trace === 0
            ? 'centre'
            : `${trace < 0 ? 'stable' : 'unstable'} ${shape}`;
      expect(found.map((each) => [each.kind, each.state[0] / unit, each.state[1]])).toEqual([
        [kind, near(1), near(0)],
      ]);
    },
  );
  return fc.assert(property, { seed: 1, numRuns: 25 });
});
