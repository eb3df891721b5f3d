import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { loadModel, train } from '../src';
import {
  evenTimes,
  preyAndPredators,
  solved,
  tableOf,
} from '../src/identification/fixtures/records';
import { pythonWithNumpy, run, WARNINGS } from './toolchain';

const STEPS = 100;
const python = pythonWithNumpy();
const folder = mkdtempSync(join(tmpdir(), 'osg-code-'));
afterAll(() => rmSync(folder, { recursive: true }));

const csv = (names, rows) => [names.map((name) => `"${name}"`), ...rows].join('\n');
const range = (count) => Array.from({ length: count }, (_, i) => i);

/** A driven spring, a free position and a spinning angle, 0.25 apart. */
const drive = (t) => Math.sin(0.7 * t) + Math.sin(1.9 * t) / 2;
const times = evenTimes(401, 100);
const motion = solved(
  ([x, v, , t]) => [v, -x - 0.4 * v - 0.2 * x ** 3 + drive(t), x + 0.1, 1],
  [0.5, 0, 0, 0],
  times,
);
const HOSTILE = ['x */ \\', 'θ ??/ # coding: x (°)', 'u; import os'];
const driven = (names, columnsOf) => ({
  rows: times.map((t, i) => [t, ...columnsOf(motion[i], t), drive(t)]),
  names: ['t', ...names],
});
const FILES = {
  spring: driven(['x', 'u'], ([x]) => [x]),
  drifting: driven(['x', 'p', 'u'], ([x, , p]) => [x, p]),
  angle: driven(HOSTILE, ([x], t) => [x, (1.3 * t + x) % (2 * Math.PI)]),
  summed: driven(['x', 'v', 'energy', 'u'], ([x, v]) => [x, v, (x * x + v * v) / 2]),
};
const prey = tableOf(
  ['x', 'y'],
  evenTimes(81, 20),
  solved(preyAndPredators, [30, 4], evenTimes(81, 20)),
);
const heat = csv(
  ['t', ...range(16).map((j) => `x=${j / 16}`)],
  range(40).map((i) => [
    i / 8,
    ...range(16).map((j) => Math.exp(-i / 50) * Math.sin(Math.PI * (j / 8 - i / 20))),
  ]),
);

const SMALL = { steps: 150, width: 12, testRuns: 2, partitions: 2, loss: 'gdsg' };
const QUICK = { steps: 150, effort: 'quick', partitions: 2, loss: 'gdsg' };
const SPRING = "x'' = -x - c*x' - 0.2*x^3 + u";
const EVERY_FUNCTION = `x' = -k*x + a*(cot(x + 1) + sec(x) + csc(x + 1) + acot(x) + coth(x + 1) + sech(x) + csch(x + 1) + ln(x + 2)
  + abs(x - 1) + min(x, 0.5) + max(x, 0.5) + mod(x, 7) + atan2(x, 2) + asin(x/9) + acos(x/9) + asinh(x) + acosh(x + 2) + atanh(x/9)
  + erf(x) + erfc(x) + cbrt(x) + log10(x + 1) + log2(x + 1) + sign(x) + heav(x) + floor(x/9) + ceil(x/9) + if(x > -1 & x < 9 | x == 20, 1/2, 3) + sin(t))`;

/** Models that need only a start. `extra` is what `step` takes after the lag, at step i. */
const FROM_A_START = {
  'a float32 network': { settings: { ...SMALL, system: 'pendulum' }, from: [2, 0.3], lag: 0.1 },
  'a float64 network': {
    settings: { ...SMALL, system: 'attractor', recipe: 'precise', steps: 20 },
    from: [0.2, 0.3],
    lag: 0.1,
  },
  'a neural ODE of shared blocks': {
    settings: { ...SMALL, system: 'linear', loss: 'neural-ode', blocks: 2, sharedWeights: true },
    ...{ from: [0.2, 0.3], lag: 0.07 },
  },
  'a gated network, at its short lags': {
    settings: { ...SMALL, system: 'robertson', block: 'gated' },
    from: [1, 0, 0],
    lag: 0.001,
  },
  'a stiff system’s network for long lags': {
    settings: { ...SMALL, system: 'robertson' },
    from: [0.7, 1e-5, 0.3],
    lag: 10,
  },
  'a network across a constant, under forcing': {
    settings: {
      ...SMALL,
      equations: "a = 0.7\nx' = -a*x + sin(2t)\nx in [-2, 2]",
      across: 'a=0.5:1.5',
    },
    ...{ from: [1], lag: 0.125, extra: 'i * 0.125' },
  },
  'a network of logarithms': {
    settings: { ...QUICK, data: prey, log: 'x,y', hidden: 0 },
    from: [30, 4],
    lag: 0.25,
  },
  'a linear model, in several hops': {
    settings: { ...QUICK, data: prey, loss: 'linear', hidden: 0 },
    from: [30, 4],
    lag: 0.8,
  },
  'a dynamic mode decomposition': {
    settings: { data: heat, loss: 'linear' },
    from: range(16).map((j) => Math.sin((Math.PI * j) / 8)),
    lag: 0.2,
  },
  'found equations': { settings: { data: prey, loss: 'sparse' }, from: [25, 6], lag: 0.25 },
  'fitted equations with every function': {
    settings: {
      loss: 'fitted',
      equations: `a = 0.05\n${EVERY_FUNCTION.replaceAll('\n', '')}`,
      data: csv(
        ['t', 'x'],
        range(12).map((i) => [i / 4, 1 - 0.7 * Math.exp(-i / 4)]),
      ),
    },
    ...{ from: [0.3], lag: 0.125, extra: 'i * 0.125' },
  },
  'a fitted map': {
    settings: {
      ...SMALL,
      loss: 'fitted',
      equations: 'r = 3.5\nx(n+1) = r*x(n)*(1 - x(n))\nx in [0, 1]',
      bursts: 10,
    },
    ...{ from: [0.3], lag: 2 },
  },
};

/** Models that forecast a file from its history, under its inputs. */
const FROM_A_FILE = {
  'a network with hidden states': {
    file: FILES.spring,
    settings: { ...QUICK, hidden: 2, history: 30 },
  },
  'a network with a drifting state': {
    file: FILES.drifting,
    settings: { ...QUICK, hidden: 1, drifting: '2' },
  },
  'a neural ODE with an angle, and names like code': {
    file: FILES.angle,
    settings: { ...QUICK, loss: 'neural-ode', hidden: 1 },
  },
  'a linear model with hidden states': {
    file: FILES.spring,
    settings: { ...QUICK, loss: 'linear' },
  },
  'equations with an input and a read-out': {
    file: FILES.summed,
    settings: {
      loss: 'fitted',
      equations: "x' = v\nv' = -k*x - c*v - b*x^3 + u\nb = 0.2",
      observe: 'energy=(x^2 + v^2)/2',
    },
  },
};

/** Runs a program that uses the exported file, and gives the rows that it prints. */
async function outputOf(model, language, program) {
  const code = await model.code(language);
  if (language === 'python') {
    writeFileSync(join(folder, 'model.py'), code);
    writeFileSync(
      join(folder, 'main.py'),
      `from model import *\ndef show(x): print(*map(repr, map(float, x)))\n${program}`,
    );
  } else {
    writeFileSync(join(folder, 'model.c'), code);
    run('cc', [...WARNINGS.split(' '), '-c', 'model.c'], folder);
    const show =
      '#define show(x) { for (unsigned j = 0; j < sizeof x / 8; j++) printf("%.17g ", x[j]); puts(""); }';
    writeFileSync(
      join(folder, 'main.c'),
      `#include <stdio.h>\n#include "model.c"\n${show}\nint main(void) {\n${program}\n}\n`,
    );
    run('cc', ['-std=c99', 'main.c', '-lm', '-o', 'main'], folder);
  }
  const printed =
    language === 'c'
      ? run('./main', [], folder)
      : run(python, ['-B', '-W', 'error', 'main.py'], folder);
  return printed
    .trim()
    .split('\n')
    .map((line) => line.trim().split(' ').map(Number));
}

/** The largest difference, as a part of each state's size. */
function expectAlike(rows, predicted) {
  expect(rows).toHaveLength(STEPS);
  const sizes = predicted[0].map((_, k) => Math.max(...predicted.map((row) => Math.abs(row[k]))));
  const gaps = predicted.flatMap((row, i) =>
    row.map((value, k) => Math.abs(rows[i][k] - value) / Math.min(1, sizes[k] + 1e-3)),
  );
  expect(Math.max(...gaps)).toBeLessThan(1e-6);
}

function exampleIn(code) {
  const lines = code.slice(code.indexOf(' Example\n')).split('\n\n')[0].split('\n').slice(1);
  return lines.map((line) => line.replace(/^(#|\/\/) +/, '')).join('\n');
}

const models = new Map();
async function modelOf(title, settings) {
  if (!models.has(title)) models.set(title, await loadModel((await train(settings))[0].model));
  return models.get(title);
}

describe.each(['c', 'python'])('%s', (language) => {
  const isC = language === 'c';
  const array = (name, values) =>
    isC ? `double ${name}[] = {${values}};` : `${name} = np.array([${values}])`;
  const call = (result, name, operands) =>
    isC ? `${name}(${[...operands, result]});` : `${result} = ${name}(${operands});`;
  const repeated = (body) =>
    isC
      ? `for (int i = 0; i < ${STEPS}; i++) { ${body} show(state); }`
      : `for i in range(${STEPS}): ${body} show(state)`;
  const expectExampleToRun = async (model) => {
    const [state] = await outputOf(
      model,
      language,
      `${exampleIn(await model.code(language))}\nshow(state);`,
    );
    expect(state.every(Number.isFinite)).toBe(true);
  };

  test.each(Object.entries(FROM_A_START))(
    '%s',
    async (title, { settings, from, lag, extra = [] }) => {
      const model = await modelOf(title, settings);
      const { states } = await model.predict({ from, lag, to: STEPS * lag });
      const program = [
        array('state', states[0]),
        repeated(call('state', 'step', ['state', lag].concat(extra))),
      ];
      expectAlike(await outputOf(model, language, program.join('\n')), states.slice(1));
      await expectExampleToRun(model);
    },
  );

  test.each(Object.entries(FROM_A_FILE))(
    '%s',
    async (title, { file: { names, rows }, settings }) => {
      const model = await modelOf(title, {
        ...settings,
        data: csv(names, rows),
        input: `${names.length}`,
      });
      const [warm, code] = [200, await model.code(language)];
      const { states } = await model.predict({
        data: csv(names, rows.slice(0, warm + STEPS)),
        warm,
      });
      const given = [isC ? 'u + i' : 'u[i]', isC ? 'u + i + 1' : 'u[i + 1]'];
      const [, size, past] = /latent state has (\d+) numbers.*last (\d+) row/.exec(code) ?? [];
      const program = [
        array(
          'u',
          rows.slice(warm - 1).map((row) => row.at(-1)),
        ),
        array('state', rows[warm - 1].slice(1, -1)),
        ...(size
          ? [
              array(
                'history',
                rows.slice(warm - past, warm).flatMap((row) => row.slice(1)),
              ),
              array('z', Array(Number(size)).fill(0)),
              call('z', 'encode', ['history']),
              repeated(
                call('z', 'advance', ['z', 0.25, ...given]) + call('state', 'decode', ['z']),
              ),
            ]
          : [repeated(call('state', 'step', ['state', 0.25, ...given]))]),
      ];
      expectAlike(await outputOf(model, language, program.join('\n')), states.slice(-STEPS));
      await expectExampleToRun(model);
    },
  );

  test('equations with a state that was not measured follow the true motion', async () => {
    const { names, rows } = FILES.spring;
    const model = await modelOf('hidden', {
      loss: 'fitted',
      equations: SPRING,
      data: csv(names, rows),
    });
    const given = [isC ? 'u + i' : 'u[i]', isC ? 'u + i + 1' : 'u[i + 1]'];
    const program = [
      array(
        'u',
        rows.map((row) => row.at(-1)),
      ),
      array('state', [0.5, 0]),
      repeated(call('state', 'step', ['state', 0.25, ...given])),
    ];
    const last = (await outputOf(model, language, program.join('\n'))).at(-1);
    last.forEach((value, k) => expect(value).toBeCloseTo(motion[STEPS][k], 1));
  });
});
