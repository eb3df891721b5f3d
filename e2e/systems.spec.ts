import { drawn, button, plot, race, traces, type } from './support/playground';
import { expect, test } from './support/test';

const BRIEF = 'loss=gdsg&engine=wasm&steps=20&bursts=8&width=8&test-runs=1&partitions=2';
const tab = (page, name: string) => page.getByRole('tab', { name }).click();

test('the plane’s views hold the truth, the fan and the residual', async ({ page }) => {
  await race(page, `system=attractor&${BRIEF}`);
  const [truth] = await drawn(page, 'phase', 'Truth');
  expect(Math.hypot(truth.x.at(-1), truth.y.at(-1))).toBeCloseTo(1, 5);
  const [{ x }] = await drawn(page, 'phase', 'GDSG');
  await button(page, 'Errors').click();
  await drawn(page, 'phase', 'No error');
  expect((await drawn(page, 'phase', 'GDSG'))[0].x.at(-1)).toBeCloseTo(
    x.at(-1) - truth.x.at(-1),
    10,
  );
  await tab(page, 'Partitions');
  const [fan] = await drawn(page, 'partitions', 'GDSG');
  expect(fan.x.filter((time) => time === 0)).toHaveLength(24);
  await tab(page, 'Residual map');
  expect((await drawn(page, 'residual', 'GDSG'))[0].z).toHaveLength(40);

  await race(page, `system=pendulum&${BRIEF}&validation=fixed`);
  expect((await drawn(page, 'phase', 'GDSG'))[0].x[0]).toBe(3);
  await drawn(page, 'loss', 'Validation');
});

test('Robertson has a log time axis, and the glycolytic oscillator seven plots and any pair', async ({
  page,
}) => {
  await race(page, `system=robertson&${BRIEF}&long-bursts=8`);
  await drawn(page, 'time', 'GDSG', 3);
  const [, catalyst] = await traces(page, 'time', 'Truth');
  expect(catalyst.x.at(-1)).toBeCloseTo(1e5, 3);
  expect(Math.max(...catalyst.y)).toBeCloseTo(0.365, 2);
  expect(await plot(page, 'time').evaluate(({ layout }) => layout.xaxis.type)).toBe('log');

  await race(page, `system=glycolytic&${BRIEF}`);
  await drawn(page, 'time', 'GDSG', 7);
  await tab(page, 'Phase portrait');
  await page.getByRole('combobox', { name: 'Up' }).selectOption('u₆');
  await expect.poll(async () => (await traces(page, 'phase', 'GDSG'))[0]?.y[0]).toBe(2.167);
});

for (const system of ['advection', 'viscous-burgers', 'inviscid-burgers']) {
  test(
    `${system} shows its wave from a typed and a drawn start`,
    { tag: '@tour' },
    async ({ page }) => {
      await race(page, `system=${system}&${BRIEF}&horizon=6`);
      await type(page, 'Type a start', 'sin(2*x)/4');
      await page.getByRole('slider', { name: 'Time', exact: true }).fill('0');
      const error = async () => {
        const [wave] = await traces(page, 'profile', 'GDSG');
        return wave
          ? Math.max(...wave.x.map((x, i) => Math.abs(wave.y[i] - Math.sin(2 * x) / 4)))
          : 1;
      };
      await expect.poll(error).toBeLessThan(1e-6);

      await button(page, 'Draw a start').click();
      await expect
        .poll(() => plot(page, 'profile').evaluate(({ layout }) => layout.dragmode))
        .toBe(false);
      const { x, y, width, height } = await plot(page, 'profile').boundingBox();
      await page.mouse.move(x + 0.2 * width, y + 0.3 * height);
      await page.mouse.down();
      await page.mouse.move(x + 0.8 * width, y + 0.6 * height, { steps: 4 });
      await page.mouse.up();
      await expect(page).toHaveURL(/start=drawn/);
      await tab(page, 'Space–time');
      expect((await drawn(page, 'space-time', 'GDSG'))[0].z).toHaveLength(7);
    },
  );
}

for (const system of ['convection-diffusion', 'navier-stokes&grid=16&snapshots=4&spin-up=1']) {
  test(`${system.split('&')[0]} shows truth, prediction and their difference`, async ({ page }) => {
    await race(page, `system=${system}&${BRIEF}&horizon=4`);
    await drawn(page, 'field', 'GDSG');
    await button(page, 'Errors').click();
    // The plot reaches the last weights a moment after "Done", and both looks must be of those.
    const mismatch = async () => {
      await drawn(page, 'field', 'Truth', 0);
      const { errors, reach } = await plot(page, 'field').evaluate(({ data, layout }) => ({
        errors: data[0].z,
        reach: layout.coloraxis.cmax,
      }));
      expect(Math.max(...errors.flat().map(Math.abs))).toBe(reach);
      expect(errors[3][5]).not.toBe(0);
      await button(page, 'Errors').click();
      const [truth] = await drawn(page, 'field', 'Truth');
      const [prediction] = await drawn(page, 'field', 'GDSG');
      await button(page, 'Errors').click();
      return errors[3][5] - (prediction.z[3][5] - truth.z[3][5]);
    };
    await expect.poll(mismatch).toBeCloseTo(0, 10);
    await button(page, 'Play').click();
    await expect(page.getByRole('slider', { name: 'Time', exact: true })).toHaveValue('4');
  });
}
