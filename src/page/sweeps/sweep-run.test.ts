import 'fake-indexeddb/auto';
import { expect, test, vi } from 'vitest';
import { parseLink } from '../../experiment/links/link';
import { database } from '../state/storage';
import { getState, setState, subscribe } from '../state/store';
import { followSweepLink, showSweep } from './sweep-draft';
import { forgetSweep, rememberSweep } from './sweep-run';
import { useSweep } from './sweep-state';

const { switches } = vi.hoisted(() => ({ switches: [] }));

vi.mock('../../workers/connect', async (original) => ({
  ...(await original()),
  connectSweep: () => ({ call: async () => 1, close() {} }),
}));
// A switch ends when the test says so, and a later one cancels it.
vi.mock('../state/experiment', () => ({
  showExperiment: (experiment, { page }) =>
    new Promise((resolve) => {
      setState({ pending: experiment });
      switches.push(() => {
        if (getState().pending === experiment) setState({ experiment, page, pending: undefined });
        resolve(true);
      });
    }),
}));

const LINEAR = '#system=linear&loss=gdsg';

async function finish(link) {
  await showSweep(link);
  const results = new Map(useSweep.getState().plan.runs.map(({ id }) => [id, { meanError: 1 }]));
  await database.put('sweepResults', results);
  useSweep.setState({ results });
  await rememberSweep();
}

test('forgetting a sweep spares the runs that another shares', async () => {
  setState({ experiment: parseLink(LINEAR).experiment });
  await finish(`${LINEAR}&vary=q=1,2`);
  await finish(`${LINEAR}&vary=q=2,3,4`);
  const agrees = vi.fn(() => true);
  await forgetSweep(() => false);
  expect((await database.all('sweepResults')).size).toBe(4);
  await forgetSweep(agrees);
  expect(agrees).toHaveBeenCalledWith(
    'Forget the results of 2 runs? Other sweeps keep the 1 that they share.',
  );
  await showSweep(`${LINEAR}&vary=q=1,2`);
  expect(useSweep.getState().results.size).toBe(2);
  await forgetSweep(agrees);
  expect((await database.all('sweepResults')).size).toBe(0);
});

test.each([
  ['attractor', 'at once'],
  ['attractor', 'later'],
  ['linear', 'later'],
])('the sweep clicked last stays: %s, with the first one loaded %s', async (system, when) => {
  setState({ experiment: parseLink(LINEAR).experiment, page: {} });
  const stop = subscribe((state, before) => state.page !== before.page && followSweepLink());
  const first = showSweep('#system=pendulum&vary=q=1,2');
  await vi.waitUntil(() => switches.length === 1);
  const second = showSweep(`#system=${system}&loss=gdsg&vary=lambda=1,2`);
  if (when === 'at once') switches[0]();
  await vi.waitUntil(() => switches.length === 2);
  for (const end of switches.splice(0)) end();
  await Promise.all([first, second]);
  stop();
  expect(useSweep.getState().plan.sweep.base.system).toBe(system);
  expect(getState()).toMatchObject({ experiment: { system }, page: { vary: 'lambda=1,2' } });
});
