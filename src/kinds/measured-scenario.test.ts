import { expect, test } from 'vitest';
import { datasetOf, problemOf } from '.';
import { datesOf } from '../data/calendar';
import { loadWasmEngine } from '../engines/load-engine';
import { resolveRequest } from '../experiment/request';
import { predictionsCsv, trajectoryCsv } from '../formats/predictions-csv';
import { trainAndScore } from '../jobs/fixtures/train-and-score';
import { withModel } from '../models/model';
import { predictRows } from '../models/predict';
import { inputsAlong } from '../problems/scenario';
import { shownForecast } from '../scoring/forecast';

const engine = await loadWasmEngine();
const fileOf = (lines) => ({ name: 'data.csv', bytes: new TextEncoder().encode(lines.join('\n')) });
const requestOf = (file, changes) =>
  resolveRequest({ link: '', files: [file], changes: Object.entries(changes) }, () => {});
const dayOf = (row) => new Date(Date.UTC(2024, 0, 1 + row)).toISOString().slice(0, 10);

/** A tank, x' = (2u − x) / 5, for 200 days. Its input goes straight from row to row, within 1 to 6. */
function tankRows(inputAt, rows = 200) {
  let x = 7;
  return Array.from({ length: rows }, (_, row) => {
    const line = `${dayOf(row)},${inputAt(row)},${x}`;
    const slope = inputAt(row + 1) - inputAt(row);
    const lagging = 2 * (inputAt(row) - 5 * slope);
    x = lagging + 2 * slope + (x - lagging) * Math.exp(-1 / 5);
    return line;
  });
}
const measuredInput = (row) => 1 + (Math.floor(row / 7) ** 2 % 11) / 1.8;
const tank = fileOf(['day,u,x', ...tankRows(measuredInput)]);
const { experiment, measurements } = requestOf(tank, { 'set.input': 'u' });
const dataset = datasetOf(experiment, measurements);
const { model } = await trainAndScore(experiment, 'linear', dataset, engine);
const problem = problemOf(experiment, { dataset });

const forecastAlong = (scenario) =>
  withModel(engine, model, (dynamics, remembered) =>
    shownForecast(dynamics, remembered, [model.stages[0].seen], scenario),
  );

test('a step past the end is exported as it is shown, with its input and its dates', async () => {
  const scenario = problem.scenario('', { further: '2', inputs: 'step:4' });
  const forecast = await forecastAlong(scenario);
  expect([forecast.times[0], scenario.truth]).toEqual([159, undefined]);
  expect(forecast.states.at(-1)[0]).toBeCloseTo(8, 1);

  const csv = predictionsCsv(problem.space, scenario, [['Linear', forecast]]);
  const [header, ...rows] = csv.trim().split('\n');
  const last = forecast.times.at(-1);
  expect(header).toBe('source,t,x,u,date');
  expect(rows.at(-1)).toBe(`Linear,${last},${forecast.states.at(-1)[0]},4,${dayOf(last)}`);
  const [date, u, x] = tankRows(measuredInput).at(-1).split(',');
  expect(rows[40]).toBe(`Measured,199,${x},${u},${date}`);
});

test('the page and the command give the same forecast, dates and warnings', async () => {
  const forecast = await forecastAlong(problem.scenario('', { inputs: 'step:50' }));
  const stepped = tankRows((row) => (row < 160 ? measuredInput(row) : 50));
  const history = tankRows(measuredInput).slice(0, 160);
  const data = fileOf(['day,u,x', ...history, ...stepped.slice(160)]);
  const rows = await predictRows(engine, model, { data, warm: 160, constants: [] });
  expect(forecast.states.slice(1).map((state) => [...state])).toEqual(rows.states);
  expect(forecast.times.slice(1)).toEqual(rows.times);
  expect(datesOf(rows).dates[0]).toBe('2024-06-09');
  expect(trajectoryCsv(rows)).toMatch(/^t,x,date\n160,[\d.]+,2024-06-09\n/);
  expect(forecast.warnings).toEqual(rows.warnings);
  expect(forecast.warnings.join(' ')).toMatch(/"u" goes outside .* At 2024-06-09, x is outside/);
});

test('a start that was never measured holds its input at a value that can be shown', async () => {
  const scenario = problemOf(experiment, { model }).scenario('3');
  expect(new Set(inputsAlong(scenario).map(([u]) => u))).toEqual(new Set([3.5]));
  expect((await forecastAlong(scenario)).states.at(-1)[0]).toBeCloseTo(7, 1);
});

test('a table of an input counts from its first time, and the measured one is held past the end', () => {
  const table = problem.scenario('', { inputs: 'table:10,1,14,3' });
  expect(
    inputsAlong(table)
      .slice(1, 6)
      .map(([u]) => u),
  ).toEqual([1.5, 2, 2.5, 3, 3]);
  expect(problem.scenario('', { further: '1' }).outlook.warnings).toEqual([
    'Past the file’s end, "u" is held at its last value.',
  ]);
});

test.each([
  [{ further: '1e9' }, 'further by one of'],
  [{ inputs: 'sine:0,1,0' }, 'An input is'],
  [{ inputs: 'table:2,0,1,0' }, 'An input is'],
  [{ inputs: ';step:1' }, 'has 1 input, and not 2'],
])('%j is refused', (whatIf, fault) => {
  expect(() => problem.scenario('', whatIf)).toThrow(fault);
});

test.each([
  ['0.2', 11.5, 5],
  ['0', 13.5, 0],
])(
  'a field with %s held out goes past its last snapshot, on the file’s clock',
  (part, first, known) => {
    const nodes = [...Array(16).keys()];
    const snapshots = Array.from({ length: 20 }, (_, row) =>
      [4 + row / 2, ...nodes.map((x) => Math.sin((Math.PI * (x - row / 3)) / 8))].join(),
    );
    const file = fileOf([['t', ...nodes.map((x) => `x=${x}`)].join(), ...snapshots]);
    const field = requestOf(file, { 'set.hold-out': part, 'set.field': 'yes' });
    const { times, start, truth } = problemOf(field.experiment, field).scenario('', {
      further: '1',
    });
    expect([times[0], truth?.fields.length ?? 0]).toEqual([first, known]);
    expect(times.at(-1)).toBe(13.5 + (known ? 5 : 50));
    expect(start[0]).toBeCloseTo(Math.sin((-Math.PI * (first - 4)) / 12), 6);
  },
);

test('without memory too, the truth begins where the forecast does', () => {
  const runs = [1, 2, 3, 4, 5].flatMap((run) =>
    Array.from(
      { length: 40 },
      (_, row) => `${run},${row},${run * Math.sin(row / 4)},${Math.cos(row / 4)}`,
    ),
  );
  const fast = requestOf(fileOf(['run,t,x,y', ...runs]), { recipe: 'fast' });
  const { origin, truth } = problemOf(fast.experiment, fast).scenario('');
  expect([truth.times[0], truth.states[0][0]]).toEqual([origin.row, 5 * Math.sin(origin.row / 4)]);
});
