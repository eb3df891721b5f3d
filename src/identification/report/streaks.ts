import { dot, mean, rootMeanSquare } from '../../numerics/statistics';

/** A correlation counts if it is this many standard errors above none, and this large. */
const [SIGNIFICANT, LEAST] = [2.6, 0.2];
const MOST = 0.995;
/** The root mean square of the products of neighbours, over the variance, in a smooth wave. */
const USUAL_UNEVENNESS = 1.25;

/** The correlation of each residual with the next in its run, if chance does not explain it; else 0. */
function serialCorrelation(runs: number[][]): number {
  const products = runs.flatMap((run) => run.slice(1).map((residual, row) => residual * run[row]));
  const all = runs.flat();
  const variance = dot(all, all) / all.length;
  const correlation = Math.min(MOST, mean(products) / variance);
  // Chance correlations are larger where a few rows have most of the error.
  const unevenness = Math.max(1, rootMeanSquare(products) / variance / USUAL_UNEVENNESS);
  return correlation > Math.max(LEAST, (SIGNIFICANT * unevenness) / Math.sqrt(products.length))
    ? correlation
    : 0;
}

/**
 * Residuals that stay on one side for many rows are fewer independent errors than they seem.
 * `inflation` is the factor on a variance, as for a first-order autoregression, in the worst column.
 */
export function streakiness(columns: number[][][]): { correlations: number[]; inflation: number } {
  const correlations = columns.map(serialCorrelation);
  const worst = Math.max(...correlations);
  return { correlations, inflation: (1 + worst) / (1 - worst) };
}
