import { expect, test } from 'vitest';
import { SOURCES } from '../../kinds';
import { AUTO } from '../../numerics/domain';
import { BUILT_IN } from '../../problems/built-in';
import { paperConstants } from '../../problems/built-in/built-in';
import { PAGE_KEYS } from '../links/link';
import { allEntriesOf } from './entries';
import { keyNamed } from './names';
import { absentValues, presetFor } from './presets';
import { experimentFrom } from './resolve';
import { SETTING_KEYS, SETTINGS } from './table';

test('no setting has the name of a built-in constant or of a page’s key', () => {
  const constants = Object.values(BUILT_IN).flatMap((system) =>
    Object.keys(paperConstants(system)),
  );
  expect([...constants, ...PAGE_KEYS, 'v'].filter(keyNamed)).toEqual([]);
});

test('the absent values are those that were released', () => {
  // Append a new setting's. To change one is to change what stored links mean.
  // prettier-ignore
  expect(absentValues(SETTING_KEYS)).toStrictEqual({
    system: 'attractor', recipe: 'fast', loss: ['baseline', 'lisg', 'gdsg'],
    lambda: 1, q: 5, lambdaRamp: 0, tuples: 'fresh', tupleSource: 'domain', tupleSpread: 0.1,
    bursts: 1000, lagMin: 0.05, lagMax: 0.15, lagScale: 'linear', noise: 0, seed: 1,
    grid: 64, snapshots: 3, spinUp: 0, longBursts: 200, longLagMin: 5, longLagMax: 15,
    backbone: 'dense', block: 'osg', blocks: 1, sharedWeights: false, depth: 3, width: 60,
    stencil: 9, modes: 12, normalise: true, tau: 1, longTau: 100, longBalance: false, tauLags: 10,
    metric: 'norm', optimiser: 'soap', rate: 3e-3, schedule: 'cosine', gain: 1, batch: 32, steps: 8000,
    validation: 'none', engine: 'auto',
    horizon: 200, testRuns: 100, partitions: 100,
    equations: '', data: '', time: '', state: '', trajectory: '',
    decimal: '', dateOrder: '', encoding: '', delimiter: '', sheet: '', delays: 1,
    input: '', layout: '', rowOrder: '', repeats: '', sparse: '', missing: '', array: '', axes: '',
    header: '', gaps: '', totals: '', field: '', edges: '', timeStep: '', rows: '', pulses: '',
    inputHold: 'line', inputDelay: 0, evolution: 'flow', linearStart: 'regression', decay: 0, winner: '',
    holdOut: 0.2, effort: 'normal', hidden: AUTO, history: AUTO, drifting: 'auto', rollout: AUTO, stride: AUTO, chosen: '', firstDate: '',
    across: '', ranges: '', checkedBursts: 10_000, orders: 'both', longModel: true, trainingGrid: 0, stopAtNoise: false,
    conserved: 'none', jitter: 0,
    testStarts: 'anywhere',
    seconds: 0, timed: '', tuning: '', routeWeight: 1.5, routedBursts: 10_000, substeps: 1, lmDamping: 1, parts: 1, transforms: 'plain',
    modelEquations: '', free: '', observe: '', terms: '', log: '', weights: 'auto',
  });
});

test.each(Object.keys(SOURCES))('the presets of %s hold only settings that it has', (system) => {
  for (const recipe of Object.keys(SETTINGS.recipe.domain.labels)) {
    if (recipe === 'auto' && system !== 'data') continue;
    const preset = presetFor(system, recipe);
    expect(Object.keys(preset).toSorted()).toEqual([...SETTING_KEYS, 'constants'].toSorted());
    expect(experimentFrom(allEntriesOf(preset))).toEqual(preset);
  }
});
