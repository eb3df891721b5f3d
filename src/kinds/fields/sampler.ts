import {
  type Dataset,
  lagsFrom,
  rowOf,
  rowsWithSteps,
  type Runs,
  thinned,
} from '../../data/dataset';
import { requestFromRow } from '../../dynamics/forecast-request';
import { clamp, type Range } from '../../numerics/statistics';
import type { ForecastCase, Sampler } from '../../scoring/forecast-sample';
import { surveyOf } from './survey';

const GAUGES = 24;
const STARTS: Range = [2, 12];
/** Large fields get fewer starts, so that all of them together hold about this many numbers. */
const MOST_NUMBERS = 2 ** 13;

/** `span` is how many steps a forecast takes. */
export function fieldSampler(
  { training: [set], test, dimension, axes }: Dataset,
  span: number,
): Sampler {
  const { spreads, pace } = surveyOf(set, axes!);
  const nodes = dimension / spreads.length;
  const count = Math.min(nodes, GAUGES);
  // The golden ratio spreads the gauges over both axes of a plane.
  const gauges = spreads.flatMap((spread, channel) =>
    Array.from({ length: count }, (_, k) => ({
      channel,
      spread,
      entry: channel * nodes + Math.floor(((k * 0.618034 + 0.3) % 1) * nodes),
    })),
  );
  const starts = clamp(Math.floor(MOST_NUMBERS / dimension), STARTS);
  const casesIn = (runs: Runs, most: number): ForecastCase[] =>
    Array.from(thinned(rowsWithSteps(runs, 1), most), (row) => ({
      request: requestFromRow(runs, row, lagsFrom(runs, row, Math.max(span, 12))),
      place: row,
      measuredAt: (step) => rowOf(runs, row + step + 1),
    }));
  return {
    ...{ gauges, isLogged: spreads.map(() => false), isDriven: false, typicalLag: set.typicalLag },
    period: Math.max(12, Math.round(2 * Math.PI * pace)),
    heldOut: casesIn(test, starts),
    training: casesIn(set, 2),
    series: () => gauges.map(({ entry }) => set.lags.map((_, row) => rowOf(set, row)[entry])),
  };
}
