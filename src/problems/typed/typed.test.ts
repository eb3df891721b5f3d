import { expect, test } from 'vitest';
import { typedSystem } from './typed';

const { PI, exp, cos, sin } = Math;
const forced = (force) => typedSystem(`x' = -x + ${force}; x in [-2, 2]`);

test.each([
  ['2 cos(3t + 1) sin x', [(2 * PI) / 3], false],
  ['f(2πt) + heav(sin(t/2))\nf(u) = cos(u - x)', [1, 4 * PI], false],
  ['(mod(t, 5) < 1)', [5], false],
  ['sin(t + cos(2t))', [PI, 2 * PI], false],
  ['e^(-t) cos t', [2 * PI], true],
  ['sin(t^2)', [], true],
  ['sin(x t)', [], true],
  ['(t > 3)', [], true],
])('the force %j has the periods %j', (force, periods, isAperiodic) => {
  expect(forced(force).forcing).toEqual({
    periods: periods.map((period) => expect.closeTo(period, 9)),
    isAperiodic,
  });
});

test('a t that nothing needs is no force', () => {
  expect(forced('1; unused = sin(t)').forcing).toBeUndefined();
});

test('a forced solution may begin at any time', () => {
  const steady = (t) => cos(t) + sin(t);
  const times = [0, 0.5, PI / 2, 40];
  for (const from of [0, 7]) {
    const states = forced('2 cos t').solve([0], times, from);
    expect(states.map(([x]) => x)).toEqual(
      times.map((t) => expect.closeTo(steady(from + t) - steady(from) * exp(-t), 7)),
    );
  }
});

test.each([
  ['heav(t - 500) heav(500.01 - t)', 0.01],
  ['if 500 < t < 500.01 then 1 else 0', 0.01],
  ['(mod(t - 3, 100) < 0.01)', 0.1],
  ['exp(-((t - 500)/0.1)^2)', Math.sqrt(PI) / 10],
])('the pulse %s is not stepped over', (pulse, area) => {
  expect(typedSystem(`x' = ${pulse}; x in [0, 1]`).solve([0], [1000])[0][0]).toBeCloseTo(area, 7);
});

test('a failure is dated by the clock', () => {
  const { solve } = typedSystem("x' = heav(t - 5) x^2; x in [0, 1]");
  expect(() => solve([1], [9])).toThrow('blows up at t = 6.');
});

test.each([
  ["x' = -x; x in [0, 4]", [3], 'x(0) = 3.'],
  ["par a=1\nx'=a-x\ndone", [0], 'x(0) = 0.'],
  ["x'' = -x; x(0) = 1", [1, 0], "x'(0) = 0."],
  ["x' = -x; x0 = 10", [10], undefined],
])('%j starts at %j, and says what was chosen', (text, state, remark) => {
  const { starts, bounds } = typedSystem(text);
  expect([...starts[0].state]).toEqual(state);
  expect(starts[0].remark).toEqual(remark && expect.stringContaining(remark));
  bounds.forEach(([low, high], i) => expect(low <= state[i] && state[i] <= high).toBe(true));
});
