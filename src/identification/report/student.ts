const SMALLEST = [12.7062, 4.30265, 3.18245, 2.77645];
const NORMAL = 1.959964;

/** The 97.5% point of Student's t: from the table, and then by Fisher's expansion. */
export function studentQuantile(freedom: number): number {
  if (freedom <= SMALLEST.length) return SMALLEST[Math.max(1, Math.floor(freedom)) - 1];
  const terms = [2.372272, 2.822499, 2.555851, 1.589535];
  return NORMAL + terms.reduceRight((rest, term) => (term + rest) / freedom, 0);
}
