import { expect, test } from 'vitest';
import '../../equations/reader';
import { parseLink, toLink } from '../../experiment/links/link';
import { tableToCsv } from '../kit/tables';
import { historyTable } from './history-table';
import { withNames } from './run-names';
import { compareFacts, factsOf } from './run-settings';

function runOf(link, more = {}) {
  const { experiment } = parseLink(link);
  const figures = { steps: 1, seconds: 1, meanError: 0.5, sigma: 0.25, status: 'done' };
  const { system, seed } = experiment;
  return {
    name: '',
    summary: { ...figures, system, seed, loss: 'gdsg', link: toLink(experiment) },
    ...more,
  };
}

const typed = (text) =>
  runOf(`#equations=${encodeURIComponent(text)}&lag-min=0.1&lag-max=0.2&tau=1`);
const spring = (mu, force = '- x') =>
  typed(`# A spring: damped\na = 1, b = 2\nmu = ${mu}\nx' = a*y\ny' = -mu*b*y ${force}`);
const measured = (hex, dataFile) =>
  runOf(`#system=data&data=sha256.${hex.repeat(64)}`, { dataFile });

const names = (...runs) => withNames(runs).map(({ name }) => name);
const differing = (...runs) =>
  compareFacts(factsOf(runs)).flatMap(({ label, values, differs }) =>
    differs ? [[label, ...values]] : [],
  );

test('a typed constant that differs is named, and the texts are not', () => {
  const runs = [spring(3), spring(1.5)];
  expect(differing(...runs)).toEqual([['mu', '3', '1.5']]);
  expect(names(...runs)).toEqual([
    'A spring, GDSG, mu 3, a 1, …',
    'A spring, GDSG, mu 1.5, a 1, …',
  ]);
  expect(tableToCsv(historyTable(withNames(runs)))).toMatch(
    /Status,a,b,mu\n.*,1,2,3\n.*,1,2,1.5\n$/,
  );
});

test('of equations that differ, only the lines that do are shown', () => {
  expect(differing(spring(3), spring(3, '- x^3'))).toEqual([
    ['Equations', "y' = -mu*b*y - x", "y' = -mu*b*y - x^3"],
  ]);
  expect(differing(spring(3), spring(3, '-x'))).toEqual([]);
});

test('a constant is not taken for the setting of its name', () => {
  const runs = [1, 2].map((lambda) => typed(`lambda = ${lambda}\nx' = -lambda*x`));
  expect(differing(...runs)).toEqual([['lambda', '1', '2']]);
  expect(names(...runs)[1]).toBe("x' = -lambda*x, GDSG, lambda 2");
});

test('runs on measurements go by their files, and by fingerprints where those are alike', () => {
  const runs = [measured('a', 'cold.csv'), measured('b', 'hot.csv')];
  expect(names(...runs)).toEqual(['cold.csv, GDSG', 'hot.csv, GDSG']);
  expect(differing(...runs)).toEqual([['File', 'cold.csv', 'hot.csv']]);
  expect(tableToCsv(historyTable(runs))).toMatch(/,File\n.*,cold.csv\n.*,hot.csv\n$/);
  for (const file of ['log.csv', undefined])
    expect(new Set(names(measured('a', file), measured('b', file))).size).toBe(2);
});

test('a setting that one link leaves out is compared too, and the user’s name stays', () => {
  const runs = [
    runOf('#system=pendulum', { name: 'Mine' }),
    runOf('#system=pendulum&across=damping=0:1'),
  ];
  expect(differing(...runs).map((row) => row.slice(1))).toEqual([['', 'damping=0:1']]);
  expect(names(...runs)).toEqual(['Mine', 'Damped pendulum, GDSG, across damping=0:1']);
});
