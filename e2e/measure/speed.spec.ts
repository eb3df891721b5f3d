import { gzipSync } from 'node:zlib';
import type { Locator, Page } from '@playwright/test';
import { toLink } from '../../src/experiment/links/link';
import { OPENING } from '../../src/page/state/opening';
import { box, button, drawn, SMALL, status, type } from '../support/playground';
import { builtSite, host } from '../support/site';
import { expect, test } from '../support/test';
import { percentile, print, reaches, secondsOf } from './figures';

const INPUTS = 80;
/** Event Timing reports nothing quicker than this many milliseconds. */
const QUICKEST = 16;

// The budgets themselves are held by hall-offline.spec.ts, on every run of the tests.
test('bytes before the controls work, and for a first run', async ({ page }) => {
  const site = await host(builtSite());
  // Holding requests back turns off the browser’s cache, which would fetch each file once.
  const sent = () =>
    [...new Set(site.sent)].reduce(
      (total, path) => total + gzipSync(site.files.get(path)).length / 1000,
      0,
    );
  let release: () => void;
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route(/plotly|katex|trainer|analysis/i, (route) => held.then(() => route.continue()));
  await page.goto(`${site.address}#${SMALL}`, { waitUntil: 'commit' });
  await type(page, 'Seed', '2');
  await expect(page).toHaveURL(/seed=2/);
  const beforeControls = sent();
  release();
  await button(page, 'Train').click();
  await reaches(page, 'Done');
  await drawn(page, 'phase', 'GDSG');
  print('KB, gzipped', { 'before the controls work': beforeControls, 'first run': sent() });
  site.close();
  expect(site.sent.filter((path) => path.includes('tfjs'))).toEqual([]);
});

test('time from Train to the first moved curve, and to the opening race’s end', async ({
  page,
}) => {
  await page.goto('');
  await expect(page.getByText('on this device')).toBeVisible();
  const firstCurve = await secondsOf(async () => {
    await button(page, 'Train').click();
    await page.waitForFunction(() =>
      document
        .querySelector('[data-plot="loss"] .plot-canvas')
        ?.data?.some(({ x }) => x.length > 1),
    );
  });
  const rest = await secondsOf(() => reaches(page, 'Done'));
  print('Seconds from Train', { 'first moved curve': firstCurve, 'race done': firstCurve + rest });
});

test('frames a second in the overview, during a three-way race', async ({ page }) => {
  await page.goto(
    toLink(
      { ...OPENING, optimiser: 'soap', steps: 10_000_000, rate: 0.003 },
      { view: 'overview', run: '1' },
    ),
  );
  await drawn(page, 'error', 'GDSG');
  const gaps = await page.evaluate(async () => {
    const times = [];
    while (times.length < 600) times.push(await new Promise(requestAnimationFrame));
    return times.slice(1).map((time, i) => time - times[i]);
  });
  await expect(status(page)).toContainText('Training');
  const rate = (1000 * gaps.length) / gaps.reduce((total, gap) => total + gap);
  print('Frames', { 'a second': rate, 'milliseconds apart, 95%': percentile(gaps, 95) });
});

/** Clicks by position, since a locator's click would wait for a quiet moment. */
async function clicker(page: Page, control: Locator) {
  const { x, y, width, height } = await control.boundingBox();
  return () => page.mouse.click(x + width / 2, y + height / 2);
}

test('latency of inputs during a three-way race', async ({ page }) => {
  await page.goto('#steps=10000000&run=1');
  for (const loss of ['Baseline', 'LISG', 'GDSG']) await drawn(page, 'phase', loss);
  const tab = (name: string) => clicker(page, page.getByRole('tab', { name }));
  const inputs = [
    await tab('Time series'),
    await clicker(page, box(page, 'Semigroup weight λ')),
    () => page.keyboard.press('7'),
    () => page.keyboard.press('Escape'),
    await tab('Partitions'),
    await clicker(page, page.getByRole('button', { name: /Use the \w+ theme/ })),
    await tab('Residual map'),
    await tab('Phase portrait'),
  ];
  await page.evaluate((durationThreshold) => {
    const slowest = (window.slowest = new Map());
    new PerformanceObserver((list) => {
      for (const { interactionId: id, duration } of list.getEntries())
        if (id) slowest.set(id, Math.max(duration, slowest.get(id) ?? 0));
    }).observe({ type: 'event', durationThreshold });
  }, QUICKEST);
  for (let i = 0; i < INPUTS; i++) {
    await inputs[i % inputs.length]();
    await page.waitForTimeout(250);
  }
  await expect(status(page)).toContainText('Training');
  const reported = await page.evaluate(() => [...window.slowest.values()]);
  expect(reported.length).toBeGreaterThan(0);
  const latencies = Array.from({ length: INPUTS }, (_, i) => reported[i] ?? QUICKEST);
  const [median, high, worst] = [50, 95, 100].map((percent) => percentile(latencies, percent));
  print(`Milliseconds from input to paint, of ${INPUTS}`, { median, '95%': high, worst });
  expect(high).toBeLessThanOrEqual(100);
});
