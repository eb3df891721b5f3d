import { expect, test } from '@playwright/test';
import { serveHarness } from './harness/serve.ts';

let harness, page;
const complaints = [];

test.beforeAll(async ({ browser }) => {
  harness = await serveHarness();
  page = await browser.newPage();
  page.on('console', (message) => complaints.push(message.text()));
  await page.goto(harness.url);
});
test.afterEach(() => expect(complaints.splice(0)).toEqual([]));
test.afterAll(async () => {
  await page.close();
  await harness.close();
});

/** Runs one of harness/checks.ts in its worker. */
function check(name, ...args) {
  return page.evaluate(([name, args]) => window.checks[name](...args), [name, args]);
}

test('every reference loss and gradient is met to float32 accuracy', async () => {
  const gaps = await check('references');
  expect(gaps.length).toBeGreaterThan(8);
  for (const { value, gradient } of gaps) {
    expect(value).toBeLessThan(2e-6);
    expect(gradient).toBeLessThan(1e-5);
  }
});

test("every backbone has the CPU engine's gradient, parameter by parameter", async () => {
  const gaps = Object.entries(await check('backbones'));
  expect(gaps.length).toBeGreaterThan(4);
  for (const [name, { value, gradient }] of gaps) {
    expect(value, name).toBeLessThan(2e-6);
    expect(gradient, name).toBeLessThan(1e-4);
  }
});

for (const optimiser of ['adam', 'soap']) {
  test(`${optimiser} moves the weights as on the CPU`, async () => {
    const { value, change } = await check('optimiser', optimiser);
    expect(value).toBeLessThan(1e-4);
    expect(change).toBeLessThan(optimiser === 'adam' ? 1e-4 : 2e-3);
  });
}

test(
  "the paper's FNO takes the CPU's step within the default limits",
  { tag: '@tour' },
  async () => {
    // A batch of 4 is already more than a buffer holds. The paper's 20 take minutes in software.
    const batch = Number(process.env.FNO_BATCH ?? 4);
    test.setTimeout(batch * 60_000);
    const { value, gradient, change, gain, binding } = await check('paperFno', batch);
    expect(binding).toBe(2 ** 27);
    expect(value).toBeLessThan(1e-5);
    expect(gradient).toBeLessThan(1e-4);
    expect(change).toBeLessThan(1e-2);
    expect(gain).toBeLessThan(1e-5);
  },
);

test("a batch that is taken in slices has the CPU engine's step and predictions", async () => {
  const { largest, ...gaps } = await check('slices');
  expect(largest).toBeLessThanOrEqual(2 ** 19);
  for (const [name, gap] of Object.entries(gaps)) expect(gap, name).toBeLessThan(1e-4);
});

test('a rollout has the gradient that finite differences find, and is clipped as on the CPU', async () => {
  const { differences, change } = await check('rollouts');
  expect(differences).toBeLessThan(2e-3);
  expect(change).toBeLessThan(1e-2);
});

test('a launch may need more workgroups than one dimension holds', async () => {
  expect(await check('longDispatch')).toBe(0);
});

test('a run goes on from a checkpoint to the same digits', async () => {
  const [original, restored] = await check('checkpoint');
  expect(restored).toEqual(original);
  expect(original.history.at(-1).fit).toBeLessThan(original.history[0].fit);
});

test('a step is submitted once, and binds nothing anew', async () => {
  const costs = await check('costs', 'linear', 'paper', { optimiser: 'soap' }, 1);
  expect(costs).toMatchObject({ submits: 1, bindGroups: 0 });
  // Chromium remarks on the launches of no workgroups, by which the costs are taken.
  complaints.splice(
    0,
    Infinity,
    ...complaints.filter((text) => !/count of 0|too many warnings/.test(text)),
  );
});

test('a point of the history takes one read', async () => {
  expect(await check('readsForPoint')).toEqual({ points: 1, reads: 1 });
});

test('tensors and buffers stay level, and steps read nothing back', async () => {
  const { training, disposed, reads } = await check('growth');
  for (let i = 0; i < training.length; i += 2) expect(training[i + 1]).toEqual(training[i]);
  expect(disposed).toEqual(disposed.map(() => ({ ...disposed[0], tensors: 0 })));
  expect(training[0].buffers).toBeGreaterThan(disposed[0].buffers);
  // One read ends each round of steps.
  expect(reads).toBe(training.length);
});

test('a sound GPU passes the test step with tenfold room', async () => {
  for (const problem of [['system=pendulum&width=8&loss=gdsg'], ['width=8&loss=gdsg', 'driven']]) {
    const { loss, gradient, update } = await check('firstStep', ...problem);
    expect(Math.max(loss, gradient)).toBeLessThan(1e-4);
    expect(update).toBeLessThan(1e-3);
  }
});

test('a software adapter is taken only when it is asked for', async () => {
  expect(await check('choices')).toEqual({ auto: 'wasm', webgpu: 'webgpu' });
});

test('a lost device is reported, and the next run finds a way on', async () => {
  expect(await check('lostDevice')).toEqual({
    error: 'DeviceLostError',
    fallback: 'wasm',
    obstacle: 'The GPU could not be used (No device)',
    again: 'webgpu',
  });
});

test('the benchmark times both engines and plain TF.js', async () => {
  const { gpu, adapter, rows } = await check('benchmark');
  expect([gpu, adapter]).toEqual(['software', expect.stringContaining('swiftshader')]);
  for (const column of ['wasm', 'plainWasm', 'webgpu', 'plainWebgpu']) {
    expect(rows[0][column], column).toBeGreaterThan(0);
  }
});
