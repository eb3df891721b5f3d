import { readFileSync } from 'node:fs';
import { expectAccessibleSheet } from './support/explore';
import { beforeWorkers, button, race, SMALL, status } from './support/playground';
import { expect, test } from './support/test';

test('menus open and close in a browser with no Popover API', async ({ page }) => {
  await page.addInitScript(() => {
    for (const name of ['popover', 'showPopover', 'hidePopover', 'togglePopover'])
      delete HTMLElement.prototype[name];
  });
  const polyfill = page.waitForResponse(/popover/);
  await page.goto(`#${SMALL}`);
  await polyfill;
  await page.waitForFunction(() => 'popover' in HTMLElement.prototype);
  // Chromium still acts on `popovertarget` by itself, so the key is what reaches the polyfill.
  await page.keyboard.press('?');
  await expect(page.locator('.\\:popover-open')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.locator('[popover]:visible')).toHaveCount(0);
});

test('a browser that cannot run the page is told which ones can', async ({
  page,
  expectedFaults,
}) => {
  expectedFaults.push(/Unexpected/);
  await page.route('**/index-*.js', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: 'syntax of the future' }),
  );
  await page.goto('');
  await expect(page.getByText(/needs JavaScript, and Chrome/)).toBeVisible();
});

test('memory that cannot grow ends in a message', async ({ page }) => {
  await beforeWorkers(
    page,
    'trainer',
    `WebAssembly.Memory.prototype.grow = () => { throw new RangeError('Unable to grow'); }`,
  );
  await page.goto(`#${SMALL}&engine=wasm&run=1`);
  await expect(page.getByRole('alert').first()).toContainText(
    /This device could not spare the \d+ MB/,
  );
  await expect(status(page)).not.toContainText('Training');
});

test('lasting storage is asked for only at a pin, and the answer is shown', async ({ page }) => {
  await page.addInitScript(() => {
    self.asked = 0;
    navigator.storage.persist = async () => ++self.asked > 0;
  });
  await race(page, `${SMALL}&loss=gdsg`);
  await button(page, 'History').click();
  await expect(page.getByRole('dialog')).toContainText(/may clear .+ seven days/);
  expect(await page.evaluate(() => self.asked)).toBe(0);
  for (const isPinned of ['true', 'false', 'true']) {
    await button(page, 'Pin').click();
    await expect(button(page, 'Pin')).toHaveAttribute('aria-pressed', isPinned);
  }
  await expect(page.getByRole('dialog')).toContainText('has agreed to keep');
  expect(await page.evaluate(() => self.asked)).toBe(1);
});

test('the licences are in the menu, with what workers and binaries bring', async ({ page }) => {
  await page.goto(`#${SMALL}`);
  await button(page, 'More tools').click();
  await button(page, 'Licences').click();
  const works = page.locator('.licences details');
  await expect(works).toHaveCount(
    readFileSync('dist/licenses.md', 'utf8').match(/^```/gm).length / 2,
  );
  for (const [name, terms] of [
    ['@tensorflow/tfjs-backend-wasm', /Google LLC.+Apache License/s],
    ['seedrandom', /David Bau.+Permission is hereby granted/s],
    ['KaTeX fonts', /Design Science.+SIL OPEN FONT LICENSE/s],
    ['libaec', /Rosenhauer.+Redistribution/s],
    ['zlib', /Mark Adler.+provided 'as-is'/s],
  ])
    await expect(works.filter({ hasText: new RegExp(`^${name}`) })).toContainText(terms);
  for (const terms of await works.locator('pre').allTextContents()) {
    expect(terms.length).toBeGreaterThan(500);
    expect(terms).not.toContain('<year>');
  }
  await expectAccessibleSheet(page);
});
