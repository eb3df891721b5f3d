import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyse, fit, loadModel, train } from '../..';
import { linearMat } from '../../formats/linear-mat';
import { evenTimes, solved, tableOf } from '../../identification/fixtures/records';
import { readMat4 } from '../../readers/formats/mat4';

const gallery = (name) => readFileSync(`public/gallery/${name}.json`, 'utf8');
const within = (value, part = 0.01) => expect.toSatisfy((own) => Math.abs(own / value - 1) < part);

test('a network has the attractor’s arrows, its one equilibrium and its cycle', async () => {
  const { vectorField, equilibria, cycles } = await analyse(gallery('attractor-gdsg'), {
    only: ['vectorField', 'equilibria', 'cycles'],
  });
  expect(vectorField.error).toBeLessThan(0.03);
  expect(equilibria).toMatchObject([
    {
      kind: 'unstable focus',
      eigenvalues: [
        [within(1), within(1)],
        [within(1), within(-1)],
      ],
    },
  ]);
  expect(cycles).toMatchObject([{ period: within(2 * Math.PI, 1e-3), stable: true }]);
});

test('the pendulum’s saddles are marked as at the edge', async () => {
  const { equilibria } = await analyse(gallery('pendulum-gdsg'), { only: ['equilibria'] });
  expect(equilibria.map(({ kind, atEdge }) => [kind, atEdge])).toEqual([
    ['saddle', true],
    ['stable focus', false],
    ['saddle', true],
  ]);
});

test('an equilibrium that the data never came near is not listed', async () => {
  const times = evenTimes(300, 30);
  const spiral = (decay) =>
    times.map((t) => [Math.cos(t), Math.sin(t)].map((value) => value * Math.exp(-decay * t)));
  const counts = [];
  for (const decay of [0, 0.2]) {
    const [{ model }] = await train({
      data: tableOf(['x', 'y'], times, spiral(decay)),
      loss: 'gdsg',
      effort: 'quick',
      steps: 100,
    });
    counts.push((await analyse(model, { only: ['equilibria'] })).equilibria.length);
  }
  expect(counts).toEqual([0, 1]);
});

const drive = (t) => 20 + 3 * Math.sin(0.3 * t) + 2 * Math.sin(1.1 * t) + Math.sin(2.3 * t);
const times = evenTimes(601, 120);
const plant = tableOf(
  ['y', 'Heat (kW)'],
  times,
  solved(([y, v, t]) => [v, 50 * drive(t) - 2 * y - v, 1], [500, 0, 0], times).map(([y, , t]) => [
    y,
    drive(t),
  ]),
);

test('a model with a hidden state has the plant’s poles and gain, in the file’s units', async () => {
  const [{ model }] = await train({ data: plant, input: '3', loss: 'linear', hidden: 1 });
  const { linear } = await analyse(model, { only: ['linear'] });
  expect(linear).toMatchObject({
    ...{
      gain: [[within(25)]],
      at: [within(20, 0.02)],
      state: [within(25 * linear.at[0])],
      inRegion: true,
    },
    poles: [
      [within(-0.5, 0.02), within(1.75 ** 0.5)],
      [within(-0.5, 0.02), within(-(1.75 ** 0.5))],
    ],
  });
  expect((await analyse(model, { only: ['linear'], at: { heat: 40 } })).linear).toMatchObject({
    state: [within(1000)],
    inRegion: false,
  });
  await expect(analyse(model, { at: { cold: 1 } })).rejects.toThrow('no input or parameter "cold"');
  await expect(analyse(model, { across: 'Heat (kW)=0:100' })).rejects.toThrow(
    'was trained on Heat (kW) from',
  );

  const stored = readMat4(linearMat(linear)).fields;
  expect(stored.get('A').at(1)).toBe(linear.A[1][0]);
  expect([...stored].map(([name, { shape }]) => `${name} ${shape}`)).toEqual([
    'A 2,2',
    'B 2,1',
    'C 1,2',
    'D 1,1',
    'u0 1,1',
    'y0 1,1',
    'delay 1,1',
  ]);
});

test('a fitted constant can be varied, and set', async () => {
  const rows = evenTimes(40, 8);
  const data = tableOf(
    ['N'],
    rows,
    solved(([n]) => [n * (1 - n / 10) - 1.6], [2.3], rows),
  );
  const { model } = await fit({ data, equations: "N' = r*N*(1 - N/K) - h" });
  const { bifurcations } = await analyse(model, { across: 'h=1:3', only: ['bifurcations'] });
  expect(bifurcations).toMatchObject([{ parameter: 'h', kind: 'fold', value: within(2.5, 1e-3) }]);
  const { equilibria } = await analyse(model, { constants: { h: 2.4 }, only: ['equilibria'] });
  expect(equilibria).toMatchObject([
    { state: [within(4)], stable: false },
    { state: [within(6)], stable: true },
  ]);
});

test('a user’s names stay inside the comments of exported code, and a network on a grid is sent to ONNX', async () => {
  const names = ['a */ int x; \\', 'b\u202e ??/'];
  const rows = evenTimes(40, 8);
  const data = tableOf(
    names,
    rows,
    rows.map((t) => [Math.cos(t), Math.sin(t)]),
  );
  const model = await loadModel((await train({ data, loss: 'linear' }))[0].model);
  for (const [language, mark] of [
    ['c', '//'],
    ['python', '#'],
  ]) {
    const lines = (await model.code(language)).split('\n').filter((line) => /int x|"b/.test(line));
    expect(lines.map((line) => line.startsWith(mark) && !/\u202e|\\$/.test(line))).toEqual([
      true,
      true,
    ]);
  }
  await expect((await loadModel(gallery('inviscid-burgers-gdsg'))).code('c')).rejects.toThrow(
    'Export it as ONNX',
  );
});
