import { quantile } from '../numerics/statistics';

/** One figure over several seeds. */
export interface Spread {
  median: number;
  min: number;
  max: number;
  /** One value for each seed. */
  values: number[];
}

/** A prediction that blew up counts as an infinite error, so it is never dropped from a median. */
export function spreadOf(figures: (number | null)[]): Spread {
  const values = figures.map((figure) => (Number.isFinite(figure) ? figure! : Infinity));
  const [min, median, max] = [0, 0.5, 1].map((fraction) =>
    values.length > 0 ? quantile(values, fraction) : NaN,
  );
  return { median, min, max, values };
}
