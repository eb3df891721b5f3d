import { channelAt } from '../data/space';
import { clamp } from '../numerics/statistics';

/** What a model's real errors were, from which an interval is read at any lead time and level. */
export interface Calibration {
  /** Ascending times ahead, and at each the half-width of the 90% interval for every channel. */
  leads: number[];
  widths: number[][];
  /** Beyond the last, widths grow as this power of the lead, up to their ceilings if they have any. */
  growth: number;
  ceilings?: number[];
  /** The half-width at each of `LEVELS`, as a multiple of that at 90%. */
  shape: number[];
  /** For each channel, whether its widths are in logarithms. */
  isLogged: boolean[];
  /** False if the errors came only from the training rows. */
  isHeldOut: boolean;
}

export const USUAL_LEVEL = 0.9;
export const LEVELS = [0, 0.5, 0.68, 0.8, USUAL_LEVEL, 0.95, 0.99, 0.999];

/** Linear interpolation, held constant beyond the ends. */
function interpolate(xs: number[], valueAt: (index: number) => number, x: number): number {
  const after = xs.findIndex((each) => each >= x);
  if (after <= 0) return valueAt(after === 0 ? 0 : xs.length - 1);
  const part = (x - xs[after - 1]) / (xs[after] - xs[after - 1]);
  return valueAt(after - 1) + part * (valueAt(after) - valueAt(after - 1));
}

export function halfWidth(
  { leads, widths, growth, ceilings, shape }: Calibration,
  lead: number,
  channel: number,
  level = USUAL_LEVEL,
): number {
  const known = interpolate(leads, (i) => widths[i][channel], lead);
  const grown = known * Math.max(1, lead / leads.at(-1)!) ** growth;
  return (
    clamp(grown, [known, Math.max(known, ceilings?.[channel] ?? Infinity)]) *
    interpolate(LEVELS, (i) => shape[i], level)
  );
}

/** The interval around each state of a forecast. A start, with a lead of 0, has none. */
export function intervalAround(
  calibration: Calibration,
  leads: number[],
  states: ArrayLike<number>[],
  level = USUAL_LEVEL,
): { low: number[][]; high: number[][] } {
  const { isLogged } = calibration;
  const [low, high] = [-1, 1].map((side) =>
    states.map((state, row) => {
      const shifts = isLogged.map((_, channel) =>
        leads[row] > 0 ? side * halfWidth(calibration, leads[row], channel, level) : 0,
      );
      return Array.from(state, (value, i) => {
        const channel = channelAt(i, isLogged.length, state.length);
        return isLogged[channel] ? value * Math.exp(shifts[channel]) : value + shifts[channel];
      });
    }),
  );
  return { low, high };
}
