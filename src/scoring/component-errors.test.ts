import { expect, test } from 'vitest';
import { identity, toy } from '../dynamics/fixtures/toys';
import { componentErrors } from './component-errors';

const truth = {
  dimension: 2,
  states: Float64Array.of(1, 0, 3, -0.25, 2, 0.125),
  lags: Float64Array.of(1, 1, 0),
  firstRows: Int32Array.of(0),
  steps: 2,
};

test('finds the largest error and the peak of each component', async () => {
  expect(await componentErrors(identity, truth)).toEqual([
    { error: 2, peak: 3 },
    { error: 0.25, peak: 0.25 },
  ]);
});

test('does not hide a blow-up', async () => {
  const [{ error }] = await componentErrors(
    toy(() => NaN),
    truth,
  );
  expect(error).toBeNaN();
});
