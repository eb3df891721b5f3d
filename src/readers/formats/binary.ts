import { Inflate, strFromU8 } from 'fflate';
import { InputError } from '../../numerics/input-error';

export function damaged(): InputError {
  return new InputError('The file is damaged or cut short. Save or copy it again.');
}

/** A part of the bytes, which a sound file has in full. */
export function bytesAt(bytes: Uint8Array, start: number, length: number): Uint8Array {
  if (!(start >= 0 && length >= 0 && start + length <= bytes.length)) throw damaged();
  return bytes.subarray(start, start + length);
}

export function viewAt(bytes: Uint8Array, start: number, length: number): DataView {
  return new DataView(bytes.buffer, bytesAt(bytes, start, length).byteOffset, length);
}

export function latin1(bytes: Uint8Array): string {
  return strFromU8(bytes, true);
}

/** Deflate shrinks by no more than this. */
const BEST_RATIO = 1040;

/** Inflates a piece at a time, and stops once it has `enough`, whatever more the stream holds. */
export function inflate(packed: Uint8Array, enough: number): Uint8Array {
  const step = Math.min(16_384, Math.max(64, enough));
  const whole = new Uint8Array(Math.min(enough, BEST_RATIO * packed.length));
  let size = 0;
  const stream = new Inflate((piece) => {
    const fitting = piece.subarray(0, whole.length - size);
    whole.set(fitting, size);
    size += fitting.length;
  });
  try {
    for (let at = 0; at < packed.length && size < whole.length; at += step) {
      stream.push(packed.subarray(at, at + step), at + step >= packed.length);
    }
  } catch {
    throw damaged();
  }
  return whole.subarray(0, size);
}
