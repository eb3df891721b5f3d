import { expect, test } from 'vitest';
import { presetFor } from '../../experiment/settings/presets';
import { problemOf } from '../../kinds';
import { rememberedFields } from '../../kinds/fields/problem';
import { distance, mean } from '../../numerics/statistics';
import { drawnStart, paintedStart } from './drawn-starts';
import { parseStart, readStart } from './starts';

const startOn = (system, text) => [...parseStart(text, problemOf(presetFor(system)))];

test.each(['1,2', '(1, 2)', '[1 2]', '1; 2', ' +1.0 , 2e0 '])('%s is the state (1, 2)', (text) => {
  expect(startOn('linear', text)).toEqual([1, 2]);
});

test('a start may be named, or random from its number', () => {
  expect(startOn('linear', '')).toEqual([1.234, 1.898]);
  expect(startOn('linear', 'named-2')).toEqual([0.6, 0.1]);
  expect(startOn('linear', 'random-7')).toEqual(startOn('linear', 'random-7'));
  expect(startOn('linear', 'random-7')).not.toEqual(startOn('linear', 'random-8'));
});

test.each([
  ['2*sin(x)', [0, 0, 2, 0, 0, 0, 0]],
  ['3', [3, 0, 0, 0, 0, 0, 0]],
  ['3 -1', [2, 0, 0, 0, 0, 0, 0]],
  ['(1, 2, 3, 4, 5, 6, 7)', [1, 2, 3, 4, 5, 6, 7]],
])('a wave starts from %s', (text, modes) => {
  expect(distance(startOn('advection', text), modes)).toBeLessThan(1e-12);
});

test.each([
  ['linear', '1,2,3', '2 in all'],
  ['linear', 'sin(x)', '2 in all'],
  ['linear', 'named-3', 'choose from 1 to 2'],
  ['linear', 'drawn:0,1', 'Only a wave'],
  ['advection', 'painted:0,0,1', 'Only a field'],
  ['convection-diffusion', 'painted:0,1', 'damaged'],
  ['advection', '1,2', '7 numbers'],
])('%s refuses %s', (system, text, message) => {
  expect(() => startOn(system, text)).toThrow(message);
});

test('a stroke is joined round the ring', () => {
  const { heights } = readStart(
    drawnStart({ axes: [[0, 0.5]], space: 'nodal' }, [
      [0.75, -1],
      [0.25, 1],
    ]),
  );
  expect([0, 16, 24, 48, 56].map((i) => heights[i])).toEqual([0, 1, 0.5, -1, -0.5]);
});

test.each([1e-3, 1e-9])('a stroke of size %d keeps its shape', (size) => {
  const stroke = [
    [0.75, 5 - size],
    [0.25, 5 + size],
  ];
  const { heights } = readStart(drawnStart({ axes: [[0, 0.5]], space: 'nodal' }, stroke));
  expect((heights[20] - 5) / size).toBeCloseTo(0.75, 3);
});

test('paint is added to a start where it was put, round the edges too, and has no mean', () => {
  const problem = problemOf({ ...presetFor('navier-stokes'), grid: 16 });
  const { field } = problem.truth;
  const across = paintedStart(
    field,
    'named-2',
    [
      [0, 0.25],
      [0.5, 0.25],
    ],
    { height: 2, channel: 0 },
  );
  const text = paintedStart(field, across, [[0.5, 0.75]], { height: -2, channel: 0 });
  const state = parseStart(text, problem).map((value, i) => value - problem.starts[1].state[i]);
  const alone = parseStart(text.replace('named-2+', ''), problem);
  expect(distance(state, alone)).toBeLessThan(1e-12);
  const at = (x, y) => state[256 * x + 16 * y];
  expect(at(0.25, 0.25) - at(0, 0.75)).toBeCloseTo(2, 1);
  expect(at(0.5, 0.75) - at(0, 0.75)).toBeCloseTo(-2 * Math.tanh(1), 3);
  expect(at(15 / 16, 0.25)).toBeGreaterThan(1);
  expect(mean(state)).toBeCloseTo(0, 12);
});

test('several fields take a formula each, and one that is left out stays as usual', () => {
  const text = 'u_t = v_x; v_t = u_x; u(x, 0) = 3; v(x, 0) = cos x';
  const problem = problemOf({ ...presetFor('equations', 'fast', text), grid: 16 });
  const firstNodes = (start) => [0, 16].map((node) => parseStart(start, problem)[node]);
  expect(firstNodes('5 + x; -cos x')).toEqual([5, -1]);
  expect(firstNodes(';drawn:7,8')).toEqual([3, 7]);
  expect(() => firstNodes('sin x')).toThrow('a formula for each of u, v, with ; between');
});

test('a measured field is painted about the middle of its range', () => {
  const axis = { first: 0, spacing: 1 / 8, nodes: 8, edges: 'periodic' };
  const states = [
    [0, 1],
    [290, 310],
  ];
  const seen = { axes: [axis, axis], states, lags: [1, 1], typicalLag: 1 };
  const state = parseStart('0;painted:0,0,10', rememberedFields(['c', 'T'], seen));
  expect(state[64]).toBeCloseTo(300 + 10 * Math.tanh(1), 6);
  expect(state[64 + 36]).toBeCloseTo(300, 6);
  const over = parseStart('1;295+painted:;0,0,10', rememberedFields(['c', 'T'], seen));
  expect([over[0], over[64]]).toEqual([1, expect.closeTo(295 + 10 * Math.tanh(1), 6)]);
});
