import type { Layer } from '../../engines/ops';
import { factorOf } from '../../networks/lag-code';
import { readHistory } from '../../networks/latent/track';
import { Random } from '../../numerics/random';
import { resample } from '../../data/rows';
import {
  applyMap,
  type LinearMap,
  principalAxes,
  regress,
  unexplained,
} from '../../numerics/linalg/least-squares';
import type { WindowTask, TrainingTrack } from './task';
import { meanInput, type Window, WindowSource } from './windows';

/*
 * Subspace identification (Van Overschee and De Moor's N4SID, from a sequence of states). The hidden
 * states are what the history says of the future, beyond what the present row says; a regression
 * from each state to the next then gives the linear dynamics.
 */

const SAMPLES = 1000;
/** About how many numbers describe the future. */
const FUTURE = 16;
/** A hidden state that says next to nothing is not magnified beyond this, against the first. */
const FAINTEST = 0.02;

interface Sample {
  track: TrainingTrack;
  from: number;
  to: number;
}

function drawSamples(task: WindowTask): Sample[] {
  const [source, random] = [new WindowSource(task), new Random(1, 'linear start')];
  const window = { rows: new Int32Array(2) } as Window;
  return Array.from({ length: SAMPLES }, () => {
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
  const points = Math.max(hidden + 1, Math.ceil(FUTURE / measured / 2));
  const { windows } = task;
  const { lagCode, seen } = task.coding;
  const reach = Math.min(lagCode.tau / seen.typicalLag, windows.rollout * windows.stride);
  const gap = Math.max(1, Math.round(reach / points));
  const haveFuture = samples.filter(({ track, from }) => from + points * gap < track.times.length);
  const [pasts, givens, futures]: Float64Array[][] = [[], [], []];
  for (const { track, from } of haveFuture.length > SAMPLES / 10 ? haveFuture : samples) {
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
  const foreseen = pasts.map((past) =>
    applyMap({ weights: weights.slice(0, features), bias }, past),
  );
  const news = unexplained(
    pasts.map((past) => past.subarray(0, measured)),
    foreseen,
  );
  const axes = principalAxes(news, hidden);
  const least = Math.max(FAINTEST * axes[0].spread, 1e-4);
  const project = (values: Float64Array): Float64Array =>
    Float64Array.from(
      axes,
      ({ axis, spread }) =>
        axis.reduce((sum, entry, i) => sum + entry * values[i], 0) / Math.max(spread, least),
    );
  return regress(pasts, news.map(project));
}

/** It takes the last row as it is, and adds the hidden states. */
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

/** From z, s and the inputs to the rate of change, in the block's unit of time. */
function rateMap(task: WindowTask, samples: Sample[], encoder: LinearMap): LinearMap {
  const { inputs, drifting } = task.network.layout;
  const { lagCode } = task.coding;
  const [xs, rates]: Float64Array[][] = [[], []];
  const factors = samples.map(
    ({ track: { times }, from, to }) => lagCode.blocks * factorOf(lagCode, times[to] - times[from]),
  );
  for (const [i, { track, from, to }] of samples.entries()) {
    const [start, end] = [from, to].map((row) => {
      const [features, levels] = historyAt(task, track, row);
      return applyMap(encoder, features).map((value, k) => value + levels[k]);
    });
    const each = (valueOf: (k: number) => number): number[] =>
      Array.from({ length: inputs }, (_, k) => valueOf(k));
    xs.push(
      Float64Array.of(
        ...start.map((value, k) => (drifting.includes(k) ? 0 : value)),
        0,
        ...each((k) => meanInput(track, inputs, k, from, to)),
        ...each((k) => track.inputs[to * inputs + k] - track.inputs[from * inputs + k]),
      ),
    );
    rates.push(end.map((value, k) => (value - start[k]) / factors[i]));
  }
  return regress(xs, rates);
}

/** To first order in the lag, (exp(AΔ) − 1) / Δ grows by A² / 2. */
function bendMap({ weights, bias }: LinearMap, strength: number): LinearMap {
  const ofStates = { weights: weights.slice(0, bias.length), bias: new Float64Array(bias.length) };
  const again = (rate: Float64Array): Float64Array =>
    applyMap(ofStates, rate).map((value) => (strength * value) / 2);
  return { weights: weights.map(again), bias: again(bias) };
}

/** Sets the network's linear maps to a linear model of the training rows. */
export function startLinearly(task: WindowTask, weights: Float32Array): void {
  const { linear } = task.network;
  const { block, blocks, logarithmic } = task.coding.lagCode;
  const place = (layer: Layer, map: LinearMap): void => {
    weights.set(
      map.weights.flatMap((row) => [...row]),
      layer.weights.offset,
    );
    weights.set(map.bias, layer.bias!.offset);
  };
  const samples = drawSamples(task);
  const encoder = encoderMap(task, samples);
  const rate = rateMap(task, samples, encoder);
  const bend = bendMap(rate, logarithmic || block === 'resnet' ? 0 : 1 / blocks);
  place(linear.encoder, encoder);
  for (const layers of linear.blocks) {
    place(layers.rate, rate);
    place(layers.bend, bend);
  }
}
