import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isInputError } from '../../numerics/input-error';
import { matchesPacked, packMeasurements, unpackMeasurements } from '.';

const series = (values, name = 'x') => ({
  timeName: 't',
  stateNames: [name],
  segments: [
    {
      trajectory: 0,
      times: Float64Array.from(values, (_, i) => i / 10),
      states: Float64Array.from(values),
    },
  ],
});

test('small data travels in the link without loss', () => {
  const values = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 1 });
  fc.assert(
    fc.property(values, fc.string({ unit: 'binary' }), (list, name) => {
      const data = series([-0, ...list], name);
      const packed = packMeasurements(data);
      expect(packed).toMatch(/^inline\.[\w-]+$/);
      expect(unpackMeasurements(packed)).toEqual(data);
      expect(matchesPacked(data, packed)).toBe(true);
    }),
    { seed: 1 },
  );
});

test('large data leaves a fingerprint that only it matches', () => {
  const values = Array.from({ length: 2000 }, (_, i) => Math.sqrt(i));
  const packed = packMeasurements(series(values));
  expect(packed).toMatch(/^sha256\.[0-9a-f]{64}$/);
  expect(unpackMeasurements(packed)).toBeUndefined();
  expect(matchesPacked(series(values), packed)).toBe(true);
  expect(matchesPacked(series(values.with(7, 0)), packed)).toBe(false);
});

test('a link cut short is refused', () => {
  const packed = packMeasurements(series([1, 2, 3, 4]));
  for (const value of [
    'sha256.abc',
    ...Array.from(packed.slice(2), (_, n) => packed.slice(0, n)),
  ]) {
    expect(() => unpackMeasurements(value)).toThrow(expect.toSatisfy(isInputError));
  }
});
