import type { Page } from '@playwright/test';
import { button, drawn } from '../support/playground';
import { expect, test } from '../support/test';
import { percentile, print, reaches, secondsOf } from './figures';
import { megabytesHeld, workersOf } from './memory';

const BASE = 'system=pendulum&loss=gdsg&width=20&steps=500&test-runs=10&partitions=10&engine=wasm';
const SIZES = { bursts: 2000, steps: 2000, horizon: 2000 };

async function megabytes(page: Page, workers: string[]) {
  await expect.poll(() => workersOf(page)).toEqual(workers);
  const held = await megabytesHeld(page);
  // This also shows that WebAssembly memory is seen where there is some.
  if (workers.includes('trainer')) expect(held.wasm).toBeGreaterThan(0);
  return held.page + held.workers + held.wasm;
}

/** A change of theme draws every plot again. The median of several, in milliseconds. */
async function redrawing(page: Page) {
  const times = [];
  for (let i = 0; i < 7; i++)
    times.push(
      await page.getByRole('button', { name: /Use the \w+ theme/ }).evaluate(async (toggle) => {
        const drawings = [...document.querySelectorAll('.plot-canvas')].map(
          (plot) => new Promise((resolve) => plot.once('plotly_react', resolve)),
        );
        const started = performance.now();
        toggle.click();
        await Promise.all(drawings);
        await new Promise(requestAnimationFrame);
        return performance.now() - started;
      }),
    );
  return percentile(times, 50);
}

/** Time covers data, training and scoring. Memory is the more of that in training and at the end. */
async function costsOf(page: Page, setting: string) {
  const starting = await secondsOf(async () => {
    await page.goto(`#${BASE}&${setting}`);
    await page.waitForFunction(() => location.hash.startsWith('#v='));
    await button(page, 'Step').click();
    await reaches(page, 'Paused');
  });
  await drawn(page, 'phase', 'GDSG');
  const inTraining = await megabytes(page, ['analysis', 'data', 'trainer']);
  const training = await secondsOf(async () => {
    await button(page, 'Train').click();
    await reaches(page, 'Done');
  });
  const redraw = await redrawing(page);
  const atEnd = await megabytes(page, ['analysis', 'data']);
  const costs = { seconds: starting + training, MB: Math.max(inTraining, atEnd), redraw };
  print(`${setting} (redraw in ms)`, costs);
  return costs;
}

for (const [name, size] of Object.entries(SIZES))
  test(`growth at ten times the ${name}`, async ({ page }) => {
    // Loading the page is no part of either cost.
    await page.goto('#system=linear');
    await drawn(page, 'phase', 'Truth');
    const small = await costsOf(page, `${name}=${size}`);
    await button(page, 'Reset').click();
    const large = await costsOf(page, `${name}=${10 * size}`);
    expect(large.seconds).toBeLessThan(10 * small.seconds);
    expect(large.MB).toBeLessThan(10 * small.MB);
    expect(large.redraw).toBeLessThan(1.5 * small.redraw);
  });
