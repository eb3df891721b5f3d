import {
  beforeWorkers,
  button,
  command,
  figures,
  race,
  status,
  traces,
} from './support/playground';
import { expect, test } from './support/test';

const TINY =
  'system=linear&loss=baseline&width=4&depth=1&optimiser=adam&rate=0.03&horizon=3&test-runs=1&partitions=2';
const NO_INFO = 'delete GPUAdapter.prototype.info';

const trainer = (page) => page.workers().findLast((worker) => worker.url().includes('trainer'));
const onCpu = (settings) => command('train', `#${settings}&engine=wasm`)[0];

async function expectDigitsOfCpu(page, settings) {
  await expect(status(page)).toHaveText('Done · CPU (SIMD)');
  const { meanError, sigma } = onCpu(settings);
  expect((await figures(page, 'Baseline')).slice(0, 2)).toEqual(
    [meanError, sigma].map((figure) => figure.toExponential(3)),
  );
}

for (const [fault, prelude, said] of [
  [
    'gives wrong numbers',
    // Only GELU's slope is wrong, so every prediction is right.
    `const create = GPUDevice.prototype.createShaderModule;
     GPUDevice.prototype.createShaderModule = function ({ code }) { return create.call(this, { code: code.replace('0.3989422804', '0.0') }); }`,
    /The GPU gave wrong numbers in a test step \(its gradient is .+ off the CPU’s\), so training runs on the CPU/,
  ],
  [
    'refuses a shader',
    `const create = GPUDevice.prototype.createShaderModule;
     GPUDevice.prototype.createShaderModule = function () { return create.call(this, { code: 'nonsense' }); }`,
    /The GPU .+, so training runs on the CPU/,
  ],
  ['is missing', 'delete WorkerNavigator.prototype.gpu', /WebGPU is not available/],
]) {
  test(`where the GPU ${fault}, the page says so and gives the CPU's digits`, async ({ page }) => {
    await beforeWorkers(page, 'trainer', prelude);
    await race(page, `${TINY}&steps=20&engine=webgpu`);
    await expect(page.getByRole('alert')).toContainText(said);
    await expectDigitsOfCpu(page, `${TINY}&steps=20`);
  });
}

test('an adapter with no info stops neither engine @tour', async ({ page }) => {
  await page.addInitScript(`self.GPUAdapter && (${NO_INFO})`);
  await beforeWorkers(page, 'trainer', NO_INFO);
  await race(page, `${TINY}&steps=20&engine=wasm`);
  await expectDigitsOfCpu(page, `${TINY}&steps=20`);
  await page.goto('about:blank');
  await race(page, `${TINY}&steps=21&engine=webgpu`);
  await expect(status(page)).toHaveText('Done · GPU (WebGPU)');
  await expect(page.getByRole('alert')).toBeHidden();
});

for (const [fault, cause, said] of [
  ['is lost', () => self.testDevice.destroy(), /The GPU was lost \(.+\), so training/],
  [
    'throws',
    () => {
      self.testDevice.queue.submit = () => {
        throw new Error('on purpose');
      };
    },
    /The GPU was lost \(on purpose\), so training/,
  ],
]) {
  test(`the CPU takes over from a GPU that ${fault} in mid-run @tour`, async ({ page }) => {
    await beforeWorkers(
      page,
      'trainer',
      `const ask = GPUAdapter.prototype.requestDevice;
       GPUAdapter.prototype.requestDevice = async function (...wishes) { return (self.testDevice = await ask.apply(this, wishes)); }`,
    );
    const settings = `${TINY}&steps=2000`;
    await page.goto(`#${settings}&engine=webgpu&run=1`);
    const fall = async () => {
      const fit = (await traces(page, 'loss', 'Baseline'))[0]?.y ?? [1];
      return fit.at(-1) / fit[0];
    };
    await expect.poll(fall, { timeout: 90_000, intervals: [100] }).toBeLessThan(0.7);
    await expect(status(page)).toHaveText('Training · GPU (WebGPU)');
    await expect(button(page, 'Use the CPU (SIMD)')).toBeVisible();

    await trainer(page).evaluate(cause);
    await expect(button(page, 'Use the CPU (SIMD)')).toBeHidden();
    await expect(page.getByRole('alert')).toContainText(said);
    await expect(status(page)).toHaveText('Done · CPU (SIMD)');
    // The optimiser's moments start afresh at the checkpoint, so the digits differ.
    const [meanError] = await figures(page, 'Baseline');
    expect(Number(meanError)).toBeLessThan(1.5 * onCpu(settings).meanError);
  });
}

test('a link that names a far slower engine offers the other', async ({ page }) => {
  await page.goto(`#${TINY}&steps=20000&engine=webgpu&run=1`);
  await button(page, 'Use the CPU (SIMD)').click();
  await expect(status(page)).toHaveText('Done · CPU (SIMD)');
  await expect(page.getByRole('alert')).toBeHidden();
});
