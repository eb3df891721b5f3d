// A seeded walk over the page's actions, with a record of all that the user has made on the way.
import type { Page } from '@playwright/test';
import fc from 'fast-check';
import { drop } from './support/files';
import { box, button, figures, status, type } from './support/playground';
import { expect, test } from './support/test';

/** `WALK_SEED=7 npx playwright test lost-work` takes another walk. */
const SEED = Number(process.env.WALK_SEED ?? 1);
const ROUNDS = 4;
const SMALL = { Steps: '20', Width: '8', Partitions: '2' };
const EQUATIONS = ["k = 2\nx' = -k*x", "x' = y\ny' = -x - y/4", "x' = x - x^3  # two wells"];

const keysOf = (page: Page) => new URLSearchParams(new URL(page.url()).hash.slice(1));
const scores = async (page: Page) => (await figures(page, 'GDSG')).slice(0, 2);
const select = (page: Page, name: string) => page.getByRole('combobox', { name, exact: true });

/** The address without what is merely on show. */
function experimentOf(page: Page): string {
  const keys = keysOf(page);
  keys.delete('view');
  return `#${keys.toString().replaceAll('+', '%20')}`;
}

/** Few rows travel in a link, and many leave only their fingerprint there. */
function spiral(rows: number): string {
  const times = Array.from({ length: rows }, (_, row) => row / 4);
  const rowAt = (t: number) => [t, ...[Math.cos(t), Math.sin(t)].map((x) => x * Math.exp(-t / 99))];
  return ['t,x,y', ...times.map(rowAt)].join('\n');
}

/** Runs in the page: the Ē of each run that has reached the browser's storage. */
async function storedErrors() {
  const done = (request) =>
    new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  if (!(await indexedDB.databases()).some(({ name }) => name === 'osg-playground')) return [];
  const database = await done(indexedDB.open('osg-playground'));
  const runs = await done(database.transaction('runs').objectStore('runs').getAll());
  database.close();
  return runs.map(({ value }) => value.summary.meanError?.toExponential(3) ?? 'blew up');
}

class Walker {
  /** Ē and σ of each experiment that was trained to its end. */
  readonly trained = new Map<string, string[]>();
  /** The user's equations and measurements, as they were last left. */
  readonly left = new Map<string, string>();

  constructor(readonly page: Page) {}

  async import(rows: number) {
    await drop(this.page, { [`${rows}.csv`]: spiral(rows) });
    await button(this.page, 'Use this data').click();
    await expect(this.page.getByRole('dialog')).toBeHidden();
    await expect(this.page).toHaveURL(/data=\w/);
  }

  async type(text: string) {
    await this.switchTo('equations');
    await box(this.page, 'Equations').fill(text);
    await expect.poll(() => keysOf(this.page).get('equations')).toBe(text);
  }

  async change(seed: number) {
    await type(this.page, 'Seed', `${seed}`);
    await expect.poll(() => keysOf(this.page).get('seed')).toBe(`${seed}`);
  }

  async train() {
    const { page } = this;
    if (keysOf(page).get('data') === '') await this.import(40);
    if (keysOf(page).get('recipe') !== 'fast') await select(page, 'Recipe').selectOption('fast');
    await page
      .locator('.panel details')
      .evaluateAll((folds) => folds.forEach((fold) => (fold.open = true)));
    for (const [label, text] of Object.entries(SMALL)) await type(page, label, text);
    await expect(page).toHaveURL(/width=8&.*steps=20&.*partitions=2(&|$)/);
    await button(page, 'Train').click();
    await expect(status(page)).toContainText('Done');
  }

  async switchTo(system: string) {
    if (keysOf(this.page).get('system') === system) return;
    await select(this.page, 'System').selectOption(system);
    await expect.poll(() => keysOf(this.page).get('system')).toBe(system);
    if (this.left.has(system)) expect(experimentOf(this.page)).toBe(this.left.get(system));
    await this.expectItsWork();
  }

  async back() {
    if (!(await this.page.evaluate(() => navigation.canGoBack))) return;
    await this.arrive(() => this.page.goBack());
  }

  reload() {
    return this.arrive(() => this.page.reload());
  }

  /** The page must end on the experiment that the address named. */
  async arrive(go: () => Promise<unknown>) {
    await go();
    const [wanted, keys] = [experimentOf(this.page), keysOf(this.page)];
    await expect(select(this.page, 'System')).toHaveValue(keys.get('system'));
    await expect(box(this.page, 'Seed')).toHaveValue(keys.get('seed'));
    await this.expectItsWork();
    expect(experimentOf(this.page)).toBe(wanted);
  }

  async expectItsWork() {
    const { page } = this;
    await expect(page.locator('[data-changing]')).toHaveCount(0);
    const [text, data] = ['equations', 'data'].map((name) => keysOf(page).get(name));
    if (text) await expect(box(page, 'Equations')).toHaveValue(text);
    if (data) await expect(button(page, 'Columns and warnings')).toBeVisible();
    const known = this.trained.get(experimentOf(page));
    if (known) await expect.poll(() => scores(page)).toEqual(known);
  }

  /** Lets a small race end, holds a large one, and notes what has been made. */
  async takeStock() {
    const { page } = this;
    await expect(page.locator('[data-changing]')).toHaveCount(0);
    if (keysOf(page).get('steps') !== SMALL.Steps) await button(page, 'Pause').click();
    await expect(status(page)).not.toContainText('Training');
    await expect(page.getByRole('alert').filter({ hasNotText: 'was left' })).toHaveCount(0);
    const keys = keysOf(page);
    if (keys.get('data') || EQUATIONS.includes(keys.get('equations')))
      this.left.set(keys.get('system'), experimentOf(page));
    if (!(await status(page).textContent()).includes('Done')) return;
    await expect.poll(async () => (await figures(page, 'GDSG'))[2]).toMatch(/ s$/);
    const made = await scores(page);
    await expect.poll(() => page.evaluate(storedErrors)).toContain(made[0]);
    this.trained.set(experimentOf(page), made);
  }
}

// prettier-ignore
const KINDS: [action: string, values: unknown[]][] = [
  ['import', [40, 600, 700]], ['type', EQUATIONS], ['change', [2, 3, 4]], ['train', ['']], ['train', ['']],
  ['switchTo', ['linear', 'pendulum']], ['switchTo', ['data', 'equations']], ['back', ['']], ['reload', ['']],
];

/** Every kind of move comes once before any comes again. */
const round = fc
  .shuffledSubarray(KINDS, { minLength: KINDS.length })
  .chain((kinds) =>
    fc.tuple(
      ...kinds.map(([action, values]) =>
        fc.constantFrom(...values).map((value) => ({ action, value })),
      ),
    ),
  );

test.use({ reducedMotion: 'reduce' });

test('a random walk loses nothing that the user made', { tag: '@tour' }, async ({ page }) => {
  test.setTimeout(ROUNDS * 120_000);
  const walker = new Walker(page);
  await page.goto('#system=linear&loss=gdsg&engine=wasm');
  await expect(page).toHaveURL(/v=1/);
  const moves = fc.sample(round, { seed: SEED, numRuns: ROUNDS, unbiased: true }).flat();
  for (const { action, value } of moves) {
    await test.step(`${action} ${value}`, async () => {
      await walker[action](value);
      await walker.takeStock();
    });
  }

  expect(walker.trained.size).toBeGreaterThanOrEqual(ROUNDS);
  await walker.reload();
  for (const link of walker.trained.keys()) await walker.arrive(() => page.goto(link));
});
