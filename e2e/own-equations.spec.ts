import { drop } from './support/files';
import { box, button, drawn, race, traces } from './support/playground';
import { expect, test } from './support/test';

const BRIEF =
  'system=equations&loss=gdsg&engine=wasm&steps=20&bursts=8&width=8&test-runs=1&partitions=2&horizon=10';

/** The rate of decay that the drawn truth has. */
async function decayRate(page) {
  const [truth] = await traces(page, 'time', 'Truth');
  return truth && Math.log(truth.y[0] / truth.y.at(-1)) / truth.x.at(-1);
}

test('typed equations are solved, steered by sliders and kept through a fault', async ({
  page,
}) => {
  await race(page, BRIEF);
  const editor = box(page, 'Equations');
  await editor.fill("k = 2\nx' = −k*x");
  await expect.poll(() => decayRate(page)).toBeCloseTo(2, 6);
  await drawn(page, 'time', 'GDSG');
  await expect(page.getByText(/Left open by the text.*x from .* lags from/)).toBeVisible();

  const slider = page.getByRole('slider', { name: 'k', exact: true });
  for (const [place, value] of [
    ['30', 3],
    ['50', 5],
  ] as const) {
    await slider.fill(place);
    await expect.poll(() => decayRate(page)).toBeCloseTo(value, 6);
    await expect(slider).toHaveValue(place);
    await expect(slider).toHaveAttribute('max', '50');
  }
  await expect(editor).toHaveValue("k = 5\nx' = −k*x");

  const link = page.url();
  await editor.fill("k = 1\nx' = -k*x + sin(t)");
  await editor.blur();
  await expect(page.getByText(/Line 2, column 17: .*autonomous/)).toBeVisible();
  await button(page, 'Go there').click();
  expect(await editor.evaluate(({ selectionStart }) => selectionStart)).toBe(22);
  expect(page.url()).toBe(link);
  expect(await decayRate(page)).toBeCloseTo(5, 6);

  await page.reload();
  await expect(editor).toHaveValue("k = 5\nx' = −k*x");
  await page.getByRole('combobox', { name: 'Example' }).selectOption('Lorenz');
  await drawn(page, 'time', 'Truth', 3);
  await page.goBack();
  await expect(editor).toHaveValue("k = 5\nx' = −k*x");
});

test('a dropped .ode file opens, and a faulty one changes nothing until asked', async ({
  page,
}) => {
  await page.goto(`#${BRIEF}`);
  await expect(page).toHaveURL(/v=1/);
  await drop(page, { 'decay.ode': 'par a=0.5\r\ndu/dt=-a*u\r\ninit u=1\r\n@ total=9\r\ndone\r\n' });
  await expect.poll(() => decayRate(page)).toBeCloseTo(0.5, 6);

  const link = page.url();
  await drop(page, { 'broken.txt': "x' = y\ny' = -z" });
  await expect(page.getByRole('alert')).toContainText('broken.txt: Line 2, column 7');
  expect(page.url()).toBe(link);
  await button(page, 'Edit the text').click();
  await expect(box(page, 'Equations')).toHaveValue("x' = y\ny' = -z");
  await button(page, 'Back to the last good text').click();
  await expect(box(page, 'Equations')).toHaveValue(/^par a=0.5\n/);
});
