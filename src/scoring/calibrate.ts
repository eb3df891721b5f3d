import { significant } from '../numerics/format-figure';
import { clamp, mean, median, quantile, rootMeanSquare } from '../numerics/statistics';
import type { Errors, Sampler } from './forecast-sample';
import { type Calibration, halfWidth, LEVELS, USUAL_LEVEL } from './intervals';

/** Lead times within this ratio pool their errors. */
const BIN = 1.6;
/** Normal errors lie within these many deviations with the chances `LEVELS`. */
const NORMAL = [0, 0.6745, 0.9945, 1.2816, 1.6449, 1.96, 2.5758, 3.2905];
const Z = NORMAL[LEVELS.indexOf(USUAL_LEVEL)];
/** With this many independent errors, their own quantiles count as much as the normal ones. */
const TRUSTED = 25;
/** A blow-up counts as an error of this many spreads. */
const WORST = 10;
/** Errors on new rows are taken to be this many times those on the training rows. */
const FLATTERY = 1.25;

/** The errors at about one lead time. */
interface Bin {
  lead: number;
  /** For each channel, the errors' sizes. */
  sizes: number[][];
  /** The places of the forecast rows. */
  rows: Set<number>;
  steps: number;
}

function binsOf(
  errors: Errors[],
  { gauges, isLogged, typicalLag }: Sampler,
  keeps: (place: number) => boolean,
): Map<number, Bin> {
  const bins = new Map<number, Bin & { leads: number[] }>();
  for (const { place, leads, calibrated } of errors) {
    leads.forEach((lead, step) => {
      if (!keeps(place + step + 1)) return;
      const key = Math.floor(Math.log(lead / typicalLag) / Math.log(BIN) + 0.3);
      const bin = bins.get(key) ?? {
        lead,
        leads: [],
        sizes: isLogged.map(() => []),
        rows: new Set(),
        steps: step + 1,
      };
      bins.set(key, bin);
      bin.leads.push(lead);
      bin.rows.add(place + step + 1);
      gauges.forEach(({ channel, spread }, g) => {
        const size = Math.min(
          Math.abs(calibrated[step][g]),
          WORST * (isLogged[channel] ? 1 : spread),
        );
        if (!Number.isNaN(size)) bin.sizes[channel].push(size);
      });
    });
  }
  return new Map(
    [...bins]
      .sort(([a], [b]) => a - b)
      .map(([key, bin]) => [key, { ...bin, lead: mean(bin.leads) }]),
  );
}

/** The decorrelation time of a forecast's errors, in rows. */
function memoryOf(errors: Errors[]): number {
  let [products, squares] = [0, 0];
  for (const { absolute } of errors) {
    for (let step = 1; step < absolute.length; step++) {
      absolute[step].forEach((error, g) => {
        const before = absolute[step - 1][g];
        if (!Number.isFinite(error + before)) return;
        products += error * before;
        squares += (error * error + before * before) / 2;
      });
    }
  }
  const shared = (products / squares) ** 2 || 0;
  return (1 + shared) / Math.max(1e-3, 1 - shared);
}

/** Student's quantile over the normal one, by Cornish and Fisher: the price of knowing the scale from few errors. */
function inflation(count: number): number {
  const freedom = Math.max(1.5, count);
  return 1 + (Z * Z + 1) / (4 * freedom) + (5 * Z ** 4 + 16 * Z * Z + 3) / (96 * freedom * freedom);
}

function widthOf(sizes: number[], count: number): number {
  const trust = count / (count + TRUSTED);
  return trust * quantile(sizes, USUAL_LEVEL) + (1 - trust) * Z * rootMeanSquare(sizes);
}

/** Isotonic regression. A running maximum would keep every chance excess. */
function rising(values: number[], weights: number[]): number[] {
  const pools: { value: number; weight: number; length: number }[] = [];
  values.forEach((value, i) => {
    const pool = { value, weight: weights[i], length: 1 };
    while (pools.length > 0 && pools.at(-1)!.value > pool.value) {
      const before = pools.pop()!;
      pool.weight += before.weight;
      pool.length += before.length;
      pool.value += ((before.value - pool.value) * before.weight) / pool.weight;
    }
    pools.push(pool);
  });
  return pools.flatMap(({ value, length }) => Array<number>(length).fill(value));
}

/**
 * The quantiles of real errors, lead by lead. They are widened where few of them are independent,
 * are never narrower than those on the training rows, and never narrow with the lead.
 */
export function calibrate(
  heldOut: Errors[],
  training: Errors[],
  sampler: Sampler,
  isDrifting: boolean,
  keeps: (place: number) => boolean = () => true,
): Calibration | undefined {
  const { isLogged, gauges, isDriven } = sampler;
  const [unseen, fitted] = [binsOf(heldOut, sampler, keeps), binsOf(training, sampler, () => true)];
  const isHeldOut = unseen.size > 0;
  const bins = isHeldOut ? unseen : fitted;
  if (bins.size === 0) return undefined;
  const memory = memoryOf(isHeldOut ? heldOut : training);
  const countIn = ({ rows, steps }: Bin): number =>
    rows.size / Math.min(memory, isDriven ? 2 * steps : steps);

  const counts = [...bins.values()].map(countIn);
  const byChannel = isLogged.map((_, channel) => {
    const measured = [...bins].map(([key, { sizes }], i) => {
      const floor = fitted.get(key)?.sizes[channel] ?? [];
      const own =
        widthOf(sizes[channel], counts[i]) * inflation(counts[i]) * (isHeldOut ? 1 : FLATTERY);
      return Math.max(own || 0, (floor.length > 0 && quantile(floor, USUAL_LEVEL)) || 0);
    });
    // A sparse column has no error at some leads.
    return rising(
      measured,
      counts.map((count, i) => (measured[i] > 0 ? count : 1e-9)),
    );
  });
  const widths = counts.map((_, i) => byChannel.map((own) => own[i]));
  const last = widths.at(-1)!;
  const leads = [...bins.values()].map(({ lead }) => lead);

  const scaled = [...bins.values()].flatMap(({ sizes }) =>
    sizes.flatMap((own) => {
      const width = quantile(own, USUAL_LEVEL);
      return own.map((size) => size / width || 0);
    }),
  );
  const [count] = counts;
  const shape = LEVELS.map((level, i) => {
    const trust = (count * (1 - level)) / (count * (1 - level) + 3);
    const own = quantile(scaled, level) / quantile(scaled, USUAL_LEVEL);
    return level > 0 && Number.isFinite(own)
      ? trust * own + ((1 - trust) * NORMAL[i]) / Z
      : NORMAL[i] / Z;
  });

  const earlier = Math.max(0, leads.length - 4);
  const slope =
    median(last.map((width, channel) => Math.log(width / widths[earlier][channel]))) /
    Math.log(leads.at(-1)! / leads[earlier]);
  const spreads = isLogged.map(
    (_, channel) => gauges.find((gauge) => gauge.channel === channel)!.spread,
  );
  const rounded = (values: number[]): number[] => values.map((value) => significant(value, 5));
  return {
    ...{ leads: rounded(leads), widths: widths.map(rounded), isLogged, isHeldOut },
    shape: rounded(shape.map((_, i) => Math.max(...shape.slice(0, i + 1)))),
    // Inputs pull a forecast back on track, unless the model integrates them.
    growth: significant(
      isDriven && !isDrifting ? 0 : clamp(slope || 0, [isDrifting ? 0.5 : 0.2, 1]),
    ),
    ...(!isDrifting &&
      !isLogged.includes(true) && {
        ceilings: rounded(spreads.map((spread) => Z * Math.SQRT2 * spread)),
      }),
  };
}

/** The part of the held-out rows inside the 90% interval, when each half of them is calibrated on the other. */
export function coverageOf(
  heldOut: Errors[],
  training: Errors[],
  sampler: Sampler,
  isDrifting: boolean,
): number {
  const middle = median([
    ...new Set(heldOut.flatMap(({ place, leads }) => leads.map((_, step) => place + step + 1))),
  ]);
  const isInside = [false, true].flatMap((isLate) => {
    const isTested = (place: number): boolean => place > middle === isLate;
    const calibration = calibrate(
      heldOut,
      training,
      sampler,
      isDrifting,
      (place) => !isTested(place),
    );
    return heldOut.flatMap(({ place, leads, calibrated }) =>
      leads.flatMap((lead, step) =>
        calibration && isTested(place + step + 1)
          ? sampler.gauges.flatMap(({ channel }, g) =>
              Number.isNaN(calibrated[step][g])
                ? []
                : Number(Math.abs(calibrated[step][g]) <= halfWidth(calibration, lead, channel)),
            )
          : [],
      ),
    );
  });
  return mean(isInside);
}
