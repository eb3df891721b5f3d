import { expect, test, vi } from 'vitest';
import { loadWasmEngine } from '../engines/load-engine';
import { experimentOfLink } from '../experiment/links/link';
import { datasetOf, objectionTo } from '../kinds';
import { METHOD_NAMES } from '../methods';
import { InputError } from '../numerics/input-error';
import { Batch } from './batch';
import { batchTasks } from './batch-tasks';
import { dataTasks } from './data-tasks';
import { trainAndScore } from './fixtures/train-and-score';
import { Pool } from './pool';
import { Scheduler } from './scheduler';

const SMALL = '#system=linear&steps=20&width=4&test-runs=2&partitions=2';
const jobOf = (settings = '', loss = 'gdsg') => ({
  experiment: experimentOfLink(`${SMALL}&${settings}`),
  loss,
});

/** A batch on threads that work in this one. `tasks` replace some of theirs. */
function batchOf(jobs, { threads = 2, tasks = {}, ...order } = {}) {
  const [results, spawned] = [new Map(), []];
  const spawn = () => {
    const api = { ...batchTasks(), ...tasks };
    spawned.push({ call: async (ask) => ask(api), close: vi.fn() });
    return spawned.at(-1);
  };
  const onResult = (job, result) => void results.set(job, result);
  return {
    batch: new Batch(new Pool(spawn, threads), { jobs, onResult, ...order }),
    results,
    spawned,
  };
}

test('jobs give the digits of a plain run, share their data, and leave no thread behind', async () => {
  const jobs = [
    ...METHOD_NAMES.filter((loss) => !objectionTo(loss, jobOf().experiment)).map((loss) =>
      jobOf('', loss),
    ),
    jobOf('seed=2'),
  ];
  const assembleData = vi.fn(dataTasks.assembleData);
  const { batch, results, spawned } = batchOf(jobs, { tasks: { assembleData } });
  await batch.run();
  for (const job of jobs) {
    const { experiment, loss } = job;
    const plain = await trainAndScore(
      experiment,
      loss,
      datasetOf(experiment),
      await loadWasmEngine(),
    );
    expect(results.get(job).figures).toEqual(plain.figures);
  }
  expect(assembleData).toHaveBeenCalledTimes(2);
  expect(spawned.map(({ close }) => close.mock.calls.length)).toEqual([1, 1]);
});

test('a refused job is reported and the others go on; without a listener it ends the batch', async () => {
  const [blowsUp, fine] = [jobOf('a11=10&a12=0&a21=0&horizon=2000'), jobOf()];
  const onRefusal = vi.fn();
  const { batch, results } = batchOf([blowsUp, fine], { onRefusal });
  await batch.run();
  expect(onRefusal.mock.calls).toEqual([[blowsUp, expect.any(InputError)]]);
  expect([...results.keys()]).toEqual([fine]);
  await expect(batchOf([blowsUp]).batch.run()).rejects.toThrow(InputError);
});

test.each([
  ['stop', ['stopped']],
  ['close', []],
])('%s ends the run under way, and skips the rest', async (action, statuses) => {
  const jobs = [jobOf('steps=100000000'), jobOf()];
  const { batch, results } = batchOf(jobs, { threads: 1, onProgress: () => batch[action]() });
  await batch.run();
  expect([...results.values()].map(({ status }) => status)).toEqual(statuses);
});

test('a paused batch begins nothing until it is resumed', async () => {
  const jobs = [jobOf(), jobOf('', 'lisg')];
  const [paused, begun] = [vi.fn(), new Set()];
  const { batch } = batchOf(jobs, {
    threads: 1,
    onProgress: (job) => begun.add(job),
    onResult: (job) => job === jobs[0] && paused(batch.pause()),
  });
  const running = batch.run();
  await vi.waitFor(() => expect(paused).toHaveBeenCalled(), { timeout: 60_000 });
  await new Promise(setImmediate);
  expect(begun.size).toBe(1);
  batch.resume();
  await running;
  expect(begun.size).toBe(2);
});

test('a scheduler admits work in turn, up to a limit that may change', async () => {
  let limit = 1;
  const scheduler = new Scheduler(() => limit);
  const ends = [];
  for (let i = 0; i < 4; i++) void scheduler.inTurn(() => new Promise((end) => (ends[i] = end)));
  await new Promise(setImmediate);
  expect(ends).toHaveLength(1);
  limit = 2;
  ends[0]();
  await new Promise(setImmediate);
  expect(ends).toHaveLength(3);
});
