import { factorOf } from '../../networks/lag-code';
import { readHistory } from '../../networks/latent/track';
import { Random } from '../../numerics/random';
import { dot, sum } from '../../numerics/statistics';
import { resample } from '../../data/rows';
import {
  applyMap,
  type LinearMap,
  principalAxes,
  regress,
  unexplained,
} from '../../numerics/linalg/least-squares';
import type { WindowTask, TrainingTrack } from './task';
import type { LinearModel } from './linear-model';
import { lastActing, meanInput, type Window, WindowSource } from './windows';

/*
 * Subspace identification (Van Overschee and De Moor's N4SID, from a sequence of states). The hidden
 * states are what the history says of the future, beyond what the present row says; a regression
 * from each state to the next then gives the linear dynamics.
 */

const SAMPLES = 1000;
/** About how many numbers describe the future. */
const FUTURE = 16;
/** A hidden state's spread counts as at least this part of the first's, so that noise is not magnified. */
const FAINTEST = 0.02;
const FREE_RUNS = 16;
/** No error of a free run counts for more radii than this. */
const WORST = 2;

interface Sample {
  track: TrainingTrack;
  from: number;
  to: number;
}

function drawSamples(task: WindowTask): Sample[] {
  const [source, random] = [new WindowSource(task), new Random(1, 'linear start')];
  const window = { rows: new Int32Array(2) } as Window;
  const rows = sum(task.tracks.map(({ times }) => times.length));
  const length = task.windows.linearSteps > 0 ? Math.min(SAMPLES, 3 * rows) : SAMPLES;
  return Array.from({ length }, () => {
    source.draw(random, 1, window);
    const [track, from] = [window.track, window.rows[0]];
    return { track, from, to: Math.min(from + task.windows.stride, track.times.length - 1) };
  });
}

function historyAt(
  { network: { layout }, coding }: WindowTask,
  track: TrainingTrack,
  row: number,
): [features: Float64Array, levels: Float64Array] {
  const [features, levels] = [new Float64Array(layout.features), new Float64Array(layout.size)];
  readHistory(layout, coding.seen.typicalLag, track, row, features, levels);
  return [features, levels];
}

/** From a history's features to the hidden states, each of unit spread. */
function hiddenMap(task: WindowTask, samples: Sample[]): LinearMap {
  const { measured, inputs, hidden, features } = task.network.layout;
  const { windows } = task;
  const points = Math.max(
    hidden + 1,
    Math.ceil(FUTURE / measured / (windows.linearSteps > 0 ? 1 : 2)),
  );
  const { lagCode, seen } = task.coding;
  const reach = Math.min(lagCode.tau / seen.typicalLag, windows.rollout * windows.stride);
  const gap = Math.max(1, Math.round(reach / points));
  const haveFuture = samples.filter(({ track, from }) => from + points * gap < track.times.length);
  const [pasts, givens, futures]: Float64Array[][] = [[], [], []];
  for (const { track, from } of haveFuture.length > samples.length / 10 ? haveFuture : samples) {
    const [past, levels] = historyAt(task, track, from);
    const times = Array.from(
      { length: points },
      (_, k) => track.times[from] + (k + 1) * gap * seen.typicalLag,
    );
    const rowAfter = (gaps: number): number => Math.min(from + gaps * gap, track.times.length - 1);
    const drive = Array.from({ length: points * inputs }, (_, i) => {
      const point = Math.floor(i / inputs);
      return meanInput(track, inputs, i % inputs, rowAfter(point), rowAfter(point + 1)) || 0;
    });
    pasts.push(past);
    givens.push(Float64Array.of(...past, ...drive));
    futures.push(
      resample(track.times, track.values, times).map((value, i) => value - levels[i % measured]),
    );
  }
  const { weights, bias } = regress(givens, futures);
  const predicted = pasts.map((past) =>
    applyMap({ weights: weights.slice(0, features), bias }, past),
  );
  const beyondPresent = unexplained(
    pasts.map((past) => past.subarray(0, measured)),
    predicted,
  );
  const axes = principalAxes(beyondPresent, hidden);
  const least = Math.max(FAINTEST * axes[0].spread, 1e-4);
  const project = (values: Float64Array): Float64Array =>
    Float64Array.from(axes, ({ axis, spread }) => dot(axis, values) / Math.max(spread, least));
  return regress(pasts, beyondPresent.map(project));
}

/** The linear encoder, which takes the last row as it is and adds the hidden states. */
function encoderMap(task: WindowTask, samples: Sample[]): LinearMap {
  const { measured, hidden, size, features } = task.network.layout;
  const weights = Array.from({ length: features }, () => new Float64Array(size));
  const bias = new Float64Array(size);
  for (let k = 0; k < measured; k++) weights[k][k] = 1;
  if (hidden > 0) {
    const map = hiddenMap(task, samples);
    weights.forEach((row, i) => row.set(map.weights[i], measured));
    bias.set(map.bias, measured);
  }
  return { weights, bias };
}

function stateAt(
  task: WindowTask,
  encoder: LinearMap,
  track: TrainingTrack,
  row: number,
): Float64Array {
  const [features, levels] = historyAt(task, track, row);
  return applyMap(encoder, features).map((value, k) => value + levels[k]);
}

/** The inputs of the rate's regression: z, s and the inputs. */
function regressors(
  { network: { layout } }: WindowTask,
  z: Float64Array,
  { track, from, to }: Sample,
  x = new Float64Array(z.length + 1 + 2 * layout.inputs),
): Float64Array {
  const { inputs, drifting } = layout;
  for (let k = 0; k < z.length; k++) x[k] = z[k];
  for (const k of drifting) x[k] = 0;
  for (let k = 0, last = lastActing(layout, from, to); k < inputs; k++) {
    x[z.length + 1 + k] = meanInput(track, inputs, k, from, to);
    x[z.length + 1 + inputs + k] =
      track.inputs[last * inputs + k] - track.inputs[from * inputs + k];
  }
  return x;
}

function factorOver(
  { coding: { lagCode } }: WindowTask,
  { track: { times }, from, to }: Sample,
): number {
  return lagCode.blocks * factorOf(lagCode, times[to] - times[from]);
}

/** For the first `size` entries of z alone: the rate of change, in the block's unit of time. */
function rateMaps(
  task: WindowTask,
  samples: Sample[],
  encoder: LinearMap,
): (size: number) => LinearMap {
  const [starts, ends] = (['from', 'to'] as const).map((end) =>
    samples.map((sample) => stateAt(task, encoder, sample.track, sample[end])),
  );
  const factors = samples.map((sample) => factorOver(task, sample));
  const rates = ends.map((end, i) => end.map((value, k) => (value - starts[i][k]) / factors[i]));
  return (size) =>
    regress(
      samples.map((sample, i) => regressors(task, starts[i].subarray(0, size), sample)),
      rates.map((rate) => rate.subarray(0, size)),
    );
}

/** To first order in the lag, (exp(AΔ) − 1) / Δ grows by A² / 2. */
function bendMap({ weights, bias }: LinearMap, strength: number): LinearMap {
  const ofStates = { weights: weights.slice(0, bias.length), bias: new Float64Array(bias.length) };
  const again = (rate: Float64Array): Float64Array =>
    applyMap(ofStates, rate).map((value) => (strength * value) / 2);
  return { weights: weights.map(again), bias: again(bias) };
}

/** A linear model of the training rows, from regressions alone. */
export function regressedModel(task: WindowTask): LinearModel {
  const { block, blocks, logarithmic } = task.coding.lagCode;
  const samples = drawSamples(task);
  const encoder = encoderMap(task, samples);
  const rate = rateMaps(task, samples, encoder)(task.network.layout.size);
  const bend = bendMap(rate, logarithmic || block === 'resnet' ? 0 : 1 / blocks);
  return { encoder, blocks: task.network.linear.blocks.map(() => ({ rate, bend })) };
}

/**
 * The error of free runs of up to `hops` through the training rows, with only the first so many of
 * the task's hidden states. They come in the order of their singular values, so one fit serves all.
 */
export function errorsByOrder(task: WindowTask, orders: number[], hops: number): number[] {
  const { measured } = task.network.layout;
  const samples = drawSamples(task);
  const encoder = encoderMap(task, samples);
  const rateMapOf = rateMaps(task, samples, encoder);
  const runs = samples
    .slice(0, FREE_RUNS)
    .map(({ track, from }) => ({ track, from, start: stateAt(task, encoder, track, from) }));
  return orders.map((hidden) => {
    const { weights, bias } = rateMapOf(measured + hidden);
    const x = new Float64Array(weights.length);
    let [squares, count] = [0, 0];
    for (const { track, start, from: first } of runs) {
      const z = start.slice(0, measured + hidden);
      for (let hop = 0, from = first; hop < hops && from + 1 < track.times.length; hop++) {
        const sample = {
          track,
          from,
          to: Math.min(from + task.windows.stride, track.times.length - 1),
        };
        const factor = factorOver(task, sample);
        regressors(task, z, sample, x);
        for (let k = 0; k < z.length; k++) z[k] += factor * bias[k];
        for (let i = 0; i < x.length; i++) {
          const row = weights[i];
          for (let k = 0; k < z.length; k++) z[k] += factor * x[i] * row[k];
        }
        from = sample.to;
        for (let k = 0, at = from * measured; k < measured; k++, at++) {
          const error = Math.abs(z[k] - track.values[at]);
          squares += track.known[at] * (error < WORST ? error * error : WORST * WORST);
          count += track.known[at];
        }
      }
    }
    return Math.sqrt(squares / count);
  });
}
