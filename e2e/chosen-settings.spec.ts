import { box, button, status } from './support/playground';
import { expect, test } from './support/test';

const BRIEF =
  'system=equations&loss=gdsg&engine=wasm&steps=20&bursts=8&width=8&test-runs=4&partitions=2';
const DECAY = "k = 2\nx' = -k*x\nx in [0, 1]\n";

const keyOf = (url: string, key: string) => new URLSearchParams(url.split('#')[1]).get(key);
const expectKey = (page, key: string, value: string | null) =>
  expect.poll(() => keyOf(page.url(), key)).toBe(value);

async function begin(page, text: string, more = '') {
  await page.goto(`#${BRIEF}${more}&equations=${encodeURIComponent(text)}`);
  await expect(page).toHaveURL(/v=1/);
}

async function enter(page, label: string, text: string) {
  await box(page, label).fill(text);
  await box(page, label).press('Enter');
}

test('our lags follow the equations, the user’s stay, and a comment trains nothing @tour', async ({
  page,
}) => {
  await begin(page, DECAY, '&start=0.3');
  const editor = box(page, 'Equations');
  await enter(page, 'k', '200/3');
  await expect(editor).toHaveValue(/^k = 66\.666/);
  await expectKey(page, 'lag-max', '0.003');
  await enter(page, 'Longest lag', '0.004');
  await expectKey(page, 'lag-max', '0.004');
  await page.reload();
  await editor.fill(DECAY);
  await expectKey(page, 'equations', DECAY);
  await expectKey(page, 'lag-max', '0.004');
  await expectKey(page, 'start', '0.3');
  await page.getByRole('button', { name: /^Use lags from/ }).click();
  await expectKey(page, 'lag-max', '0.075');

  const started = `${DECAY}x(0) = 0.9`;
  await editor.fill(started);
  await expect(box(page, 'Type a start')).toHaveValue('0.9');
  await button(page, 'Train').click();
  await expect(status(page)).toContainText('Done');
  await status(page).evaluate((element) =>
    new MutationObserver(() => {
      if (!element.textContent.includes('Done')) document.title = 'Trained again';
    }).observe(element, { subtree: true, childList: true, characterData: true }),
  );
  await editor.fill(`# Decay\n${started} `);
  await expectKey(page, 'equations', `# Decay\n${started} `);
  await expect(status(page)).toContainText('Done');
  expect(await page.title()).not.toBe('Trained again');
});

test('an example loses no text of the user’s, and ends training across its constant', async ({
  page,
}) => {
  await begin(page, DECAY, '&across=k%3D1:3');
  const examples = page.getByRole('combobox', { name: 'Example' });
  await examples.selectOption('Van der Pol');
  await expect(page.getByRole('alert')).toContainText('“Train across” was k=1:3');
  await enter(page, 'mu', 'pi');
  await expect(page).toHaveURL(/mu%20%3D%203\.14159/);
  await page.reload();
  await examples.selectOption({ index: 1 });
  await expect(box(page, 'Equations')).toHaveValue(DECAY);
});

test('Share copies what was just typed, and nothing while that has a fault', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const copied = async () =>
    keyOf(await page.evaluate(() => navigator.clipboard.readText()), 'equations');
  await begin(page, DECAY);
  const drift = "x' = 1\nx in [0, 1]";
  await box(page, 'Equations').fill(drift);
  await button(page, 'Share').click();
  await expect(page.getByText('Link copied.')).toBeVisible();
  expect(await copied()).toBe(drift);
  await page.keyboard.press('Escape');
  await expect(page.getByText(/In 4 of the 4 test trajectories, the true x goes/)).toBeVisible();

  await page.evaluate(() => navigator.clipboard.writeText('#equations=untouched'));
  for (const faulty of ["x' = (", "x' = x^3\nx in [5, 6]\nlag in [1, 2]"]) {
    await box(page, 'Equations').fill(faulty);
    await button(page, 'Share').click();
    await expect(page.getByText('No link was copied.')).toBeVisible();
    expect(await copied()).toBe('untouched');
    await page.keyboard.press('Escape');
  }
});
