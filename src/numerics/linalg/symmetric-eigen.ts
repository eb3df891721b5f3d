const MOST_SWEEPS = 30;

function rotate(
  values: Float64Array,
  first: number,
  second: number,
  step: number,
  count: number,
  c: number,
  s: number,
): void {
  for (let i = first, j = second, k = 0; k < count; k++, i += step, j += step) {
    const a = values[i];
    values[i] = c * a - s * values[j];
    values[j] = s * a + c * values[j];
  }
}

/** The eigenvalues of a symmetric matrix, the largest first, with their unit vectors: Jacobi's method. It overwrites the matrix. */
export function symmetricEigen(
  a: Float64Array,
  n: number,
): { value: number; vector: Float64Array }[] {
  const vectors = Float64Array.from(a, (_, i) => Number(i % (n + 1) === 0));
  const negligible = Number.EPSILON * a.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  for (let sweep = 0, hasTurned = true; hasTurned && sweep < MOST_SWEEPS; sweep++) {
    hasTurned = false;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        if (Math.abs(a[p * n + q]) <= negligible) continue;
        const theta = (a[q * n + q] - a[p * n + p]) / (2 * a[p * n + q]);
        const t = (theta < 0 ? -1 : 1) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
        const c = 1 / Math.sqrt(t * t + 1);
        rotate(a, p * n, q * n, 1, n, c, t * c);
        rotate(a, p, q, n, n, c, t * c);
        rotate(vectors, p * n, q * n, 1, n, c, t * c);
        hasTurned = true;
      }
    }
  }
  return Array.from({ length: n }, (_, i) => ({
    value: a[i * n + i],
    vector: vectors.subarray(i * n, (i + 1) * n),
  })).sort((first, second) => second.value - first.value);
}
