import {
  box,
  button,
  command,
  drawn,
  plot,
  race,
  row,
  SMALL,
  status,
  traces,
} from './support/playground';
import { expect, test } from './support/test';

const ENDLESS = `#${SMALL}&loss=gdsg&steps=1000000&engine=wasm`;

test('keys drive the race and the plots, but never while typing', async ({ page }) => {
  const { keyboard } = page;
  await page.goto(ENDLESS);
  await drawn(page, 'phase', 'Truth');
  const usual = await look();
  function look() {
    return plot(page, 'phase').evaluate(({ layout, data }) => ({
      font: layout.font.size,
      line: data.find(({ name }) => name === 'Truth').line.width,
    }));
  }
  for (const name of ['Train', 'Pause', 'Step', 'Reset', 'Share'])
    await expect(page.getByRole('button', { name })).toHaveCount(1);

  await box(page, 'Type a start').pressSequentially('tsf?');
  await expect(box(page, 'Type a start')).toHaveValue(/tsf\?/);
  await expect(status(page)).toContainText('Ready');
  await keyboard.press('Escape');
  await page.getByRole('heading', { level: 1 }).click();

  for (const [key, phase] of [
    ['t', 'Training'],
    ['p', 'Paused'],
    ['r', 'Ready'],
    ['s', 'Paused'],
  ]) {
    await keyboard.press(key);
    await expect(status(page)).toContainText(phase);
  }
  await expect(row(page, 'GDSG')).toContainText(/step [1-9]/);
  await keyboard.press('?');
  await expect(page.getByRole('region', { name: 'Keys' })).toContainText('Page Down');
  await keyboard.press('Escape');

  await keyboard.press('f');
  await expect(page).toHaveURL(/present=1/);
  await expect(page.getByRole('complementary', { name: 'Settings' })).toBeHidden();
  await expect.poll(async () => (await look()).font).toBeGreaterThan(1.5 * usual.font);
  expect((await look()).line).toBeGreaterThan(1.5 * usual.line);
  await keyboard.press('PageDown');
  await expect(plot(page, 'time')).toBeVisible();
  await expect(page.locator('.plot:visible')).toHaveCount(2);
  await expect(page.getByRole('slider', { name: 'Checks per burst Q' })).toBeVisible();
  for (let i = 0; i < 4; i++) await keyboard.press('PageUp');
  await expect(page).toHaveURL(/present=loss/);
  await expect(page.locator('.plot:visible')).toHaveCount(1);
  expect((await plot(page, 'loss').boundingBox()).width).toBeGreaterThan(1200);
  await keyboard.press('Escape');
  await expect(page).not.toHaveURL(/present=/);
});

test('a clicker walks through an open lesson', async ({ page }) => {
  await page.goto('#lesson=1&present=1');
  await expect(page.getByRole('navigation', { name: 'Plots' })).toBeVisible();
  await page.keyboard.press('PageDown');
  await expect(page).toHaveURL(/[&#]step=2/);
  await page.keyboard.press('PageUp');
  await expect(page).toHaveURL(/[&#]step=1/);
  await expect(page).toHaveURL(/present=1/);
});

test('a presented lesson marks its own figure, offers Random, and follows arrows and Space', async ({
  page,
}) => {
  const marked = page.getByRole('navigation', { name: 'Plots' }).locator('[aria-current=true]');
  await page.goto('#lesson=6&step=2&present=1');
  await expect(marked).toHaveText('Lesson’s figure');
  await button(page, 'Time series').click();
  await expect(marked).toHaveText('Time series');
  await button(page, 'Lesson’s figure').click();
  await button(page, 'Random').click();
  await expect(page).toHaveURL(/start=random-1/);
  for (const [key, step] of [
    ['Space', 3],
    ['ArrowLeft', 2],
    ['ArrowUp', 1],
    ['ArrowRight', 2],
  ]) {
    await page.keyboard.press(key);
    await expect(page).toHaveURL(new RegExp(`[&#]step=${step}`));
  }
});

test('the keyboard alone trains, rewinds and shares, always with visible focus', async ({
  page,
}) => {
  async function tabTo(target) {
    for (let presses = 0; presses < 12; presses++) {
      await page.keyboard.press('Tab');
      await expect(page.locator(':focus')).toHaveCSS('outline-style', 'solid');
      if (await target.evaluate((element) => element === document.activeElement)) return;
    }
    throw new Error(`Tab does not reach ${target}`);
  }
  const end = async () => (await traces(page, 'phase', 'GDSG'))[0]?.x.at(-1);
  await page.goto(`#${SMALL}&loss=gdsg`);
  await drawn(page, 'phase', 'Truth');
  await tabTo(button(page, 'Train'));
  await page.keyboard.press('Enter');
  await expect(status(page)).toContainText('Done');
  const [model] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Save GDSG').dispatchEvent('click'),
  ]);
  const from = (await box(page, 'Type a start').inputValue()).replace(' ', '');
  const [{ states }] = command('predict', await model.path(), `--from=${from}`, '--to', '2');
  const trained = states.at(-1)[0];
  await expect.poll(end).toBeCloseTo(trained, 4);

  await tabTo(page.getByRole('slider', { name: 'Rewind' }));
  await page.keyboard.press('Home');
  await expect(page.getByText('back at step 0')).toBeVisible();
  await expect.poll(end).not.toBeCloseTo(trained, 2);
  await expect
    .poll(async () => (await traces(page, 'loss', 'GDSG'))[0]?.x.length ?? 0)
    .toBeLessThan(2);
  await page.keyboard.press('End');
  await expect.poll(end).toBeCloseTo(trained, 4);

  await tabTo(button(page, 'Share'));
  await page.keyboard.press('Enter');
  await expect(box(page, 'Link')).toBeVisible();
  await tabTo(box(page, 'Link'));
  await page.keyboard.press('Escape');
  await expect(button(page, 'Share')).toBeFocused();
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test('taps train and choose a start', async ({ page }) => {
    await race(page, `${SMALL}&loss=gdsg`);
    await button(page, 'Reset').tap();
    await expect(status(page)).toContainText('Ready');
    await button(page, 'Train').tap();
    await drawn(page, 'phase', 'GDSG');
    await plot(page, 'phase').tap();
    await expect(page).toHaveURL(/start=/);
  });
});
