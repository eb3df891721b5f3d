// Holds the page to what its releases stored. Every fixture was written by the release that its
// folder names, and none is ever to be edited or made again.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { box, button, figures, status } from './support/playground';
import { expect, test } from './support/test';

const RELEASES = join(import.meta.dirname, 'fixtures/released');

const pastRuns = (page) => page.getByRole('list', { name: 'Finished runs' }).getByRole('listitem');

/** A race that began anew would end on the same digits, so each checkpoint is given an hour that shows. */
function withAnHourTrained(storage) {
  for (const store of storage.indexedDB.flatMap(({ stores }) => stores)) {
    if (store.name !== 'races') continue;
    const text = JSON.stringify(store.records);
    store.records = JSON.parse(text.replaceAll(/"seconds",[\d.]+/g, '"seconds",3600'));
  }
  return storage;
}

/** Starts with the history open, and leaves it so. */
async function expectRuns(page, runs) {
  await expect(pastRuns(page)).toHaveCount(runs.length);
  for (const { name, pinned, meanError, sigma } of runs) {
    const run = pastRuns(page).filter({ has: page.getByRole('checkbox', { name }) });
    await expect(run).toContainText(meanError);
    await expect(run.getByRole('button', { name: 'Pin', pressed: pinned })).toBeVisible();
    await button(run, 'Open').click();
    await expect
      .poll(async () => (await figures(page, 'GDSG')).slice(0, 2))
      .toEqual([meanError, sigma]);
    await button(page, 'History').click();
  }
}

for (const version of readdirSync(RELEASES)) {
  const read = (name) => JSON.parse(readFileSync(join(RELEASES, version, name), 'utf8'));
  const { runs, sweeps, ...stored } = read('figures.json');
  // The first release's figures have one race, and do not say how it is listed.
  const races = stored.races ?? [
    { name: 'bursts', title: 'Damped pendulum', percent: 3, ends: stored.race },
  ];

  test(`a history file of ${version} opens whole`, async ({ page }) => {
    await page.goto('#system=linear');
    await button(page, 'History').click();
    await page.getByLabel('History file').setInputFiles(join(RELEASES, version, 'history.json'));
    await expectRuns(page, runs);
  });

  test.describe(`in a browser that ${version} has used @tour`, () => {
    test.use({
      storageState: ({ baseURL }, use) =>
        use({
          cookies: [],
          origins: [
            { origin: new URL(baseURL).origin, ...withAnHourTrained(read('storage.json')) },
          ],
        }),
    });

    test.beforeEach(async ({ page }) => {
      await page.goto('#system=linear');
      await button(page, 'History').click();
    });

    test('runs open, and sweeps are finished', async ({ page }) => {
      await expect(page.getByText('New here?')).toHaveCount(0);
      await expectRuns(page, runs);
      await page.keyboard.press('Escape');

      await button(page, 'Sweeps').click();
      for (const { title, runs, medians } of sweeps) {
        await page.getByRole('button', { name: title }).click();
        await expect(page.getByText(`${runs} of ${runs} runs done`)).toBeVisible();
        await expect(page).toHaveURL(new RegExp(`vary=${title.split(': ')[1]}`));
        const table = page.getByRole('table', { name: 'Medians over the seeds' });
        for (const median of medians) await expect(table).toContainText(median);
      }
    });

    for (const { name, title, percent, ends } of races) {
      test(`a race goes on to the same digits: ${name}`, async ({ page }) => {
        const race = page
          .getByRole('list', { name: 'Unfinished' })
          .getByRole('listitem')
          .filter({ hasText: `${title}${percent}% trained` });
        await button(race, 'Resume').click();
        await expect(status(page)).toContainText('Done');
        await button(page, 'Table or command').click();
        for (const { meanError, sigma, steps } of ends) {
          await expect(box(page, 'CSV')).toHaveValue(
            new RegExp(`,${meanError},${sigma},${steps},36\\d\\d\\b`),
          );
        }
      });
    }
  });
}

test.describe('what v2 remembered', () => {
  const { localStorage } = JSON.parse(readFileSync(join(RELEASES, 'v2/storage.json'), 'utf8'));
  test.use({
    storageState: ({ baseURL }, use) =>
      use({ cookies: [], origins: [{ origin: new URL(baseURL).origin, localStorage }] }),
  });

  test('the page opens in the chosen layout, and has the typed equations', async ({ page }) => {
    await page.goto('');
    await expect(button(page, 'Simple view')).toBeVisible();
    await page.getByRole('combobox', { name: 'System' }).selectOption('Your equations');
    await expect(box(page, 'Equations')).toHaveValue("k = 2\nx' = -k*x");
  });
});
