import type { LagCode } from '../../networks/lag-code';
import { asActing } from '../../data/input-timing';
import { inputTimingOf } from '../../networks/latent/layout';
import type { LatentNetwork, Stepping } from '../../networks/latent/network';
import { type Track, trackOf } from '../../networks/latent/track';
import type { Scaling } from '../../networks/scaling';
import type { Coding } from '../../networks/weights';
import { Random } from '../../numerics/random';
import { deviation, extent, mean } from '../../numerics/statistics';
import { type Dataset, seenIn, type TrainingSet } from '../../data/dataset';
import type { MeasuredRecord } from '../../data/record';
import { columnOf } from '../../data/rows';
import type { Segment } from '../../data/measurements';
import type { Setup, Windows } from '../setup';
import type { WindowLoss } from './losses';
import { inShortHops, shortHopOf } from './short-hops';

/** What a method trains on windows, whatever the data. */
export interface WindowDesign {
  setup: Setup;
  windows: Windows;
  network: LatentNetwork;
  loss: WindowLoss;
  stepping: Stepping;
}

/** A track with running integrals, which give the mean of an input between any two rows. */
export interface TrainingTrack extends Track {
  /** The integral of each input, from the first row to each row. */
  integrals: Float64Array;
}

export interface WindowTask extends WindowDesign {
  coding: Coding;
  /** Present where lags are cut into hops of at most this. */
  shortHop?: number;
  tracks: TrainingTrack[];
}

/** A brief transient may lie many deviations from a long rest; it is kept within this many radii. */
const FARTHEST = 3;

function scalingOf({ setup }: WindowDesign, { columns, training }: MeasuredRecord): Scaling {
  const [states, inputs] = [setup.problem.space.names.length, columns.inputs.length];
  const scales = Array.from({ length: states + inputs }, (_, k) => {
    const angle = columns.angles.find(({ column }) => column === k);
    if (angle) return [angle.low + angle.turn / 2, angle.turn / (2 * Math.PI)];
    if (!setup.normalise) return [0, 1];
    const values = training
      .flatMap((rows) => [
        ...(k < states
          ? columnOf(rows.states, states, k)
          : columnOf(rows.inputs!, inputs, k - states)),
      ])
      .filter((value) => !Number.isNaN(value));
    const [[low, high], centre] = [extent(values), mean(values) || 0];
    return [
      centre,
      high > low
        ? Math.max(deviation(values), Math.max(high - centre, centre - low) / FARTHEST)
        : 1,
    ];
  });
  return { centres: scales.map(([centre]) => centre), radii: scales.map(([, radius]) => radius) };
}

/** s = (Δ − the usual hop) / τ, so that a net is no more sensitive to the lag than a flow of time scale τ. */
function lagCodeOf(
  { setup, windows }: WindowDesign,
  { lagRange, typicalLag, logarithmic }: TrainingSet,
  shortHop?: number,
): LagCode {
  const [{ block, tau }] = setup.timings;
  const { blocks } = setup.architecture;
  if (logarithmic)
    return {
      block: block === 'osg' ? 'saturating' : block,
      blocks,
      tau,
      range: lagRange,
      logarithmic,
    };
  const usual = shortHop ?? windows.stride * typicalLag;
  return { block, blocks, tau, range: [usual - tau, usual + tau], logarithmic };
}

function withIntegrals(track: Track, isHeld: boolean): TrainingTrack {
  const { times, inputs } = track;
  const width = inputs.length / times.length;
  const integrals = new Float64Array(inputs.length);
  for (let at = width; at < inputs.length; at++) {
    const row = Math.floor(at / width);
    integrals[at] =
      integrals[at - width] +
      ((times[row] - times[row - 1]) * (inputs[at - width] + inputs[isHeld ? at - width : at])) / 2;
  }
  return { ...track, integrals };
}

export function tracksOf(
  { network: { layout }, coding: { scaling, seen }, shortHop }: Omit<WindowTask, 'tracks'>,
  segments: Segment[],
): TrainingTrack[] {
  const random = new Random(1, 'short hops');
  const timing = inputTimingOf(layout, seen.typicalLag);
  return segments
    .filter(({ times }) => times.length > 1)
    .map((segment) => trackOf(layout, scaling, timing ? asActing(segment, timing) : segment))
    .map((track) => (shortHop ? inShortHops(track, shortHop, layout.holdsInputs, random) : track))
    .map((track) => withIntegrals(track, layout.holdsInputs));
}

/** The coding and the tracks, from the training rows alone. */
export function windowTaskFor(
  design: WindowDesign,
  { names, training: [set], record }: Dataset,
): WindowTask {
  const scaling = scalingOf(design, record!);
  const seen = seenIn(set, names.length);
  const { stride, linearSteps } = design.windows;
  const shortHop = linearSteps > 0 && stride === 1 ? shortHopOf(set) : undefined;
  const longest = shortHop ?? Math.max(seen.lags[1], (2 * stride - 1) * seen.typicalLag);
  const coding: Coding = {
    scaling,
    lagCode: lagCodeOf(design, set, shortHop),
    seen: { ...seen, lags: [Math.min(seen.lags[0], longest), longest], columns: record!.columns },
  };
  const task = { ...design, coding, shortHop };
  return { ...task, tracks: tracksOf(task, record!.training) };
}
