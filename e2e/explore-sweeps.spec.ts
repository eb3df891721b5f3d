import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { downloaded, expectAccessibleSheet } from './support/explore';
import {
  box,
  button,
  command,
  drawn,
  figures,
  plot,
  row,
  SMALL,
  traces,
} from './support/playground';
import { expect, test } from './support/test';

const medians = (page) =>
  page
    .getByRole('table', { name: 'Medians over the seeds' })
    .locator('tbody td:nth-last-child(5)')
    .allTextContents();

test('a sweep survives a reload, ends on the command’s figures, and opens a run @tour', async ({
  page,
}) => {
  await page.goto(`#${SMALL}&loss=baseline,gdsg&vary=lambda=0.5,2&seeds=100001`);
  await expect(page.getByRole('alert')).toContainText('seeds must be');
  await box(page, 'Seeds').fill('3');
  await expect(page.getByText(/^9 runs, about \d+ s on/)).toBeVisible();

  // Pauses the moment a run has ended, however fast the machine.
  await button(page, 'Start the sweep').evaluate((start: HTMLElement) => {
    const watcher = new MutationObserver(() => {
      if (!start.parentElement.textContent.includes('runs done')) return;
      watcher.disconnect();
      start.click();
    });
    watcher.observe(start.parentElement, { subtree: true, characterData: true });
    start.click();
  });
  await expect(button(page, 'Resume the sweep')).toBeVisible();
  await drawn(page, 'sweep', 'Baseline');
  await page.reload();
  await expect(page.getByText(/^[1-8] of 9 runs done/)).toBeVisible();
  await button(page, 'Resume the sweep').click();
  await expect(page.getByText('9 of 9 runs done')).toBeVisible();

  const lines = command(
    'sweep',
    await page.evaluate(() => location.hash),
    '--out',
    test.info().outputPath(),
  );
  const errorsAt = (lambda) =>
    lines
      .filter((line) => line.lambda === lambda)
      .map(({ meanError }) => meanError)
      .sort((a, b) => a - b);
  expect(await medians(page)).toEqual(
    [null, 0.5, 2].map((lambda) => errorsAt(lambda)[1].toExponential(3)),
  );
  await expectAccessibleSheet(page);

  const dots = plot(page, 'sweep').locator('.point');
  await expect(dots).toHaveCount(6);
  await dots.last().click({ force: true });
  await expect(page).toHaveURL(/lambda=2&.*seed=3&/);
  const { meanError } = lines.find(({ lambda, seed }) => lambda === 2 && seed === 3);
  await expect.poll(async () => (await figures(page, 'GDSG'))[0]).toBe(meanError.toExponential(3));
});

test('the command’s files are merged, and what is amiss in them is named', async ({ page }) => {
  const [own, other] = ['own', 'other'].map((name) => test.info().outputPath(name));
  const link = `#${SMALL}&loss=gdsg`;
  command('sweep', link, '--vary', 'q=1,2', '--vary', 'rate=0.01,100', '--out', own);
  command('sweep', link, '--vary', 'q=4', '--out', other);
  const pathsIn = (folder) => readdirSync(folder).map((name) => join(folder, name));
  const cut = pathsIn(own).find((path) => readFileSync(path, 'utf8').includes('"done"'));
  const whole = readFileSync(cut);
  writeFileSync(cut, whole.subarray(0, 200));

  await page.goto('#system=pendulum');
  await button(page, 'Sweeps').click();
  const picker = page.getByLabel('Result files of a sweep');
  await picker.setInputFiles([...pathsIn(own), ...pathsIn(other)]);
  const gap = (title) => page.locator('details', { hasText: title });
  await expect(gap('Missing runs: 1')).toContainText(/gdsg, q \d, rate 0.01, seed 1/);
  await expect(gap('Files of another sweep: 1')).toContainText(readdirSync(other)[0]);
  await expect(gap('Unreadable files: 1')).toContainText(/run-\w+\.json: .*truncated/);
  await expect(page.getByText('2 runs diverged')).toBeVisible();
  expect((await drawn(page, 'sweep', 'Diverged or blew up'))[0].y).toEqual([1, 1]);

  writeFileSync(cut, whole);
  await picker.setInputFiles(cut);
  await expect(page.getByText('4 of 4 runs done')).toBeVisible();
  await expect(gap('Missing runs')).toBeHidden();
  const merged = await medians(page);

  const buffer = await downloaded(button(page, 'Save files'));
  page.once('dialog', (question) => question.accept());
  await button(page, 'Forget results').click();
  await expect(page.getByText(/^4 runs/)).toBeVisible();
  await picker.setInputFiles({ name: 'sweep.zip', mimeType: 'application/zip', buffer });
  await expect.poll(() => medians(page)).toEqual(merged);
});

test('a link sweeps the measurements that it holds, beside the forecast of no change', async ({
  page,
}) => {
  const file = test.info().outputPath('circle.csv');
  const rows = Array.from({ length: 40 }, (_, i) => [i / 4, Math.cos(i / 4), Math.sin(i / 4)]);
  writeFileSync(file, ['t,x,y', ...rows].join('\n'));
  const [{ link, noChangeError }] = command(
    'train',
    '--data',
    file,
    '--loss',
    'gdsg',
    '--steps',
    '5',
  );
  await page.goto(`${link}&vary=q=1,2`);
  await button(page, 'Start the sweep').click();
  await expect(page.getByText('2 of 2 runs done')).toBeVisible();
  await expect
    .poll(async () => (await traces(page, 'sweep', 'No change'))[0]?.y)
    .toEqual([noChangeError, noChangeError]);
  await button(page, 'Open gdsg, q 2, seed 1').click();
  await expect(row(page, 'No change')).toContainText(noChangeError.toExponential(3));
  await drawn(page, 'error', 'No change');
});
