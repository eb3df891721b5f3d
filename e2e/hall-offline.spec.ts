import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { drop } from './support/files';
import { button, drawn, row, SMALL, status } from './support/playground';
import { builtSite, host, rebuilt } from './support/site';
import { test as base, expect } from './support/test';

const test = base.extend<{ site: Awaited<ReturnType<typeof host>> }>({
  site: async ({ context }, use) => {
    const site = await host(builtSite());
    await use(site);
    await context.setOffline(false);
    site.close();
  },
});
test.use({ serviceWorkers: 'allow' });

const LINK = `#${SMALL}&loss=gdsg`;

async function train(page: Page) {
  await button(page, 'Train').click();
  await expect(status(page)).toContainText('Done');
  await drawn(page, 'phase', 'GDSG');
}

async function storeGallery(page: Page) {
  await button(page, 'Use offline').click();
  await expect(page.getByText('The page is stored in this browser')).toBeVisible();
  await button(page, 'Store the gallery').click();
  await expect(page.getByText(/All \d+ pretrained models are stored/)).toBeVisible();
  await page.keyboard.press('Escape');
}

const entryScript = (page: Page) => page.locator('script[src]').getAttribute('src');
const cacheNames = (page: Page) => page.evaluate(() => caches.keys());

test('one visit keeps to the budgets, and then trains and opens the gallery offline', async ({
  page,
  context,
  site,
  expectedFaults,
}) => {
  const kilobytes = (paths: string[]) =>
    paths.reduce((total, path) => total + gzipSync(site.files.get(path)).length / 1000, 0);
  await page.goto(site.address + LINK);
  // The controls wait for what the page itself names, and for the worker that checks a setting.
  const paths = [...site.files.keys()];
  const needed = new Set(
    paths.filter(
      (path) =>
        site.files.get('index.html').includes(path) || /index\.html|\/data\.worker/.test(path),
    ),
  );
  for (const path of needed)
    for (const [, name] of String(site.files.get(path)).matchAll(/(?:from|import) ?"\.\/([^"]+)"/g))
      needed.add(`assets/${name}`);
  const beforeControls = kilobytes([...needed]);
  await train(page);
  const forFirstRun = [...site.sent];
  const firstRun = kilobytes(forFirstRun);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const figures = { beforeControls, firstRun, stored: kilobytes(site.sent) };
  console.log('KB, gzipped:', figures);
  expect(beforeControls).toBeLessThan(200);
  expect(firstRun).toBeLessThan(800);
  const holdsParser = (path: string) => site.files.get(path).includes('Berkeley Madonna');
  expect([...site.files.keys()].some(holdsParser)).toBe(true);
  expect(forFirstRun.filter(holdsParser)).toEqual([]);
  const holdsTfjs = (path: string) => site.files.get(path).includes('WEBGPU_CPU_FORWARD');
  expect([...site.files.keys()].some(holdsTfjs)).toBe(true);
  expect(
    site.sent.filter((path) => holdsTfjs(path) || /gallery|hdf5|\.(ttf|woff)$/.test(path)),
  ).toEqual([]);

  await storeGallery(page);
  expectedFaults.push(/Failed to load resource/);
  site.close();
  await context.setOffline(true);
  await page.reload();
  await train(page);
  await expect(page.locator('.katex').first()).toBeVisible();
  await page.getByRole('link', { name: 'Show trained' }).click();
  await expect(row(page, 'GDSG')).toContainText('pretrained');
  await button(page, 'Share').click();
  await expect(page.getByRole('img', { name: 'QR code' })).toBeVisible();
});

test('Use offline asks for lasting storage and stores the HDF5 reader, but not the gallery', async ({
  page,
  context,
  site,
  expectedFaults,
}) => {
  await page.addInitScript(() => (navigator.storage.persist = async () => true));
  await page.goto(site.address + LINK);
  await button(page, 'Use offline').click();
  await expect(page.getByText('The page is stored in this browser')).toBeVisible();
  await expect(page.getByText('has agreed to keep')).toBeVisible();

  expectedFaults.push(/Failed to load resource/);
  site.close();
  await context.setOffline(true);
  await page.reload();
  await page.getByRole('link', { name: 'Show trained' }).click();
  await expect(page.getByRole('alert')).toContainText('this browser has not stored them');
  await train(page);
  await drop(page, { 'h5py.h5': [...readFileSync('src/readers/fixtures/written/h5py.h5')] });
  await expect(page.getByRole('dialog')).toContainText('11 rows in 2 trajectories');
});

test(
  'a new deployment leaves an open tab working, and renews the stored gallery',
  { tag: '@tour' },
  async ({ page: old, context, site, expectedFaults }) => {
    await old.goto(site.address + LINK);
    await storeGallery(old);
    const [oldCache] = await cacheNames(old);

    const model = 'gallery/linear-gdsg.json';
    const renewed = `${site.files.get(model)}\n\n`;
    site.files = rebuilt(site.files).set(model, Buffer.from(renewed));
    expect(await old.evaluate(async () => (await fetch('./')).text())).toContain('redeploy');
    // Chromium retires a service worker only when it is idle, which under a debugger must be at once.
    await drawn(old, 'phase', 'Truth');
    await old.waitForLoadState('networkidle');
    await old.evaluate(async () => {
      const tookOver = new Promise(
        (resolve) => (navigator.serviceWorker.oncontrollerchange = resolve),
      );
      await (await navigator.serviceWorker.ready).update();
      await tookOver;
    });
    const fresh = await context.newPage();
    await fresh.goto(site.address + LINK);
    expect(await entryScript(fresh)).toContain('redeploy');

    // The host has none of the old tab's files any more, neither its workers nor its lazy parts.
    await old.bringToFront();
    expect(await entryScript(old)).not.toContain('redeploy');
    await train(old);
    await button(old, 'Share').click();
    await expect(old.getByRole('img', { name: 'QR code' })).toBeVisible();
    await expect(old.getByRole('alert')).toHaveCount(0);

    await Promise.all([old.close(), fresh.close()]);
    expectedFaults.push(/Failed to load resource/);
    site.close();
    const later = await context.newPage();
    await later.goto(site.address + LINK);
    expect(await entryScript(later)).toContain('redeploy');
    expect(await later.evaluate(async (path) => (await fetch(path)).text(), model)).toBe(renewed);
    await expect.poll(() => cacheNames(later)).not.toContain(oldCache);
    const reader = [...site.files.keys()].find((path) => path.includes('hdf5'));
    expect(await later.evaluate(async (path) => (await fetch(path)).ok, reader)).toBe(true);
  },
);

test.describe('with no service worker', () => {
  test.use({ serviceWorkers: 'block' });

  test('a part that a deployment has withdrawn offers a reload', async ({
    page,
    site,
    expectedFaults,
  }) => {
    await page.goto(site.address + LINK);
    await drawn(page, 'phase', 'Truth');
    expectedFaults.push(/Failed to load resource/, /a background worker/);
    site.files = rebuilt(site.files);
    await button(page, 'Share').click();
    await button(page, 'Reload').click();
    await expect(page.locator('script[src*=redeploy]')).toBeAttached();
    await expect(page).toHaveURL(/steps=200/);
  });
});
