import type { Linearisation } from '../analyses/qualitative/linearisation';

const HEADER_BYTES = 20;

/** A matrix of little-endian doubles, column by column, in version 4 of MATLAB's format. */
function variable(name: string, rows: number[][]): Uint8Array {
  const values = rows[0].flatMap((_, column) => rows.map((row) => row[column]));
  const first = HEADER_BYTES + name.length + 1;
  const bytes = new Uint8Array(first + 8 * values.length);
  const view = new DataView(bytes.buffer);
  [0, rows.length, rows[0].length, 0, name.length + 1].forEach((field, i) =>
    view.setInt32(4 * i, field, true),
  );
  bytes.set(new TextEncoder().encode(name), HEADER_BYTES);
  values.forEach((value, i) => view.setFloat64(first + 8 * i, value, true));
  return bytes;
}

/** A, B, C and D, the operating point as u0 and y0, and the dead time. MATLAB, Octave and SciPy all load it. */
export function linearMat({
  A,
  B,
  C,
  D,
  at,
  state,
  delay,
}: Linearisation): Uint8Array<ArrayBuffer> {
  const [u0, y0] = [at, state].map((values) => values.map((value) => [value]));
  return Uint8Array.from(
    Object.entries({ A, B, C, D, u0, y0, delay: [[delay]] }).flatMap(([name, rows]) => [
      ...variable(name, rows),
    ]),
  );
}
