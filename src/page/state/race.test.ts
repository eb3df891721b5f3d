import { beforeEach, describe, expect, test, vi } from 'vitest';
import { experimentOfLink } from '../../experiment/links/link';
import { fakeModel, freshPage, settle } from './fixtures/fake-workers';

const SMALL = '#system=linear&loss=baseline,gdsg&steps=100&test-runs=2&engine=wasm';

let page;

const runs = () => page.getState().runs;
const steps = () => runs().map(({ step }) => step);
const phase = () => page.phaseOf(page.getState());
const texts = () => page.notices().map(({ text }) => text);
const lossOf = ({ firstArguments }) => String(firstArguments[1]);
/** Those that have not ended, Baseline's first. */
const trainers = () =>
  page
    .workers('trainer')
    .filter(({ terminated }) => !terminated)
    .sort((a, b) => lossOf(a).localeCompare(lossOf(b)));
const waiting = () => trainers().map((worker) => worker.waiting.join());

function progress(step, more) {
  const history = step > 0 ? [{ step }] : [];
  return { step, seconds: step / 10, finished: false, history, model: fakeModel(), ...more };
}

/** What each trainer is being asked to start. */
function starts() {
  return trainers().flatMap(({ calls }) =>
    calls
      .filter(({ method }) => method === 'start')
      .map(({ args: [{ engine }, loss, , checkpoint] }) => ({ engine, loss, checkpoint })),
  );
}

async function press(action) {
  action();
  await settle();
}

async function answerAll(method, value) {
  for (const worker of trainers()) await worker.answer(method, value);
}

/** Leaves both runs at step 10, with a checkpoint there, and training on. */
async function getUnderWay() {
  await answerAll('start', progress(0));
  await answerAll('advance', progress(10, { checkpoint: 'at 10' }));
  return trainers();
}

async function startRace() {
  await press(page.train);
  return getUnderWay();
}

async function finish(worker, status = 'done') {
  const last = progress(100, { finished: true });
  await worker.answer('advance', last);
  await worker.answer('conclude', { ...last, steps: 100, status, figures: { meanError: 0.5 } });
}

beforeEach(async () => {
  page = await freshPage();
  await page.showExperiment(experimentOfLink(SMALL));
});

describe('the buttons', () => {
  test('Train takes each loss to its result, on a worker that then ends', async () => {
    expect([phase(), waiting()]).toEqual(['Ready', []]);
    await press(page.train);
    expect(starts()).toEqual([
      { engine: 'wasm', loss: 'baseline' },
      { engine: 'wasm', loss: 'gdsg' },
    ]);
    const [baseline, gdsg] = await getUnderWay();
    await finish(baseline);
    expect([phase(), steps(), page.fractionDone(page.getState())]).toEqual([
      'Training',
      [100, 10],
      0.55,
    ]);
    await finish(gdsg, 'diverged');
    expect([phase(), trainers()]).toEqual(['Done', []]);
    expect(texts()).toEqual([expect.stringMatching(/^GDSG: /)]);
  });

  test('Train after the end runs the race again', async () => {
    for (const worker of await startRace()) await finish(worker);
    await press(page.train);
    expect([steps(), waiting()]).toEqual([
      [0, 0],
      ['start', 'start'],
    ]);
  });

  test('Pause keeps the slice under way and a checkpoint, and Train goes on from there', async () => {
    const workers = await startRace();
    await press(page.pause);
    await answerAll('advance', progress(20));
    await answerAll('checkpoint', 'at 20');
    expect([phase(), steps(), waiting()]).toEqual(['Paused', [20, 20], ['', '']]);
    expect(runs().map(({ checkpoint }) => checkpoint)).toEqual(['at 20', 'at 20']);
    await press(page.train);
    expect(workers.map((worker) => worker.waiting)).toEqual([['advance'], ['advance']]);
  });

  test('each press of Step is carried out once', async () => {
    await press(page.step);
    await press(page.step);
    await answerAll('start', progress(0));
    await answerAll('step', progress(1));
    await answerAll('step', progress(2));
    await answerAll('checkpoint', 'at 2');
    expect([phase(), steps(), waiting()]).toEqual(['Paused', [2, 2], ['', '']]);
  });

  test('Reset ends the workers, and an answer that was on its way is dropped', async () => {
    const [baseline, gdsg] = await startRace();
    void baseline.answer('advance', progress(20));
    await press(page.reset);
    await gdsg.answer('advance', progress(20));
    expect([phase(), steps(), trainers(), texts()]).toEqual(['Ready', [0, 0], [], []]);
  });
});

describe('a change of settings', () => {
  test('restarts only the runs that it affects, and keeps their curves to compare', async () => {
    const [baseline, gdsg] = await startRace();
    const [kept] = runs();
    expect(await page.changeSettings({ lambda: 3 })).toBe(true);
    await settle();
    expect(runs()[0]).toBe(kept);
    expect([baseline.terminated, gdsg.terminated, steps()]).toEqual([false, true, [10, 0]]);
    expect(starts()).toEqual([{ engine: 'wasm', loss: 'gdsg' }]);
    expect(page.getState().ghosts).toEqual([{ loss: 'gdsg', history: [{ step: 10 }] }]);
  });

  test('to another system stops the race, and leaves nothing to compare', async () => {
    await startRace();
    await page.changeSettings({ system: 'pendulum' });
    await settle();
    expect([phase(), trainers(), page.getState().ghosts]).toEqual(['Ready', [], []]);
  });

  test('that is refused keeps the work, and its outcome carries the error', async () => {
    await startRace();
    const before = page.getState();
    const tooLarge = { ...before.experiment, width: 100_000 };
    expect(await page.switchExperiment(tooLarge)).toMatchObject({
      status: 'refused',
      error: { name: 'InputError' },
    });
    expect(page.getState()).toEqual(before);
    expect([waiting(), texts()]).toEqual([['advance', 'advance'], []]);
  });

  test('that is invalid is named in a notice, with nothing to try again', async () => {
    expect(await page.changeSettings({ steps: 'many' })).toBe(false);
    expect(page.notices()).toEqual([{ text: expect.stringContaining('"many"') }]);
  });

  test('that fails can be tried again', async () => {
    vi.spyOn(page.dataApi, 'checkMemory').mockRejectedValueOnce(new Error('out of luck'));
    expect(await page.changeSettings({ seed: 2 })).toBe(false);
    expect(texts()).toEqual(['The experiment could not be set up: out of luck.']);
    await page.notices()[0].action.run();
    expect(page.getState().experiment.seed).toBe(2);
  });

  test('that is answered late gives way to the one made after it', async () => {
    let answer;
    vi.spyOn(page.dataApi, 'checkMemory').mockReturnValueOnce(
      new Promise((resolve) => (answer = resolve)),
    );
    const slow = page.switchSettings({ seed: 2 });
    await settle();
    expect(await page.switchSettings({ seed: 3 })).toEqual({ status: 'switched' });
    answer();
    expect(await slow).toEqual({ status: 'cancelled' });
    expect(page.getState()).toMatchObject({ experiment: { seed: 3 }, pending: undefined });
  });

  test('with a start that cannot be read goes ahead from the usual one', async () => {
    expect(await page.changeSettings({ seed: 2 }, { page: { start: '1,2,3' } })).toBe(true);
    expect([page.getState().page.start, texts().length]).toEqual([undefined, 1]);
  });
});

describe('finished runs', () => {
  const ticked = () => page.getState().experiment.loss;

  function resultOf(loss) {
    const model = {
      ...fakeModel(),
      loss,
      experiment: { ...page.getState().experiment, loss: [loss] },
    };
    return {
      model,
      steps: 100,
      seconds: 1,
      history: [],
      status: 'done',
      figures: { meanError: 0.5 },
    };
  }

  test.each([{ horizon: 200 }, { testRuns: 3 }, { partitions: 5 }])(
    'are scored again for %o, and not trained',
    async (change) => {
      const results = ticked().map(resultOf);
      await page.openResults(results);
      await page.changeSettings(change);
      await settle();
      await answerAll('glance', { meanError: 0.3 });
      expect([phase(), waiting()]).toEqual(['Done', ['rescore', 'rescore']]);
      expect(runs().map((run) => page.snapshotAt(run).growth.meanError)).toEqual([0.3, 0.3]);
      const [ended, , onProgress] = trainers()[0].calls[0].args;
      onProgress(0.5);
      expect(runs().map(({ scored }) => scored)).toContain(0.5);
      expect(ended.model.experiment).toMatchObject(change);
      expect(results.map(({ model }) => model.stages)).toContain(ended.model.stages);
      await answerAll('rescore', { ...ended, figures: { meanError: 0.25 } });
      expect(runs().map(({ result }) => result.figures.meanError)).toEqual([0.25, 0.25]);
    },
  );

  test('that were pretrained race on when λ changes', async () => {
    await page.openResults(ticked().map(resultOf), 'pretrained');
    await page.changeSettings({ lambda: 3 });
    await settle();
    expect([phase(), starts()]).toEqual(['Training', [{ engine: 'wasm', loss: 'gdsg' }]]);
  });

  test.each([() => page.reset(), () => page.changeSettings({ seed: 2 })])(
    'of one loss, once opened, give back the losses that were ticked, and no other',
    async (moveOn) => {
      await page.openResults([resultOf('gdsg')]);
      expect(ticked()).toEqual(['gdsg']);
      await moveOn();
      expect(ticked()).toEqual(['baseline', 'gdsg']);
    },
  );
});

test('typed equations survive a visit to another system', async () => {
  await page.changeSettings({ equations: "x' = -3*x", bursts: 7 });
  await page.changeSettings({ system: 'pendulum' });
  await page.changeSettings({ system: 'equations' });
  expect(page.getState().experiment).toMatchObject({ equations: "x' = -3*x", bursts: 7 });
});

test('a theme that is chosen while a link is opening stays', async () => {
  const opening = page.showExperiment(experimentOfLink('#system=pendulum'), {
    page: { view: 'time' },
  });
  page.setPage({ theme: 'dark', present: '1' });
  await opening;
  expect(page.getState().page).toEqual({ view: 'time', theme: 'dark', present: '1' });
});

test('Train says so when there are no measurements', async () => {
  await page.changeSettings({ system: 'data' });
  await press(page.train);
  expect([phase(), texts()]).toEqual(['Ready', [expect.stringContaining('no measurements')]]);
});

describe('the engine', () => {
  beforeEach(() => page.changeSettings({ engine: 'auto' }));

  async function startOnGpu() {
    await press(page.train);
    expect(waiting()).toEqual(['chooseEngine']);
    await answerAll('chooseEngine', { engine: 'webgpu' });
    expect(starts().map(({ engine }) => engine)).toEqual(['webgpu', 'webgpu']);
    return getUnderWay();
  }

  test('that an idle page has timed is taken without another trial', async () => {
    await vi.advanceTimersByTimeAsync(1000);
    await answerAll('estimate', { engine: 'webgpu', seconds: 3 });
    await press(page.train);
    expect(starts().map(({ engine }) => engine)).toEqual(['webgpu', 'webgpu']);
  });

  test('is chosen once for a race, and named in its link until Reset', async () => {
    await startOnGpu();
    expect(page.linkOf(page.getState())).toContain('engine=webgpu');
    await press(page.reset);
    expect(page.linkOf(page.getState())).toContain('engine=auto');
  });

  test('that a link names runs, and a far faster one is offered once', async () => {
    const advice = { engine: 'wasm', reason: 'It is faster.' };
    await page.changeSettings({ engine: 'webgpu' });
    await press(page.train);
    await answerAll('chooseEngine', { engine: 'webgpu' });
    await answerAll('adviseEngine', advice);
    expect(starts().map(({ engine }) => engine)).toEqual(['webgpu', 'webgpu']);
    expect(page.getState().advice).toBe(advice);

    await press(page.reset);
    await press(page.train);
    await answerAll('chooseEngine', { engine: 'webgpu' });
    expect([waiting(), page.getState().advice]).toEqual([['start', 'start'], undefined]);
  });

  test('becomes the CPU for every run, from its checkpoint, when the GPU is lost', async () => {
    const [baseline] = await startOnGpu();
    await baseline.fail(
      'advance',
      Object.assign(new Error('The GPU was lost (too hot)'), { name: 'DeviceLostError' }),
    );
    expect(starts()).toEqual([
      { engine: 'wasm', loss: 'baseline', checkpoint: 'at 10' },
      { engine: 'wasm', loss: 'gdsg', checkpoint: 'at 10' },
    ]);
    expect([phase(), trainers().length]).toEqual(['Training', 2]);
    expect(texts()).toEqual([expect.stringContaining('The GPU was lost (too hot), so')]);
  });

  test('becomes the CPU after any other failure on the GPU, and a second one is reported', async () => {
    const [baseline] = await startOnGpu();
    await baseline.answer('advance', progress(20, { checkpoint: { seconds: 2 } }));
    await baseline.crash('no memory');
    expect(starts().map(({ engine }) => engine)).toEqual(['wasm', 'wasm']);
    expect(texts()).toEqual([expect.stringMatching(/^The GPU failed .+ replay to other digits/)]);
    await trainers()[0].crash('no memory');
    expect(texts()[1]).toBe('Training stopped: a background worker crashed (no memory).');
  });

  test('stays the GPU when the input is at fault', async () => {
    const [baseline] = await startOnGpu();
    await baseline.fail('advance', Object.assign(new Error('Too large.'), { name: 'InputError' }));
    expect([page.getState().engine, texts()]).toEqual(['webgpu', ['Too large.']]);
  });

  test('is the CPU if trying the GPU crashes the worker', async () => {
    await page.changeSettings({ engine: 'webgpu' });
    await press(page.train);
    await trainers()[0].crash('driver');
    expect(starts().map(({ engine }) => engine)).toEqual(['wasm', 'wasm']);
    expect(texts()).toEqual([expect.stringMatching(/^The GPU could not be used .+ on the CPU/)]);
  });
});

test('a crashed worker pauses the race, and Try again goes on from its checkpoint', async () => {
  const [baseline, gdsg] = await startRace();
  await baseline.crash('out of memory');
  await gdsg.answer('advance', progress(20));
  await gdsg.answer('checkpoint', 'at 20');
  expect([phase(), steps()]).toEqual(['Paused', [10, 20]]);
  expect(texts()).toEqual(['Training stopped: a background worker crashed (out of memory).']);
  await press(page.notices()[0].action.run);
  expect(starts()).toEqual([{ engine: 'wasm', loss: 'baseline', checkpoint: 'at 10' }]);
  expect(gdsg.waiting).toEqual(['advance']);
});
