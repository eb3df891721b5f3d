import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { METHOD_TITLES } from '../src/methods';
import { LESSONS } from '../src/page/lessons/content/lessons';
import { button, drawn, figures, plot, status } from './support/playground';
import { expect, test } from './support/test';

const card = (page: Page) => page.getByRole('region', { name: 'Lesson', exact: true });
const reading = (page: Page) => page.locator('.lesson-summary');

/** What only a finished computation draws in each view. */
const PROOF = {
  blocks: 'ResNet',
  hops: 'Short hops',
  stiffness: 'Euler’s longest stable step',
  analyses: 'Arrows',
};
/** The views whose plot has a name of its own. */
const PLOTS = { discover: 'fit', analyses: 'portrait' };

function proofOf({ view, models, settings: { loss = ['gdsg'] } }) {
  if (models === 'untrained') return 'Truth';
  if (view === 'evidence' && loss.length === 1 && loss[0] === 'baseline') return 'Bursts';
  return PROOF[view] ?? METHOD_TITLES[loss.at(-1)];
}

/** How many different numbers the traces with `name` in theirs hold. */
function numbersIn(page: Page, id: string, name: string) {
  return plot(page, id).evaluate((element, name) => {
    const own = (element.data ?? []).filter((trace) => trace.name.toLowerCase().includes(name));
    return new Set(own.flatMap(({ y, z }) => z?.flat() ?? y).filter(Number.isFinite)).size;
  }, name.toLowerCase());
}

const overflow = (page: Page) =>
  page.evaluate(() => {
    const { scrollWidth, scrollHeight } = document.documentElement;
    return { across: scrollWidth - innerWidth, down: scrollHeight - innerHeight };
  });

async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page })
    .include('.lesson')
    .include('.stage')
    .exclude('.plot-canvas *')
    .analyze();
  expect(violations.map(({ id }) => id)).toEqual([]);
}

for (const [index, steps] of LESSONS.entries()) {
  test(
    `every step of lesson ${index + 1} shows something real`,
    { tag: '@tour' },
    async ({ page }) => {
      await page.goto(`#lesson=${index + 1}`);
      for (const [at, step] of steps.entries()) {
        if (at > 0) await button(page, 'Next').click();
        await expect(card(page).getByRole('heading')).toContainText(step.title);
        await expect(page).toHaveURL(new RegExp(`lesson=${index + 1}\\b.*&step=${at + 1}`));
        await expect(status(page)).toContainText(step.models === 'untrained' ? 'Ready' : 'Done');
        if (step.view === 'motion')
          await expect(page.locator('.error-bar').last()).toContainText('% off');
        else
          await expect
            .poll(() => numbersIn(page, PLOTS[step.view] ?? step.view, proofOf(step)), {
              intervals: [50],
            })
            .toBeGreaterThan(3);
        if (step.reading) await expect(page.locator('.lesson-reading')).toContainText(/\d|blew up/);
        await expect(card(page)).not.toContainText('Restore');
        expect(await overflow(page)).toEqual({ across: 0, down: 0 });
      }
    },
  );
}

test('a first visit offers lesson 1, and leaving keeps the experiment', async ({ page }) => {
  const offer = page.getByRole('link', { name: /New here/ });
  await page.goto('#theme=dark');
  await offer.click();
  await expect(card(page)).toBeFocused();
  await button(page, 'Next').click();
  await button(page, 'Next').click();
  await button(page, '25').click();
  await expect(page).toHaveURL(/bursts=25/);
  await expect(status(page)).toContainText('Done');
  await expect(page.locator('.lesson-reading')).toContainText('%');
  const before = await figures(page, 'Baseline');
  const [quote, percent] = /Baseline ([\d.]+)%/.exec(await card(page).textContent());
  expect(percent / 100 / Number(before[0])).toBeCloseTo(1, 1);

  const fromStart = page.locator('.lesson-start');
  await expect(fromStart).toContainText(/start on show: Baseline [\d.]+%/);
  const first = await fromStart.textContent();
  await button(page, 'Random').click();
  await expect(fromStart).toHaveText(new RegExp(`^(?!${first})Error from`));

  // The address holds the step and the change made in it.
  await page.reload();
  await expect(card(page)).toContainText(quote);
  await button(page, 'Leave').click();
  await expect(card(page)).toBeHidden();
  await expect(page).toHaveURL(/loss=baseline,lisg,gdsg/);
  expect((await figures(page, 'Baseline'))[0]).toBe(before[0]);
  expect(page.url()).toMatch(/bursts=25.*theme=dark/);
  expect(page.url()).not.toContain('lesson');
  await expect(offer).toBeHidden();
});

test('as Δ goes to 0, only OSG-Net stops moving', async ({ page }) => {
  await page.goto('#lesson=2');
  await expect(status(page)).toContainText('Done');
  await page.getByRole('slider', { name: 'Δ', exact: true }).press('Home');
  await expect(reading(page)).toContainText('In a time of 0.0001');
  const [[resnet], [osg]] = [
    await drawn(page, 'blocks', 'ResNet'),
    await drawn(page, 'blocks', 'OSG-Net'),
  ];
  expect(osg.y[0] / osg.y[10]).toBeCloseTo(0.1, 2);
  expect(resnet.y[0]).toBeGreaterThan(10 * osg.y[0]);
  await expect(page.getByRole('img', { name: /^OSG-Net: speed .* × Δ 0.0001/ })).toBeVisible();
  await expectAccessible(page);
});

test('on a phone, the hops follow their sliders', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto('#lesson=3&theme=dark');
  await expect(status(page)).toContainText('Done');
  await expect(reading(page)).toContainText('True flow keeps the law best');
  const before = await reading(page).textContent();
  await page.getByRole('slider', { name: 'Δ₁' }).press('End');
  await expect(reading(page)).not.toHaveText(before);
  expect((await overflow(page)).across).toBe(0);
  await expect(plot(page, 'hops')).toBeInViewport({ ratio: 1 });
  await expect(page.locator('.lesson-text')).toBeInViewport({ ratio: 0.5 });
  await expectAccessible(page);
});

test('too large a λ falls into the identity map, and a small one does not', async ({ page }) => {
  await page.goto('#lesson=5&step=2');
  await expect(status(page)).toContainText('Done');
  await expect(reading(page)).toContainText('fallen into the identity map');
  await button(page, 'Back').click();
  await expect(reading(page)).toContainText('far from the identity map');
  await page.goBack();
  await expect(card(page)).toContainText('The lazy answer');
  await expect(reading(page)).toContainText('fallen into the identity map');
});

test('another system gets the usual stage, and a way back', async ({ page }) => {
  await page.goto('#system=pendulum&lesson=6&step=3');
  await expect(card(page)).toContainText('another system');
  await expect(page.getByRole('tab', { name: 'Phase portrait' })).toBeVisible();
  await button(page, 'Restore settings').click();
  await expect(reading(page)).toContainText('with a ceiling');
});
