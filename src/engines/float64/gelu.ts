import { exp } from '../../numerics/elementary';

/*
 * GELU and its slope as tables of Taylor polynomials. At this spacing the first term left out is
 * below rounding, and past this reach GELU is 0 or x.
 */
export const SPACING = 1 / 32;
export const REACH = 9;
const TERMS = 8;
const PIECES = (2 * REACH) / SPACING + 1;
export const TABLE_LENGTH = PIECES * TERMS;

/** Φ(x), given φ(x): Abramowitz and Stegun 26.2.11 near 0, and 26.2.14 in the tails. */
function normalCdf(x: number, density: number): number {
  const size = Math.abs(x);
  if (size < 1) {
    let series = 1;
    for (let n = 41; n > 1; n -= 2) series = 1 + (series * x * x) / n;
    return 0.5 + density * x * series;
  }
  let fraction = size;
  for (let n = 500; n > 0; n--) fraction = size + n / fraction;
  return x < 0 ? density / fraction : 1 - density / fraction;
}

/** x Φ(x) and its first `TERMS` derivatives. */
function derivativesAt(x: number): number[] {
  const density = Math.abs(x) < REACH ? exp((-x * x) / 2) / Math.sqrt(2 * Math.PI) : 0;
  const cdf = [normalCdf(x, density), density];
  for (let n = 1; n < TERMS; n++) cdf.push(-x * cdf[n] - (n - 1) * cdf[n - 1]);
  return cdf.map((derivative, n) => x * derivative + n * (cdf[n - 1] ?? 0));
}

function makeTables(): Float64Array {
  const tables = new Float64Array(2 * TABLE_LENGTH);
  for (let piece = 0; piece < PIECES; piece++) {
    const derivatives = derivativesAt(piece * SPACING - REACH);
    for (let n = 0, factorial = 1; n < TERMS; factorial *= ++n) {
      tables[piece * TERMS + n] = derivatives[n] / factorial;
      tables[TABLE_LENGTH + piece * TERMS + n] = derivatives[n + 1] / factorial;
    }
  }
  return tables;
}

let tables: Float64Array | undefined;

/** GELU's table, then its slope's. */
export function geluTables(): Float64Array {
  return (tables ??= makeTables());
}
