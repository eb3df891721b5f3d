import { afterEach, expect, test, vi } from 'vitest';
import { suggestSettings } from '../../equations/suggestions/suggest-settings';
import { withFlags } from '../../numerics/message';
import { systemOf } from '../systems';
import { withRanges } from './ranges';
import { planSweep, runId } from '../../sweeps/plan';
import { sweepFrom } from '../../sweeps/sweep';
import { describeRecipe } from '../../experiment/compare';
import { experimentOfLink, parseLink, toLink } from '../../experiment/links/link';
import { changeExperiment } from '../../experiment/settings/change';
import { presetFor } from '../../experiment/settings/presets';
import { experimentFrom } from '../../experiment/settings/resolve';

vi.mock('../../equations/suggestions/suggest-settings', { spy: true });
afterEach(() => vi.resetAllMocks());

const TEXT = "a = 0.7\nx' = x*(1 - y)\ny' = a*y*(x - 1)\ninit x = 1.5, y = 0.5";
const unrecorded = presetFor('equations', 'fast', TEXT);
const recorded = withRanges(unrecorded);

test('a link records the suggested ranges, and replays whatever becomes of the heuristic', () => {
  const { bounds } = systemOf(unrecorded);
  const link = toLink(recorded);
  expect(link).toContain(`&ranges=${bounds.join()}`);
  vi.mocked(suggestSettings).mockImplementation(() => expect.unreachable());
  expect(systemOf(experimentOfLink(link)).bounds).toEqual(bounds);
});

test('recorded ranges are used, unless the text has its own', () => {
  const boundsOf = (text) =>
    systemOf(
      experimentFrom([
        ['equations', text],
        ['ranges', '1,2,3,4'],
      ]),
    ).bounds.flat();
  expect(boundsOf(TEXT)).toEqual([1, 2, 3, 4]);
  expect(boundsOf(`${TEXT}\ny in [0, 9]`)).toEqual([1, 2, 0, 9]);
  expect(withRanges(presetFor('equations', 'fast', "x' = -x; x in [0, 1]")).ranges).toBe('');
});

test.each(['1,2', '1,2,3', '2,1,3,4', '1,2,3,x'])('ranges=%s is named and left out', (ranges) => {
  const { experiment, problems } = parseLink(`${toLink(unrecorded)}&ranges=${ranges}`);
  expect([experiment, problems.map(withFlags)]).toEqual([
    unrecorded,
    [expect.stringContaining('ranges must')],
  ]);
});

test('they outlast any change but one of the equations, and are no part of an id', () => {
  expect(changeExperiment(recorded, { lambda: 3, recipe: 'paper' }).ranges).toBe(recorded.ranges);
  expect(changeExperiment(recorded, { a: 2 }).ranges).toBe('');
  expect(changeExperiment(recorded, { equations: "x' = -x" }).ranges).toBe('');
  expect(changeExperiment(recorded, { system: 'linear' })).toEqual(presetFor('linear'));
  expect(runId(recorded, 'gdsg')).toBe(runId(unrecorded, 'gdsg'));
});

test('changes, links and the plan of a sweep solve nothing', () => {
  vi.mocked(suggestSettings).mockImplementation(() => expect.unreachable());
  const changed = changeExperiment(changeExperiment(recorded, { a: 2 }), { lambda: 3 });
  expect(describeRecipe(experimentOfLink(toLink(changed)))).toBe('fast, with lambda changed');
  expect(planSweep(sweepFrom(recorded, { vary: 'a=1,2,3;q=1,2' })).runs).toHaveLength(12);
});

test.each([
  ["x' = -k*x\nk = 0.5\nx0 = 10", 10],
  ["par k=1\nx'=k*(1-x)\ndone", 0],
])('the ranges of %j reach its start, but not in a link of the first release', (text, start) => {
  const fresh = presetFor('equations', 'fast', text);
  const reaches = (experiment) => {
    const [[low, high]] = systemOf(withRanges(experiment)).bounds;
    return low <= start && start <= high;
  };
  expect(reaches(experimentOfLink(toLink(withRanges(fresh))))).toBe(true);
  const released = experimentOfLink(toLink(fresh));
  const later = [
    released,
    experimentOfLink(toLink(released)),
    changeExperiment(released, { k: 2 }),
  ];
  expect(later.map(reaches)).toEqual([false, false, false]);
  expect(reaches(changeExperiment(released, { equations: `${text}\n` }))).toBe(true);
});
