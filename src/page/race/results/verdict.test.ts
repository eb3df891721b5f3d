import { expect, test } from 'vitest';
import { verdictOn } from './verdict';

test.each([
  [
    { baseline: 0.13, lisg: 0.06, gdsg: 0.026 },
    'GDSG is closest, 2.6% off; Baseline’s error is 5 times as large.',
  ],
  [
    { baseline: 0.13, lisg: 0.02, gdsg: 0.03 },
    'LISG is closest, 2% off; GDSG’s error is 1.5 times as large.',
  ],
  [{ baseline: 0.01, gdsg: NaN }, 'Baseline is closest, 1% off; GDSG blew up.'],
  [
    { baseline: Infinity, lisg: 0.021, gdsg: 0.02 },
    'GDSG and LISG are about level, 2% off; Baseline blew up.',
  ],
  [{ baseline: 0.02, gdsg: 0.021 }, 'Baseline and GDSG are about level, 2% off.'],
  [{ baseline: 0.9, gdsg: 0.7 }, 'No network has learned the motion: even GDSG is 70% off.'],
  [{ baseline: 1e9, gdsg: NaN }, 'Baseline and GDSG blew up.'],
  [{ gdsg: 1.3e-6 }, 'GDSG is 0.00013% off.'],
  [{ gdsg: 0.8 }, 'GDSG has not learned the motion: it is 80% off.'],
])('%o', (errors, verdict) => {
  expect(verdictOn(Object.entries(errors).map(([loss, error]) => ({ loss, error })))).toBe(verdict);
});
