import { describe, expect, test } from 'vitest';
import { fit, loadModel, simulate, train } from '..';
import { toCsv } from '../data/csv';
import { ODE_MODELS, PDE_MODELS } from '../equations/model-examples';
import { openEquations } from './fit/open-equations';
import { evenTimes, preyAndPredators, solved, tableOf } from './fixtures/records';

const TIMES = evenTimes(25, 6);
const curve = (names, at, options) => tableOf(names, TIMES, TIMES.map(at), options);
const DECAY = curve(['y'], (t) => [5 * Math.exp(-0.7 * t)], { noise: 0.05 });

function expectValues({ constants }, values, tolerance = 1e-4) {
  for (const [name, value] of Object.entries(values))
    expect(Math.abs(constants[name].value / value - 1), name).toBeLessThan(tolerance);
}

test('a column that an XPPAUT file’s aux names measures its formula', async () => {
  const found = await fit({
    equations: "par k=1, v=2\ninit a=10\na'=-k*a\naux conc=a/v\ndone",
    data: curve(['Conc'], (t) => [2.5 * Math.exp(-0.7 * t)]),
  });
  expectValues(found, { k: 0.7, v: 4 });
});

test('constants that a MATLAB function takes from a vector are fitted by their names', async () => {
  const found = await fit({
    equations: 'function dy = f(t, y, p)\nk = p(1);\ndy = -k*y;\nend',
    data: curve(['y'], (t) => [5 * Math.exp(-0.7 * t)]),
  });
  expectValues(found, { k: 0.7 });
  const { states } = await simulate({ equations: found.equations }, { to: 1 });
  expect(states.at(-1)[0]).toBeCloseTo(5 * Math.exp(-0.7), 3);
});

test('BoxBOD gives the values and errors that NIST certifies', async () => {
  const found = await fit({
    equations: "y' = k*(b - y)\ny(0) = 0",
    data: 't,y\n1,109\n2,149\n3,149\n5,191\n7,213\n10,224',
  });
  expectValues(found, { b: 213.80940889, k: 0.54723748542 });
  expect(found.constants.b.error).toBeCloseTo(12.354515176, 2);
  expect(found.constants.k.error).toBeCloseTo(0.10455993237, 4);
  expect(found.rmse).toBeCloseTo(Math.sqrt(1168.0088766 / 6), 4);
});

test('a straight line has the interval and the correlation of linear regression', async () => {
  const ys = [1.1, 2.9, 5.2, 6.8, 9.1];
  const found = await fit({
    equations: "y' = a",
    data: toCsv(
      ['t', 'y'],
      ys.map((y, t) => [t, y]),
    ),
  });
  const slope = ys.reduce((sum, y, t) => sum + (t - 2) * y, 0) / 10;
  const squares = ys.reduce((sum, y, t) => sum + (y - 5.02 - slope * (t - 2)) ** 2, 0);
  const error = Math.sqrt(squares / 3 / 10);
  expect(found.constants.a.error).toBeCloseTo(error, 5);
  expect(found.constants.a.high).toBeCloseTo(slope + 3.18245 * error, 3);
  expect(found.correlations.a['y(0)']).toBeCloseTo(-2 / Math.sqrt(6), 4);
  expect(found.residuals.residual.y[0]).toBeCloseTo(1.1 - 5.02 + 2 * slope, 4);
});

describe('with no guesses', () => {
  test('an oscillation of many periods, from its position alone', async () => {
    const times = evenTimes(300, 3).map((t) => t + 0.004 * Math.sin(1000 * t));
    const data = tableOf(
      ['x'],
      times,
      times.map((t) => [Math.exp(-0.4 * t) * Math.cos(40 * t)]),
    );
    expectValues(await fit({ equations: "x'' = -k*x - c*x'", data }), { k: 1600.16, c: 0.8 });
  });

  test('a formula of a hidden state, and the rival fit that swaps two rates', async () => {
    const data = curve(
      ['conc'],
      (t) => [(10 / 4) * (2 / 1.5) * (Math.exp(-0.5 * t) - Math.exp(-2 * t))],
      { noise: 0.002 },
    );
    const found = await fit({
      equations: "G' = -ka*G\nA' = ka*G - ke*A\nG(0) = 10\nA(0) = 0",
      data,
      observe: 'conc=A/V',
    });
    const [slow, quick] = [found.constants.ka.value, found.constants.ke.value].sort();
    expect([slow, quick]).toEqual([expect.closeTo(0.5, 2), expect.closeTo(2, 1)]);
    expect(found.advice.join()).toMatch(/A different fit is as good/);
  });

  test('runs share their constants and have their own starts, through holes', async () => {
    const rows = [1, 8].flatMap((start, run) =>
      TIMES.map((t, row) => [
        run + 1,
        t,
        row % 7 === 3 ? '' : 3 + (start - 3) * Math.exp(-0.7 * t),
      ]),
    );
    const found = await fit({ equations: "y' = k*(b - y)", data: toCsv(['run', 't', 'y'], rows) });
    expectValues(found, { k: 0.7, b: 3, 'y(0) in run 1': 1, 'y(0) in run 2': 8 });
  });

  test.each(['u y', 'U Y'])('a column that the equations use is an input: %s', async (names) => {
    const data = curve(names.split(' '), (t) => [t * 2, 3 * (2 * t - 4 + 4 * Math.exp(-t / 2))]);
    expectValues(await fit({ equations: "tau*y' = gain*u - y", data }), { tau: 2, gain: 3 });
  });

  test('a stiff system', async () => {
    const times = [0, ...evenTimes(30, 6).map((power) => 10 ** (power - 5))];
    const states = times.map((t) => [
      Math.exp(-3000 * t),
      (3000 / 2999.5) * (Math.exp(-0.5 * t) - Math.exp(-3000 * t)),
    ]);
    const data = tableOf(['A', 'B'], times, states);
    expectValues(
      await fit({ equations: "A' = -k1*A\nB' = k1*A - k2*B", data }),
      { k1: 3000, k2: 0.5 },
      1e-3,
    );
  });

  test('columns are paired with states by trial, and the result is a system and a model', async () => {
    const times = evenTimes(21, 20);
    const states = solved(preyAndPredators, [30, 4], times);
    const data = tableOf(
      ['Lynx', 'Hare'],
      times,
      states.map(([x, y]) => [y, x]),
    );
    const { text } = ODE_MODELS.find(({ id }) => id === 'lotka-volterra');
    const found = await fit({ equations: text, data, observe: 'auto' });
    expectValues(found, { alpha: 0.55, beta: 0.028, gamma: 0.8, delta: 0.024 });
    const simulated = await simulate({ equations: found.equations }, { to: 20, lag: 1 });
    expect(simulated.states[20][0]).toBeCloseTo(states[20][0], 2);
    const predicted = await (
      await loadModel(JSON.stringify(found.model))
    ).predict({ from: [4, 30], to: 20 });
    expect(predicted.states.at(-1)[1]).toBeCloseTo(states[20][0], 2);
  });
});

test('errors that are relative are fitted as a regression of the logarithm', async () => {
  const logs = TIMES.map((t, row) => 2 - 1.5 * t + 0.1 * Math.sin(row * row));
  const data = tableOf(
    ['y'],
    TIMES,
    logs.map((value) => [Math.exp(value)]),
  );
  const moment = (of) => TIMES.reduce((sum, t, row) => sum + (t - 3) * of(row), 0);
  const slope = moment((row) => logs[row]) / moment((row) => TIMES[row]);
  expectValues(await fit({ equations: "y' = -k*y", data, log: 'y' }), { k: -slope });
});

describe('it says so', () => {
  test('when only a product is determined', async () => {
    const { constants, advice } = await fit({ equations: "y' = -a*b*y", data: DECAY });
    expect([constants.a.error, constants.b.error]).toEqual([null, null]);
    expect(advice.join()).toMatch(/only a·b = 0\.[67]/);
  });

  test('when the model is wrong', async () => {
    const { verdict, advice } = await fit({ equations: "y' = -k", data: DECAY });
    expect(verdict).not.toBe('good');
    expect(advice.join()).toMatch(/the model is wrong.*too narrow/);
  });
});

test('a guess that blows up is no error', async () => {
  const data = curve(['y'], (t) => [1 / (1 + 0.5 * t)]);
  expectValues(await fit({ equations: "y' = a*y^2\na = 50", data }), { a: -0.5 });
});

test.each([
  [{ free: 'k,q' }, /"q", which is a constant in no equation/],
  [{ equations: "z' = -k*z" }, /No column matches a state.*"y".*"z"/],
  [{ equations: "y' = a + b*y + c*y^2", data: 't,y\n0,1\n1,2\n2,4' }, /fewer values than unknowns/],
  [{ log: 'y', data: 't,y\n0,4\n1,2\n2,0\n3,1' }, /"y" is 0 at time 2, which has no logarithm/],
  [{ observe: 'w=y' }, /names the column "w"/],
  [{ equations: "y' = -k*y +" }, /Line 1/],
])('bad input is named: %j', async (settings, cause) => {
  await expect(fit({ equations: "y' = -k*y", data: DECAY, ...settings })).rejects.toThrow(cause);
});

test('a model file whose equations were damaged is refused', async () => {
  const { model } = await fit({ equations: "y' = -k*y", data: DECAY });
  const damaged = (from, to) => loadModel(JSON.stringify(model).replace(from, to));
  await expect(damaged("y' = -k*y\\n", "y' = -k*\\n")).rejects.toThrow(/equations cannot be read/);
  await expect(damaged('"scales":[', '"scales":[1,')).rejects.toThrow(/do not fit its states/);
});

test('on a typed system it races on bursts, and knows nothing of the values', async () => {
  const [run] = await train({
    ...{ equations: "x' = v\nv' = -k*x\nk = 2.5", method: 'fitted' },
    ...{ bursts: 10, testRuns: 20, partitions: 2, horizon: 20 },
  });
  expectValues(run, { k: 2.5 }, 1e-6);
  expect(run.meanError).toBeLessThan(1e-5);
});

test.each([...ODE_MODELS, ...PDE_MODELS])(
  'the example $title has constants to fit, and no more',
  ({ text }) => {
    const { unvalued, equations } = openEquations(text);
    expect(unvalued.length).toBeGreaterThan(0);
    expect([equations.constants.length, equations.reading.products.size]).toEqual([
      unvalued.length,
      0,
    ]);
  },
);
