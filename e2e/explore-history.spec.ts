import { downloaded, expectAccessibleSheet } from './support/explore';
import { box, button, command, drawn, figures, race, SMALL, status } from './support/playground';
import { expect, test } from './support/test';

const pastRuns = (page) => page.getByRole('list', { name: 'Finished runs' }).getByRole('listitem');

test('a race goes on after a reload, and ends on the same digits @tour', async ({
  page,
  context,
}) => {
  const link = `#${SMALL.replace('steps=200', 'steps=1000')}&loss=gdsg`;
  await page.goto(link);
  await expect(page).toHaveURL(/v=1/);
  await button(page, 'Step').click();
  await expect(status(page)).toContainText('Paused');

  const otherTab = await context.newPage();
  await otherTab.goto('#system=linear');
  await expect(async () => {
    await otherTab.keyboard.press('Escape');
    await button(otherTab, 'History').click();
    await expect(otherTab.getByRole('list', { name: 'Unfinished' })).toBeVisible({ timeout: 1000 });
  }).toPass();

  await page.reload();
  await button(page, 'Resume').click();
  await expect(status(page)).toContainText('Done');
  await button(page, 'Table or command').click();
  const [{ meanError, sigma }] = command('train', link);
  await expect(box(page, 'CSV')).toHaveValue(new RegExp(`,${meanError},${sigma},1000,`));

  await expect(pastRuns(otherTab)).toHaveCount(1);
  await expect(otherTab.getByRole('list', { name: 'Unfinished' })).toBeHidden();
});

test('past runs are named, compared, exported, imported and reopened @tour', async ({ page }) => {
  await race(page, `${SMALL}&loss=gdsg&lambda=3`);
  const first = await figures(page, 'GDSG');
  await button(page, 'History').click();
  const name = '=<b>50% & more</b>';
  await box(page, 'Name of the run').fill('On second thoughts');
  await page.keyboard.press('Escape');
  await expect(box(page, 'Name of the run')).toHaveValue(/GDSG, lambda 3/);
  await box(page, 'Name of the run').fill(name);
  await button(page, 'Pin').click();
  await expect(button(page, 'Pin')).toHaveAttribute('aria-pressed', 'true');
  await page.reload();
  await race(page, `${SMALL}&loss=gdsg&lambda=7`);

  await button(page, 'History').click();
  await expect(pastRuns(page)).toHaveCount(2);
  for (const run of await pastRuns(page).all()) await run.getByRole('checkbox').check();
  const differences = page.getByRole('table', { name: 'Settings that differ' });
  await expect(differences.locator('tbody').locator('th, td')).toHaveText([
    'Semigroup weight λ',
    '3',
    '7',
  ]);
  await expect(page.locator('[data-plot="overlay-error"] .legend')).toContainText(name);
  await expectAccessibleSheet(page);

  const buffer = await downloaded(button(page, 'Export all'));
  page.once('dialog', (question) => question.dismiss());
  await button(page, 'Delete unpinned').click();
  page.on('dialog', (question) => question.accept());
  await button(page, 'Delete unpinned').click();
  await expect(pastRuns(page)).toHaveCount(1);
  await button(page, 'Close').click();
  await button(page, 'History').click();
  await button(page, 'Undo').click();
  await expect(pastRuns(page)).toHaveCount(2);
  await button(page, 'Delete unpinned').click();
  await expect(pastRuns(page)).toHaveCount(1);
  await button(page, 'More').click();
  await button(page, 'Delete').click();
  await expect(pastRuns(page)).toHaveCount(0);

  const file = { name: 'history.json', mimeType: 'application/json', buffer };
  await page.getByLabel('History file').setInputFiles({ ...file, buffer: buffer.subarray(0, 999) });
  await expect(page.getByRole('alert')).toContainText('cut off');
  await page.getByLabel('History file').setInputFiles(file);
  await expect(pastRuns(page)).toHaveCount(2);
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect(box(page, 'Name of the run').first()).toHaveValue(name);
  await button(page, 'Open').first().click();
  await expect(page).toHaveURL(/lambda=3&/);
  expect(await figures(page, 'GDSG')).toEqual(first);
});

test('a run on measurements is named after its file, in a history file too', async ({ page }) => {
  const rows = Array.from({ length: 60 }, (_, i) => [i / 4, Math.cos(i / 4), Math.sin(i / 4)]);
  const table = Buffer.from(['t,x,y', ...rows].join('\n'));
  await page.goto('#system=data');
  await page
    .locator('.stage input[type=file]')
    .setInputFiles({ name: 'circle.csv', mimeType: 'text/csv', buffer: table });
  await page.getByRole('dialog').getByRole('button', { name: /^Use/ }).click();
  await expect(page).toHaveURL(/data=inline/);
  await race(page, `${/data=inline[^&]+/.exec(page.url())}&recipe=fast&loss=gdsg&steps=5`);
  await button(page, 'History').click();
  await expect(box(page, 'Name of the run')).toHaveValue(/^circle.csv, GDSG/);
  const buffer = await downloaded(button(page, 'Export all'));
  await button(page, 'More').click();
  await button(page, 'Delete').click();
  await expect(pastRuns(page)).toHaveCount(0);
  const file = { name: 'history.json', mimeType: 'application/json', buffer };
  await page.getByLabel('History file').setInputFiles(file);
  await expect(box(page, 'Name of the run')).toHaveValue(/^circle.csv, GDSG/);
});

test('with storage blocked, the page says so, and history and exports work', async ({ page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, 'indexedDB', {
      get() {
        throw new DOMException('Access is denied.', 'SecurityError');
      },
    }),
  );
  await race(page, `${SMALL}&loss=lisg,gdsg&theme=dark`);
  await expect(page.getByRole('alert')).toContainText('storage is blocked');
  await button(page, 'Dismiss').click();
  await button(page, 'History').click();
  await expect(pastRuns(page)).toHaveCount(2);
  await page.keyboard.press('Escape');

  const save = async (format) => {
    await page.locator('[data-plot="error"]').getByTitle('Download this plot').click();
    return downloaded(button(page, `Download ${format}`));
  };
  const svg = String(await save('SVG'));
  for (const text of ['Error growth', 'LISG', 'GDSG', 'Time t']) expect(svg).toContain(`>${text}<`);
  expect(svg).toContain('fill: rgb(255, 255, 255)');
  const png = await save('PNG');
  expect([String(png.subarray(1, 4)), png.readUInt32BE(16)]).toEqual(['PNG', 2160]);
  const rows = String(await save('CSV'))
    .split('\n')
    .filter((line) => line.includes('GDSG'));
  const [{ y }] = await drawn(page, 'error', 'GDSG');
  expect(rows.map((line) => Number(line.split(',').at(-1)))).toEqual(y);

  await button(page, 'Table or command').click();
  await button(page, 'Command').click();
  const [, ...words] = (await box(page, 'Command').inputValue()).replaceAll("'", '').split(' ');
  const error = command(...words)
    .find(({ loss }) => loss === 'gdsg')
    .meanError.toExponential(3);
  await button(page, 'Markdown').click();
  expect(String(await downloaded(button(page, 'Download')))).toContain(`| GDSG | 1 | ${error} |`);
});
