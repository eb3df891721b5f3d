import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withFlags } from '../../numerics/message';
import { SYSTEM_IDS } from '../../problems/built-in';
import { changeExperiment } from '../settings/change';
import { dataKey, describeRecipe, runKey } from '../compare';
import { constantsOf } from '../../problems/constants';
import { parseLink, toLink } from './link';
import { nameOf, ORIGINAL_KEYS } from '../settings/names';
import { matchesPaper } from '../paper';
import { presetFor } from '../settings/presets';
import { keysThatApply, SETTINGS } from '../settings/table';

const attractor = presetFor('attractor');

test.each([...SYSTEM_IDS, 'equations', 'data'])(
  'the link of %s holds every setting, and reads back',
  (system) => {
    for (const recipe of ['fast', 'precise', 'paper']) {
      const experiment = presetFor(system, recipe);
      const link = toLink(experiment, { run: '1' });
      expect(parseLink(`https://example.org/a/${link}`)).toEqual({
        experiment,
        problems: [],
        page: { run: '1' },
        isWhole: true,
      });
      const written = keysThatApply(experiment).filter(
        (key) => experiment[key] !== (ORIGINAL_KEYS.has(key) ? '' : SETTINGS[key].absent),
      );
      for (const key of written) expect(link).toContain(`&${nameOf(key)}=`);
    }
  },
);

test('a typed link takes the rest from its preset', () => {
  const { experiment, problems } = parseLink(
    '#lambda=0.5&system=pendulum&loss=gdsg,baseline&damping=0.4',
  );
  expect(problems).toEqual([]);
  expect(experiment).toMatchObject({ lambda: 0.5, bursts: 100, loss: ['baseline', 'gdsg'] });
  expect(experiment.constants.damping).toBe(0.4);
});

test.each([
  ['q=51', 'q must be a whole number from 1 to 50, not "51".'],
  ['width=0x10', 'width must be a whole number from 1 to 512'],
  ['lambda=', 'lambda must be a number from 0 to'],
  ['loss=gdsg,finest', 'loss must be one or more of baseline, lisg, gdsg'],
  ['system=constructor', 'system must be one of linear,'],
  ['lag-min=2', 'lag-min (2) must not exceed lag-max (0.15).'],
  ['backbone=fno', 'backbone has no effect'],
  ['__proto__=1', 'neither a setting nor a constant'],
  ['attraction=99', 'attraction must be a number from 0 to 5'],
  ['noise=%E0%A4', 'may have been cut off'],
  ['v=2', 'newer version'],
])('%s is named, and the rest still applies', (part, message) => {
  const { experiment, problems } = parseLink(`#seed=7&${part}`);
  expect(problems.map(withFlags)).toEqual([expect.stringContaining(message)]);
  expect(experiment).toEqual({ ...attractor, seed: 7 });
});

test('any text in a link survives it', () => {
  const survives = (time) => {
    const experiment = { ...presetFor('data'), time };
    expect(parseLink(toLink(experiment)).experiment).toEqual(experiment);
  };
  fc.assert(fc.property(fc.string({ unit: 'binary' }), survives), { seed: 1 });
});

test('10,000 mangled links each give a valid experiment', () => {
  const links = SYSTEM_IDS.map((system) => toLink(presetFor(system)));
  const junk = fc.oneof(
    fc.string({ maxLength: 3 }),
    fc.constantFrom('&', '=', '%', '999', '-', 'e9', ''),
  );
  const property = fc.property(
    fc.constantFrom(...links),
    fc.nat(600),
    fc.nat(12),
    junk,
    (link, at, cut, text) => {
      const { experiment } = parseLink(link.slice(0, at) + text + link.slice(at + cut));
      const again = parseLink(toLink(experiment));
      return again.problems.length === 0 && toLink(again.experiment) === toLink(experiment);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 10_000 });
});

test('λ and Q restart GDSG alone, and leave the data', () => {
  const changed = changeExperiment(attractor, { lambda: 7, q: 9 });
  expect(runKey(changed, 'lisg')).toBe(runKey(attractor, 'lisg'));
  expect(runKey(changed, 'gdsg')).not.toBe(runKey(attractor, 'gdsg'));
  expect(dataKey(changed)).toBe(dataKey(attractor));
  expect(dataKey(changeExperiment(attractor, { frequency: 2 }))).not.toBe(dataKey(attractor));
  expect(describeRecipe(changed)).toBe('fast, with lambda and q changed');
});

test('a new system or recipe brings its preset, and keeps what is the user’s', () => {
  const own = changeExperiment(attractor, { seed: 4, bursts: 20, steps: 5, frequency: 2 });
  expect(changeExperiment(own, { system: 'linear' })).toEqual({ ...presetFor('linear'), seed: 4 });
  const { constants } = own;
  expect(changeExperiment(own, { recipe: 'paper' })).toEqual({
    ...presetFor('attractor', 'paper'),
    ...{ seed: 4, bursts: 20, constants },
  });
});

test('a setting that a change makes meaningless is dropped', () => {
  const cnn = changeExperiment(presetFor('inviscid-burgers'), { stencil: 5 });
  expect(toLink(changeExperiment(cnn, { backbone: 'nodal' }))).not.toContain('stencil');
});

test('a typed constant may share a setting’s name', () => {
  const typed = changeExperiment(attractor, { equations: "lambda = 2\nx' = -lambda*x" });
  const changed = changeExperiment(typed, { 'const.lambda': 3 });
  expect(constantsOf(changed)).toMatchObject([{ name: 'lambda', value: 3 }]);
  expect(changed.lambda).toBe(typed.lambda);
});

test('the paper’s figures stand only beside its data and network', () => {
  expect(matchesPaper(changeExperiment(attractor, { lambda: 9, seed: 3, steps: 9 }))).toBe(true);
  for (const change of [{ bursts: 51 }, { width: 8 }, { frequency: 2 }, { horizon: 5 }]) {
    expect(matchesPaper(changeExperiment(attractor, change))).toBe(false);
  }
  expect(presetFor('linear', 'paper').steps).toBe(200_000);
});
