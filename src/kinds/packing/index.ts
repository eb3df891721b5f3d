import { areFields, type Measured, type MeasuredFields } from '../../data/measured-fields';
import type { Measurements } from '../../data/measurements';
import { InputError } from '../../numerics/input-error';
import { fingerprintOf, fingerprintOfFields } from './fingerprints';
import { fromInline, toInline } from './inline-data';

/** A fingerprint of fields begins with the sides of their grid, which decide the settings that apply. */
const FINGERPRINT = /^(?:sha256|fields\.([1-9]\d{0,6}(?:x[1-9]\d{0,6})?))\.[0-9a-f]{64}$/;

/** The value of a link's `data` key: the data itself when it is small, else its fingerprint. */
export function packMeasurements(measurements: Measured): string {
  if (areFields(measurements)) return fingerprintOfFields(measurements);
  const inline = toInline(measurements);
  return inline ? `inline.${inline}` : `sha256.${fingerprintOf(measurements)}`;
}

export function isFingerprint(value: string): boolean {
  return FINGERPRINT.test(value);
}

/** Attaches a field's fingerprint, so that the threads that it is sent to need not compute it again. */
export function withFingerprint(measured: Measured): Measured {
  return areFields(measured)
    ? { ...measured, fingerprint: fingerprintOfFields(measured) }
    : measured;
}

/** The sides of the grid of the fields that a `data` key stands for; none for other data. */
export function sidesOfPacked(value: string): number[] {
  return FINGERPRINT.exec(value)?.[1]?.split('x').map(Number) ?? [];
}

/** The data in a link, or undefined when the link holds only a fingerprint. */
export function unpackMeasurements(value: string): Measurements | undefined {
  if (isFingerprint(value)) return undefined;
  const inline = /^inline\.([\w-]+)$/.exec(value)?.[1];
  const measurements = inline && fromInline(inline);
  if (measurements) return measurements;
  throw new InputError(
    'The data in this link is damaged, perhaps cut short in copying. Ask for the link again, or open the data file.',
  );
}

/** The measurements that a `data` key stands for: those in it, or `supplied` if they match it. */
export function measurementsOf(value: string, supplied?: Measured): Measured {
  if (value === '') throw new InputError('There are no measurements yet. Give a data file.');
  const measurements = unpackMeasurements(value);
  if (measurements) return measurements;
  if (!supplied)
    throw new InputError(
      'This experiment holds only a fingerprint of its data. Give the data file too.',
    );
  if (matchesPacked(supplied, value)) return supplied;
  throw new InputError(
    'These are not the measurements that this experiment was made with: their fingerprints differ.',
  );
}

export function matchesPacked(measurements: Measured, value: string): boolean {
  if (areFields(measurements))
    return sidesOfPacked(value).length > 0 && fingerprintOfFields(measurements) === value;
  const inline = unpackMeasurements(value);
  const expected = inline ? fingerprintOf(inline) : value.slice('sha256.'.length);
  return fingerprintOf(measurements) === expected;
}

/** Whether measurements may be too large to copy, or to store with each run. Those go by their fingerprint. */
export function isLarge(measured: Measured): measured is MeasuredFields {
  return areFields(measured);
}
