import { channelAt } from '../data/space';
import type { Dynamics } from '../dynamics/dynamics';
import type { ForecastRequest } from '../dynamics/forecast-request';
import { rollOut } from '../dynamics/rollout';
import { clamp, deviation, mean, median, type Range, rootMeanSquare } from '../numerics/statistics';
import type { Errors, Sampler } from './forecast-sample';

/** What a model does when it is left to itself for long. */
export interface LongRun {
  /** Whether a tiny change to its start grew to the size of the motion. */
  isChaotic: boolean;
  /** Its standard deviation over the data's. */
  spread: number;
  /** The root mean square gap between its autocorrelation and the data's, which stand for their spectra. */
  spectrum: number;
}

const PERIODS = 60;
const STEPS: Range = [1000, 3000];
/** Fields are slow, and their many nodes make up for a shorter run. */
const FIELD_STEPS = 600;
/** In spreads: the perturbation of the start, and the distance at which two runs have diverged. */
const [NUDGE, PARTED] = [1e-4, 0.3];

/** How far ahead the median forecast stays within half a spread. If it does as far as the rows go, that is given. */
export function validTimeOf(errors: Errors[], { gauges }: Sampler): number {
  let valid = 0;
  for (let step = 0; ; step++) {
    const reaching = errors.filter(({ leads }) => step < leads.length);
    const sizes = reaching
      .map(({ absolute }) =>
        rootMeanSquare(
          absolute[step]
            .map((error, g) => error / gauges[g].spread)
            .filter((error) => !Number.isNaN(error)),
        ),
      )
      .filter((size) => !Number.isNaN(size));
    // A few forecasts that happen to reach further say little.
    if (reaching.length < errors.length / 8 || reaching.length === 0 || median(sizes) >= 0.5)
      return valid;
    if (sizes.length > 0) valid = median(reaching.map(({ leads }) => leads[step]));
  }
}

function autocorrelation(all: number[][], lag: number): number {
  const covariances = [lag, 0].map((gap) =>
    all.map((values) => {
      const centre = mean(values);
      return mean(values.slice(gap).map((value, i) => (value - centre) * (values[i] - centre)));
    }),
  );
  return mean(covariances[0].map((value, g) => value / covariances[1][g] || 0));
}

export async function longRunOf(dynamics: Dynamics, sampler: Sampler): Promise<LongRun> {
  const { gauges, typicalLag, period, heldOut, training } = sampler;
  const { past } = (heldOut[0] ?? training[0]).request;
  const width = past.states.length / past.times.length;
  const steps = width > gauges.length ? FIELD_STEPS : clamp(PERIODS * period, STEPS);
  const lags = new Float64Array(steps).fill(typicalLag);
  const request: ForecastRequest = {
    past,
    lags,
    times: lags.map((lag, i) => past.times[past.times.length - 1] + (i + 1) * lag),
  };
  const nudged = past.states.map(
    (value, i) =>
      value + NUDGE * Math.sin(1 + (i % width)) * gauges[channelAt(i, gauges.length, width)].spread,
  );

  const free: number[][] = gauges.map(() => []);
  const gaps: number[] = [];
  for await (const [, states] of rollOut(dynamics, [
    request,
    { ...request, past: { ...past, states: nudged } },
  ])) {
    gauges.forEach(({ entry }, g) => free[g].push(states[entry]));
    gaps.push(
      rootMeanSquare(
        gauges.map(({ entry, spread }) => (states[entry] - states[width + entry]) / spread),
      ),
    );
  }
  const settled = free.map((values) => values.slice(steps / 10));
  const measured = sampler.series().map((values) => [...values].filter(Number.isFinite));
  const spread =
    rootMeanSquare(settled.map((values, g) => deviation(values) / gauges[g].spread)) /
    rootMeanSquare(measured.map((values, g) => deviation(values) / gauges[g].spread));
  const reach = Math.min(period, measured[0].length / 4, steps / 4);
  const comparedLags = Array.from({ length: 12 }, (_, k) => Math.ceil(((k + 1) * reach) / 12));
  return {
    isChaotic: spread < 3 && gaps.some((gap) => gap > PARTED),
    spread,
    spectrum: rootMeanSquare(
      comparedLags.map((lag) => autocorrelation(settled, lag) - autocorrelation(measured, lag)),
    ),
  };
}
