import puppeteer from 'puppeteer-core';
import { encode } from 'uqr';
import { findFirefox } from '../scripts/browsers.js';
import { expandLink } from '../src/experiment/links/short-link';
import { Random } from '../src/numerics/random';
import { command, box, button, race, row, SMALL, status } from './support/playground';
import { host } from './support/site';
import { expect, test } from './support/test';

test('the QR code holds the link, and an embed trains in a page of another origin', async ({
  page,
}) => {
  await page.goto(`#${SMALL}&loss=gdsg&present=1`);
  await expect(page).toHaveURL(/v=1/);
  await button(page, 'Share').click();
  const link = await box(page, 'Link').inputValue();
  expect(link).toBe(page.url().replace('&present=1', ''));
  const short = await box(page, 'Short link').inputValue();
  expect(expandLink(short)).toBe(link);
  const { data } = encode(short, { border: 4 });
  const modules = await page
    .locator('.qr path')
    .evaluate(
      (path, size) =>
        Array.from({ length: size }, (_, y) =>
          Array.from({ length: size }, (_, x) =>
            path.isPointInFill(new DOMPoint(x + 0.5, y + 0.5)),
          ),
        ),
      data.length,
    );
  expect(modules).toEqual(data);

  await page.getByText('Embed in a page').click();
  const tick = (name: string) => page.locator('#share').getByRole('checkbox', { name });
  await tick('Results table').check();
  await tick('Semigroup weight').check();
  await tick('Pause').uncheck();
  await tick('Error growth').check();
  await page.keyboard.press('Escape');
  await button(page, 'Share').click();
  await page.getByText('Embed in a page').click();
  const snippet = await box(page, 'HTML snippet').inputValue();
  const course = await host(
    new Map([
      [
        'index.html',
        Buffer.from(`<link rel="icon" href="data:,"><meta charset="utf-8">${snippet}`),
      ],
    ]),
  );
  try {
    await page.goto(course.address.replace('127.0.0.1', 'localhost'));
    const frame = page.frameLocator('iframe');
    await expect(frame.locator('.plot').first()).toHaveAttribute('data-plot', 'phase');
    await expect(frame.getByRole('button')).toHaveText([/Train/, /Reset/]);
    await expect(frame.getByRole('textbox')).toHaveAccessibleName('Semigroup weight λ');
    await button(frame, 'Train').click();
    await expect(status(frame)).toContainText('Done');
    await expect(row(frame, 'GDSG')).toContainText(/\d\.\d{3}e-\d/);
    await expect(frame.getByRole('link', { name: 'Open in' })).not.toHaveAttribute('href', /embed/);
    await page.setViewportSize({ width: 360, height: 740 });
    await expect(frame.locator('.plot')).toHaveCount(2);
    const overflow = (html) => html.scrollHeight - html.clientHeight;
    await expect.poll(() => frame.locator('html').evaluate(overflow)).toBe(0);
  } finally {
    course.close();
  }
});

test('an embed names what it does not know, and shows the rest', async ({ page }) => {
  await page.goto(`#${SMALL}&embed=1&controls=train,__proto__&plots=loss,wave`);
  await expect(page.getByRole('alert')).toHaveText([/no control .__proto__./, /no plot .wave./]);
  await expect(page.locator('[data-plot=loss]')).toBeVisible();
  await expect(button(page, 'Train')).toBeVisible();
});

test('Share says when a link is too long for a QR code, or lacks its data', async ({ page }) => {
  // Only what is random stays long in a short link.
  const random = new Random(1, 'comment');
  const comment = Array.from({ length: 600 }, () => random.next().toString(36).slice(2)).join(' ');
  const equations = `# ${comment}\nx' = -x\nx in [0, 1]`;
  await page.goto(`#equations=${encodeURIComponent(equations)}`);
  await expect(page).toHaveURL(/v=1/);
  await button(page, 'Share').click();
  await expect(page.getByText('too long for a QR code')).toBeVisible();
  await page.goto(`#system=data&data=sha256.${'ab'.repeat(32)}`);
  await expect(page.locator('#share')).toContainText('holds only its fingerprint');
});

test('Firefox, Chromium and the command train links to the same digits @tour', async ({ page }) => {
  test.skip(!findFirefox() && !process.env.CI, 'Firefox is not installed.');
  expect(findFirefox(), 'In CI, Firefox must be installed.').toBeDefined();
  // The table rounds, and History keeps every digit.
  const stored = () =>
    new Promise((resolve) => {
      indexedDB.open('osg-playground').onsuccess = ({ target: { result: database } }) => {
        const runs = database.transaction('runs').objectStore('runs').getAll();
        runs.onsuccess = () =>
          resolve(runs.result.map(({ value: { summary } }) => [summary.meanError, summary.sigma]));
      };
    });
  const digits = () =>
    [...document.querySelectorAll('.results tbody tr')].map((row) =>
      [...row.children].slice(1, 3).map((cell) => cell.textContent.trim()),
    );
  const firefox = await puppeteer.launch({ browser: 'firefox', executablePath: findFirefox() });
  try {
    // The pendulum's sine and the noise are where browsers' own functions would differ. Least squares
    // magnifies a last digit until it shows.
    for (const more of ['noise=0.01&bursts=40', 'recipe=precise&bursts=12&steps=120']) {
      await race(page, `${SMALL}&system=pendulum&${more}`);
      const exact = command('train', page.url()).map(({ meanError, sigma }) => [meanError, sigma]);
      const expected = exact.map((figures) => figures.map((figure) => figure.toExponential(3)));
      expect(await page.evaluate(digits)).toEqual(expected);

      const tab = await firefox.newPage();
      const errors = [];
      tab.on('pageerror', (error) => errors.push(error));
      await tab.goto(`${page.url().replace('engine=wasm', 'engine=auto')}&run=1`);
      const line = () => tab.evaluate(() => document.querySelector('[role=status]')?.textContent);
      await expect.poll(line, { timeout: 90_000 }).toBe('Done · CPU (SIMD)');
      expect(await tab.evaluate(digits)).toEqual(expected);
      await tab.waitForSelector('[data-plot=phase] .scatterlayer .trace');
      for (const each of [page, tab])
        await expect.poll(() => each.evaluate(stored)).toEqual(expect.arrayContaining(exact));
      expect(errors).toEqual([]);
      await page.goto('about:blank');
    }
  } finally {
    await firefox.close();
  }
});
