// An experiment is the same, and has its data and its runs, by whichever route it comes.
import type { Page } from '@playwright/test';
import { shortenLink } from '../src/experiment/links/short-link';
import { sampleTable } from '../src/problems/samples/sample-table';
import { drop, saved } from './support/files';
import { box, button, drawn, figures, race, row, SMALL, status, type } from './support/playground';
import { expect, test, watchForFaults } from './support/test';

const BRIEF = '#system=data&loss=gdsg&engine=wasm&effort=quick&steps=200&partitions=2';

const dialog = (page: Page) => page.getByRole('dialog');
const systems = (page: Page) => page.getByRole('combobox', { name: 'System', exact: true });
const keysOf = (page: Page) =>
  Object.fromEntries(new URLSearchParams(new URL(page.url()).hash.slice(1)));

async function chooseTile(page: Page, title: string) {
  await page.getByTitle('Chooses what the networks learn.').click();
  await dialog(page).getByText(title, { exact: true }).click();
}

async function accept(page: Page) {
  await button(page, 'Use this data').click();
  await expect(dialog(page)).toBeHidden();
}

async function train(page: Page) {
  await button(page, 'Train').click();
  await expect(status(page)).toContainText('Done', { timeout: 60_000 });
}

async function inFreshProfile<T>(browser, link: string, visit: (page: Page) => Promise<T>) {
  const context = await browser.newContext({ reducedMotion: 'reduce' });
  const faults = watchForFaults(context);
  const page = await context.newPage();
  await page.goto(link);
  await expect(page).toHaveURL(/#v=1/);
  const outcome = await visit(page);
  await context.close();
  expect(faults).toEqual([]);
  return outcome;
}

/** A tank that leaks, y' = u − y, solved exactly under an input that is linear between the rows. */
function tank(phase: number, rows = 400) {
  const [lag, lines] = [0.2, ['t,u,y']];
  const inflow = (i: number) => 2 + Math.sin(0.11 * i + phase) + Math.sin(0.37 * i - phase) / 2;
  for (let i = 0, y = 2; i < rows; i++) {
    lines.push([(i * lag).toFixed(1), inflow(i), y].join());
    const slope = (inflow(i + 1) - inflow(i)) / lag;
    y = inflow(i + 1) - slope + (y - inflow(i) + slope) * Math.exp(-lag);
  }
  return lines.join('\n');
}

async function importTank(page: Page, phase: number) {
  await drop(page, { 'tank.csv': tank(phase) });
  await dialog(page).getByRole('checkbox', { name: 'u is an input' }).click();
  await expect(dialog(page).getByRole('columnheader', { name: 'input u' })).toBeVisible();
  await accept(page);
}

test.use({ reducedMotion: 'reduce' });

test.describe('one file is one experiment', { tag: '@tour' }, () => {
  const [name, text] = ['simulated-pendulum.csv', sampleTable()];
  const dropIt = (page: Page) => drop(page, { [name]: text });
  const invited = (then: (page: Page) => Promise<unknown>) => async (page: Page) => {
    await chooseTile(page, 'Your measurements');
    await expect(button(page, 'Choose files')).toBeVisible();
    await then(page);
  };
  const routes: Record<string, (page: Page) => Promise<unknown>> = {
    clipboard: (page) =>
      page.evaluate((text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', text);
        document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
      }, text),
    header: invited(dropIt),
    picker: invited((page) =>
      page
        .getByLabel('Data files')
        .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) }),
    ),
    'paste box': invited((page) => box(page, 'Paste a table').fill(text)),
    sample: invited((page) => button(page, 'Try a sample').click()),
    async sidebar(page) {
      await button(page, 'All settings').click();
      await systems(page).selectOption('Your measurements');
      await expect(button(page, 'Choose files')).toBeVisible();
      await dropIt(page);
    },
  };
  const importBy = (browser, take: (page: Page) => Promise<unknown>) =>
    inFreshProfile(browser, '', async (page) => {
      await take(page);
      await accept(page);
      await expect(page).toHaveURL(/data=\w/);
      return { keys: keysOf(page), held: await drawn(page, 'time', 'Held-out data', 2) };
    });

  let dropped;
  test.beforeAll(async ({ browser }) => {
    dropped = await importBy(browser, dropIt);
    expect(dropped.keys).toMatchObject({ recipe: 'auto', loss: 'best' });
  });

  for (const [route, take] of Object.entries(routes))
    test(`by a drop and by the ${route}`, async ({ browser }) =>
      expect(await importBy(browser, take)).toEqual(dropped));

  test('by a drop and from History', async ({ page }) => {
    const { keys, held } = dropped;
    await page.goto(BRIEF);
    await expect(button(page, 'Choose files')).toBeVisible();
    await dropIt(page);
    await accept(page);
    await train(page);
    const before = await figures(page, 'GDSG');
    await page.goto('#system=linear');
    await button(page, 'History').click();
    await expect(button(page, 'Open')).toBeVisible();
    await page.reload();
    await button(page, 'History').click();
    await button(page, 'Open').click();
    await expect.poll(() => figures(page, 'GDSG')).toEqual(before);
    expect(keysOf(page)).toMatchObject({ data: keys.data, recipe: 'auto', steps: '200' });
    expect(await drawn(page, 'time', 'Held-out data', 2)).toEqual(held);
    await button(page, 'Columns and warnings').click();
    await expect(dialog(page)).toContainText(name);
  });
});

test(
  'the short and the long link of every tile and example open in a fresh profile',
  { tag: '@tour' },
  async ({ browser }) => {
    test.setTimeout(360_000);
    const links = await inFreshProfile(browser, '#system=linear', async (page) => {
      const found = new Map<string, string>();
      async function note(title: string, choose: () => Promise<unknown>, wanted = /v=1/) {
        const former = page.url();
        await choose();
        await expect(page).not.toHaveURL(former);
        await expect(page).toHaveURL(wanted);
        await button(page, 'Pause').click();
        found.set(title, page.url());
      }
      await page.getByTitle('Chooses what the networks learn.').click();
      await expect(dialog(page).locator('.tiles')).toHaveCount(2);
      const [pretrained, others] = await Promise.all(
        [0, 1].map((i) => dialog(page).locator('.tiles').nth(i).locator('b').allTextContents()),
      );
      await page.keyboard.press('Escape');
      for (const title of pretrained) await note(title, () => chooseTile(page, title), /trained=1/);
      // After Lorenz, the user's equations would be those.
      for (const title of others.toReversed()) await note(title, () => chooseTile(page, title));
      await chooseTile(page, 'Your equations');
      const examples = page.getByRole('combobox', { name: 'Example' });
      await expect(examples).toBeVisible();
      for (const title of await examples.locator('option:enabled').allTextContents())
        await note(`Example: ${title}`, () => examples.selectOption(title), /equations=/);
      return found;
    });
    expect(links.size).toBeGreaterThanOrEqual(24);

    for (const [title, long] of links) {
      for (const link of [shortenLink(long), long]) {
        await inFreshProfile(browser, link, async (page) => {
          await expect(page.getByRole('tabpanel').or(button(page, 'Choose files'))).toBeVisible();
          if (long.includes('trained=1')) await expect(row(page, 'GDSG')).toContainText('pretr');
          await expect(page, title).toHaveURL(long);
          await expect(page.getByRole('alert'), title).toHaveCount(0);
        });
      }
    }
  },
);

test('measurements come back with their columns, settings and runs, and a model forecasts a new record @tour', async ({
  page,
}) => {
  await page.goto(BRIEF);
  await expect(button(page, 'Choose files')).toBeVisible();
  await importTank(page, 0);
  await type(page, 'Seed', '3');
  await train(page);
  const [link, before] = [page.url(), await figures(page, 'GDSG')];
  async function expectItBack() {
    await expect(row(page, 'GDSG')).toContainText('from History');
    expect([page.url(), await figures(page, 'GDSG')]).toEqual([link, before]);
    await expect(button(page, 'Columns and warnings')).toBeVisible();
  }

  await drop(page, { 'test.csv': tank(2, 150) });
  await button(page, 'Forecast it with GDSG').click();
  await expect(dialog(page)).toContainText(/GDSG: good\..*The RMSE is [\d.e-]+ in y/);
  const [[measured], [forecast]] = [
    await drawn(page, 'record', 'Measured'),
    await drawn(page, 'record', 'GDSG'),
  ];
  const squares = forecast.y.map((y, i) => (y - measured.y[i]) ** 2);
  const rmse = Math.sqrt(squares.reduce((a, b) => a + b) / squares.length);
  await expect(dialog(page)).toContainText(`RMSE is ${Number(rmse.toPrecision(3))} in y`);
  expect(String((await saved(page, 'Save as CSV')).bytes)).toContain(`29.8,${forecast.y.at(-1)}`);
  await button(page, 'Close').click();

  await systems(page).selectOption('Linear system');
  await expect(page).toHaveURL(/system=linear/);
  await page.reload();
  await chooseTile(page, 'Your measurements');
  await expectItBack();
  await button(page, 'Start afresh').click();
  await button(page, 'Reopen your last data').click();
  await expectItBack();
  for (const phase of [1, 2, 3, 4]) await importTank(page, phase);
  await page.reload();
  await page.evaluate(() => history.go(-4));
  await expectItBack();
});

test('an opened model outlasts a reload and Back @tour', async ({ page, browser }) => {
  const [before, buffer] = await inFreshProfile(browser, '', async (page) => {
    await race(page, `${SMALL}&loss=gdsg`);
    return [await figures(page, 'GDSG'), (await saved(page, 'Save GDSG')).bytes];
  });
  await page.goto('#system=pendulum');
  await page
    .getByLabel('Model file')
    .setInputFiles({ name: 'model.json', mimeType: 'application/json', buffer });
  await button(page, 'History').click();
  await expect(page.getByRole('list', { name: 'Finished runs' })).toContainText(before[0]);
  await page.reload();
  await expect.poll(() => figures(page, 'GDSG')).toEqual(before);
  await systems(page).selectOption('pendulum');
  await expect(page).toHaveURL(/system=pendulum/);
  await page.goBack();
  await expect.poll(() => figures(page, 'GDSG')).toEqual(before);
});

test('a paused race is offered again after a visit to another system', async ({ page }) => {
  await page.goto('#system=equations&loss=gdsg&engine=wasm&bursts=8');
  await expect(page).toHaveURL(/v=1/);
  await button(page, 'Step').click();
  await expect(status(page)).toContainText('Paused');
  await systems(page).selectOption('linear');
  await expect(page).toHaveURL(/system=linear/);
  // The page then lists the typed race before anything else has fetched the parser.
  await page.reload();
  await drawn(page, 'phase', 'Truth');
  await systems(page).selectOption('equations');
  await expect(page.getByRole('alert')).toContainText('was left 1% trained');
});

test('a link whose data is damaged ends in a message, and in the usual invitation', async ({
  page,
}) => {
  await page.goto('#data=inline.AAAA');
  await expect(page.getByRole('alert')).toContainText('The data in this link is damaged');
  await expect(button(page, 'Try a sample')).toBeVisible();
  await expect(page).toHaveURL(/recipe=auto/);
});

test('an embed finds its way back to the pretrained models', async ({ page }) => {
  await page.goto('#system=linear&trained=1&embed=1&controls=reset,system');
  await expect(row(page, 'GDSG')).toContainText('pretrained');
  await button(page, 'Reset').click();
  await page.getByRole('link', { name: 'Show trained' }).click();
  await expect(row(page, 'GDSG')).toContainText('pretrained');
  await systems(page).selectOption('pendulum');
  await expect(page).toHaveURL(/system=pendulum.*trained=1/);
});
