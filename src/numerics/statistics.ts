export type Range = readonly [low: number, high: number];

export function clamp(value: number, [low, high]: Range): number {
  return Math.min(high, Math.max(low, value));
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** The population standard deviation. */
export function deviation(values: ArrayLike<number>): number {
  const centre = mean(values);
  return Math.sqrt(mean(Float64Array.from(values, (value) => (value - centre) * (value - centre))));
}

/** Infinite values sort last and NaN after them, so failed runs count against a median. */
export function quantile(values: ArrayLike<number>, fraction: number): number {
  const sorted = Float64Array.from(values).sort();
  const position = fraction * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below === above ? below : below + (above - below) * (position % 1);
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

/** The range of every `stride`-th value from `first` on: one column of a row-major table. */
export function extent(values: ArrayLike<number>, first = 0, stride = 1): Range {
  let [low, high] = [Infinity, -Infinity];
  for (let i = first; i < values.length; i += stride) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return [low, high];
}

/** The size of the largest finite value, as a scale for them all: 1 if that is 0. */
export function amplitudeOf(values: readonly number[]): number {
  return Math.max(0, ...values.filter(Number.isFinite).map(Math.abs)) || 1;
}

export function norm(vector: ArrayLike<number>): number {
  let squares = 0;
  for (let i = 0; i < vector.length; i++) squares += vector[i] * vector[i];
  return Math.sqrt(squares);
}

export function rootMeanSquare(values: ArrayLike<number>): number {
  return norm(values) / Math.sqrt(values.length);
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function distance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let squares = 0;
  for (let i = 0; i < a.length; i++) squares += (a[i] - b[i]) * (a[i] - b[i]);
  return Math.sqrt(squares);
}

/** How far a point is outside a box, in widths of the box; 0 inside it. */
export function overshoot(point: ArrayLike<number>, box: (Range | undefined)[]): number {
  return box.reduce((most, range, i) => {
    if (!range) return most;
    const [low, high] = range;
    return Math.max(most, Math.max(low - point[i], point[i] - high) / (high - low));
  }, 0);
}
