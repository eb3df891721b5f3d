import { expect, test, vi } from 'vitest';
import { BUILT_IN } from '../../problems/built-in';
import { withVaried } from '../../sweeps/aggregate';
import { planSweep, runId } from '../../sweeps/plan';
import { sweepOfLink } from '../../sweeps/sweep';
import { changeExperiment } from './change';
import { constantsOf } from '../../problems/constants';
import { experimentOfLink, parseLink, toLink } from '../links/link';

/*
 * What adding a setting does to all that was stored before it. These tests add `inert`, as
 * docs/architecture.md prescribes, and let one preset take a value other than its absent one.
 */

vi.mock('./table', async (original) => {
  const module = await original();
  const domain = { kind: 'number', min: 0, max: 9 };
  module.SETTINGS.inert = { group: 'training', invalidates: 'training', domain, absent: 0 };
  module.SETTING_KEYS.push('inert');
  return module;
});
BUILT_IN.pendulum.presets.fast.inert = 1;

// The link and the id that the first release gave this run.
const RELEASED =
  '#v=1&system=pendulum&loss=gdsg&recipe=fast&lambda=1&q=1&lambda-ramp=0&tuples=fresh&tuple-source=domain&bursts=100&lag-min=0.05&lag-max=0.15&noise=0&seed=1&lag-scale=linear&block=osg&blocks=1&shared-weights=off&depth=3&width=60&normalise=on&tau=1&metric=norm&optimiser=soap&rate=0.005&schedule=cosine&gain=2.5&batch=25&steps=2&validation=none&engine=wasm&horizon=200&test-runs=1&partitions=100&damping=0.2&gravity=9.8';
const RELEASED_ID = '638458d2e812419d';
const TYPED = `#equations=${encodeURIComponent("inert = 2\nx' = -inert*x\nx in [0, 1]")}`;

test('a released link reads and writes as before, whatever the preset now says', () => {
  const { experiment, problems, isWhole } = parseLink(RELEASED);
  expect([problems, isWhole, experiment.inert]).toEqual([[], true, 0]);
  expect(toLink(experiment)).toBe(RELEASED);
  expect(runId(experiment, 'gdsg')).toBe(RELEASED_ID);
});

test('a change keeps its absent value, and a new recipe still brings its preset', () => {
  const released = experimentOfLink(RELEASED);
  expect(changeExperiment(released, { lambda: 2 }).inert).toBe(0);
  expect(changeExperiment(released, { recipe: 'paper' }).optimiser).toBe('adam');
});

test('a typed link takes the preset’s value, which links and ids then hold', () => {
  const experiment = experimentOfLink('#system=pendulum');
  expect(toLink(experiment)).toContain('&inert=1&');
  expect(experimentOfLink(toLink(experiment))).toEqual(experiment);
  expect(runId(experiment, 'gdsg')).not.toBe(runId({ ...experiment, inert: 0 }, 'gdsg'));
});

test('a typed constant keeps its name in links and sweeps', () => {
  const linked = experimentOfLink(`${TYPED}&inert=5`);
  expect([constantsOf(linked)[0].value, linked.inert]).toEqual([5, 0]);

  const { sweep, runs } = planSweep(sweepOfLink(`${TYPED}&loss=gdsg&vary=inert=3,4`));
  expect(runs.map(({ experiment }) => constantsOf(experiment)[0].value)).toEqual([3, 4]);
  expect(withVaried(sweep, runs[0], {})).toEqual({ inert: 3 });
});

test('the setting can still be given beside that constant', () => {
  const both = changeExperiment(experimentOfLink(TYPED), { inert: 7 });
  expect([constantsOf(both)[0].value, both.inert]).toEqual([2, 7]);
  expect(toLink(both)).toContain('&set.inert=7');
  expect(experimentOfLink(toLink(both))).toEqual(both);
  const { runs } = planSweep(sweepOfLink(`${TYPED}&loss=gdsg&vary=set.inert=3,4`));
  expect(runs.map(({ experiment }) => experiment.inert)).toEqual([3, 4]);
});
