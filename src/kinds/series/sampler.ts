import type { Dataset } from '../../data/dataset';
import { type ForecastOrigin, rowsAfter } from '../../data/forecast-origin';
import { runsOfState, warmed } from '../../data/record';
import { hasDrivingInput } from '../../data/space';
import { requestAt } from '../../dynamics/forecast-request';
import { clamp, type Range, sum } from '../../numerics/statistics';
import type { ForecastCase, Sampler } from '../../scoring/forecast-sample';
import type { RunSettings } from '../run-settings';
import { originsOf, startsAmong } from './forecast-errors';
import { loggedAmong } from './logarithms';

const [STARTS, TRAINING_STARTS] = [64, 24];
const PERIODS = 6;
const STEPS: Range = [60, 1500];
/** Fewer starts are taken where their forecasts would hold more values than this in all. */
const MOST_ERRORS = 40_000;

export function seriesSampler(
  { record, names, training: [set] }: Dataset,
  { log, delays, history }: RunSettings,
): Sampler {
  const { training, heldOut, profiles, columns, period, warmUp } = record!;
  const steps = clamp(PERIODS * period, STEPS);
  function casesAmong(origins: ForecastOrigin[], count: number): ForecastCase[] {
    const lengths = origins.map(({ segment }) => segment.times.length);
    return startsAmong(
      origins,
      1,
      clamp(Math.floor(MOST_ERRORS / steps / names.length), [8, count]),
    ).map((origin) => {
      const { times, states } = rowsAfter(origin, steps);
      const run = origins.findIndex(({ segment }) => segment === origin.segment);
      return {
        request: requestAt(origin, times),
        place: sum(lengths.slice(0, run)) + origin.row,
        measuredAt: (step) => states.subarray(step * names.length, (step + 1) * names.length),
      };
    });
  }
  const longest = training.reduce((a, b) => (b.times.length > a.times.length ? b : a));
  const starts = warmed(originsOf(training), Math.max(warmUp, history));
  return {
    gauges: profiles.map(({ spread }, k) => ({
      entry: k,
      channel: k,
      spread,
      angle: columns.angles.find(({ column }) => column === k),
    })),
    isLogged: loggedAmong(names, log, delays),
    isDriven: hasDrivingInput(columns),
    ...{ period, typicalLag: set.typicalLag },
    heldOut: casesAmong(heldOut, STARTS),
    training: casesAmong(starts, TRAINING_STARTS),
    series: () =>
      names.map((_, k) => runsOfState([longest], names.length, k)[0].subarray(0, 20_000)),
  };
}
