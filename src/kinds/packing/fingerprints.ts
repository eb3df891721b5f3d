import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { strToU8 } from 'fflate';
import type { MeasuredFields } from '../../data/measured-fields';
import type { Measurements } from '../../data/measurements';
import { numbersIn, tailOf } from './inline-data';

/** SHA-256 of the names and numbers, so the same data matches however its file was saved. */
export function fingerprintOf(measurements: Measurements): string {
  const { timeName, stateNames, segments } = measurements;
  const layout = segments.map((segment) => [segment.trajectory, segment.times.length]);
  const names = [timeName, stateNames, layout, ...tailOf(measurements)];
  const hash = sha256.create().update(strToU8(JSON.stringify(names)));
  for (const values of segments.flatMap(numbersIn)) hash.update(bytesOf(values));
  return bytesToHex(hash.digest());
}

/** Fields are large, and are asked for their fingerprint at every change of settings. */
const fieldFingerprints = new WeakMap<MeasuredFields, string>();

export function fingerprintOfFields(fields: MeasuredFields): string {
  const known = fields.fingerprint ?? fieldFingerprints.get(fields);
  if (known) return known;
  const { timeName, stateNames, axes, segments } = fields;
  const grid = axes.map((axis) => [axis.name, axis.first, axis.spacing, axis.nodes, axis.edges]);
  const layout = segments.map((segment) => [segment.trajectory, segment.times.length]);
  const hash = sha256
    .create()
    .update(strToU8(JSON.stringify([timeName, stateNames, grid, layout])));
  for (const values of segments.flatMap(({ times, states }) => [times, states]))
    hash.update(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
  const fingerprint = `fields.${axes.map(({ nodes }) => nodes).join('x')}.${bytesToHex(hash.digest())}`;
  fieldFingerprints.set(fields, fingerprint);
  return fingerprint;
}

/** NaN has many bit patterns, so it is hashed as Infinity, which measurements never hold. */
function bytesOf(values: Float64Array): Uint8Array {
  return new Uint8Array(values.map((value) => (Number.isNaN(value) ? Infinity : value)).buffer);
}
