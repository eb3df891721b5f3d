import { rowOf, rowsWithSteps, thinned, type TrainingSet } from '../../data/dataset';
import type { Axis } from '../../data/measured-fields';
import { paceOf } from '../../data/pace';
import { distinctNodes, regrid } from '../../data/resampling';
import { channelAt, channelOf, nodesOf, strideAlong } from '../../data/space';
import { distance, dot, mean, median, norm, rootMeanSquare } from '../../numerics/statistics';
import { segmentsOf } from './runs';

/** What the training snapshots show of measured fields. */
export interface Survey {
  /** Each channel's standard deviation, or 1 for one that never varies. */
  spreads: number[];
  meanField: Float64Array;
  /** The snapshots that it takes to move by the spread. */
  pace: number;
  /** The part of the spread that is white noise. */
  noise: number;
  /** The channels whose mean over the grid stays as it is. */
  conserved: number[];
  /** How many nodes of a grid with these sides a wave travels in one lag. */
  speedOn(sides: number[]): number;
  /** What such a grid loses of the snapshots, beyond their noise, as a part of the spread. */
  lossOn(sides: number[]): number;
}

const SAMPLED_SNAPSHOTS = 12;
const SAMPLED_NODES = 64;
const SAMPLED_RUNS = 16;
/** A conserved mean moves by less than this part of what the field does. */
const STEADY = 1e-3;
/** The noise is only estimated, and what is left of it must not pass for detail. */
const NOISE_MARGIN = 1.2;

type Values = ArrayLike<number>;

/** The training snapshots, and the few of them on which the costly measures are taken. */
interface Snapshots {
  set: TrainingSet;
  axes: Axis[];
  /** The nodes of one channel. */
  nodes: number;
  /** Each has another after it. */
  sampledRows: number[];
}

function meanSquare(values: number[]): number {
  return dot(values, values) / values.length;
}

/** The root mean square of a difference between states on any grid, in spreads. */
function apart(a: Values, b: Values, spreads: number[]): number {
  const spreadAt = (i: number): number => spreads[channelAt(i, spreads.length, a.length)];
  return rootMeanSquare(Float64Array.from(a, (value, i) => (value - b[i]) / spreadAt(i)));
}

function meanFieldOf({ states, dimension, lags }: TrainingSet): Float64Array {
  const meanField = new Float64Array(dimension);
  for (let i = 0; i < states.length; i++) meanField[i % dimension] += states[i] / lags.length;
  return meanField;
}

function spreadOf({ set, nodes }: Snapshots, channel: number, meanField: Float64Array): number {
  const { states, dimension, lags } = set;
  const centre = mean(channelOf(meanField, channel, dimension / nodes));
  let squares = 0;
  for (let first = channel * nodes; first < states.length; first += dimension)
    for (let i = first; i < first + nodes; i++)
      squares += (states[i] - centre) * (states[i] - centre);
  return Math.sqrt(squares / (nodes * lags.length)) || 1;
}

/** Fine detail passes for noise along space, and fast motion along time: only noise does both. */
function noiseOf({ set, axes, nodes, sampledRows }: Snapshots, channel: number): number {
  const [side, first] = [axes.at(-1)!.nodes, channel * nodes];
  const inSpace = sampledRows.map((row, i) => {
    const line = first + side * Math.floor(((i + 0.5) * nodes) / side / sampledRows.length);
    return Float64Array.from(rowOf(set, row).subarray(line, line + side));
  });
  const runs = segmentsOf(set);
  const inTime = [...thinned(Int32Array.from(runs.keys()), SAMPLED_RUNS)].flatMap((run) =>
    Array.from({ length: SAMPLED_NODES }, (_, i) => {
      // A stride of the golden ratio falls on no line of the grid.
      const node = first + Math.floor(((i * 0.618034) % 1) * nodes);
      return runs[run].times.map((_, row) => runs[run].states[row * set.dimension + node]);
    }),
  );
  const noiseAlong = (lines: Float64Array[]): number => {
    const usable = lines.filter(({ length }) => length > 4);
    return usable.length > 0 ? paceOf(usable).noise : 1;
  };
  return Math.min(noiseAlong(inSpace), noiseAlong(inTime));
}

/** Whether a channel's mean drifts to the end of its runs by no more than noise and rounding explain. */
function isConserved(snapshots: Snapshots, channel: number, noiseOfMean: number): boolean {
  const { set, axes, nodes, sampledRows } = snapshots;
  const channels = set.dimension / nodes;
  // A repeated edge would count twice.
  const sides = axes.map(distinctNodes);
  const meanAt = (row: number): number =>
    mean(channelOf(regrid(rowOf(set, row), axes, sides, 'down'), channel, channels));
  const [drifts, moves]: number[][] = [[], []];
  for (const row of sampledRows) {
    const last = set.lags.indexOf(0, row);
    const [from, to] = [row, last].map((each) => channelOf(rowOf(set, each), channel, channels));
    drifts.push(meanAt(last) - meanAt(row));
    moves.push(distance(to, from) / Math.sqrt(nodes));
  }
  return rootMeanSquare(drifts) < STEADY * rootMeanSquare(moves) + 3 * noiseOfMean;
}

/** How far the fields move in a typical lag, in spreads. Noise may account for nine tenths of it at most. */
function moveOf({ set, sampledRows }: Snapshots, spreads: number[], noise: number): number {
  const moves = sampledRows.map(
    (row) =>
      apart(rowOf(set, row + 1), rowOf(set, row), spreads) * (set.typicalLag / set.lags[row]),
  );
  const beyondNoise = meanSquare(moves) - 2 * noise * noise;
  return Math.sqrt(Math.max(beyondNoise, (median(moves) * median(moves)) / 100));
}

/** How much the fields change from node to node of a grid with these sides, in spreads. */
function slopeOn(
  sides: number[],
  { set, axes, sampledRows }: Snapshots,
  spreads: number[],
): number {
  const slopes = sampledRows.flatMap((row) => {
    const state = Float64Array.from(regrid(rowOf(set, row), axes, sides, 'down'));
    return sides.map((side, axis) => {
      const stride = strideAlong(sides, axis);
      const next = state.map((value, i) =>
        Math.floor(i / stride) % side < side - 1 ? state[i + stride] : value,
      );
      return apart(state, next, spreads);
    });
  });
  return norm(slopes) / Math.sqrt(sampledRows.length);
}

function lossOn(sides: number[], snapshots: Snapshots, spreads: number[], noise: number): number {
  const { set, axes, nodes, sampledRows } = snapshots;
  const lost = sampledRows.map((row) => {
    const coarse = regrid(rowOf(set, row), axes, sides, 'down');
    return apart(rowOf(set, row), regrid(coarse, axes, sides, 'up'), spreads);
  });
  const noiseLost = NOISE_MARGIN * noise * noise * (1 - nodesOf({ sides }) / nodes);
  // A front may sharpen towards the end, which is where forecasts begin.
  const lately = meanSquare(lost.slice(-Math.ceil(lost.length / 4)));
  return Math.sqrt(Math.max(0, Math.max(meanSquare(lost), lately) - noiseLost));
}

export function surveyOf(set: TrainingSet, axes: Axis[]): Survey {
  const nodes = nodesOf({ sides: axes.map((axis) => axis.nodes) });
  const sampledRows = [...thinned(rowsWithSteps(set, 1), SAMPLED_SNAPSHOTS)];
  const snapshots = { set, axes, nodes, sampledRows };
  const channels = Array.from({ length: set.dimension / nodes }, (_, channel) => channel);

  const meanField = meanFieldOf(set);
  const spreads = channels.map((channel) => spreadOf(snapshots, channel, meanField));
  const noises = channels.map((channel) => noiseOf(snapshots, channel));
  const noise = rootMeanSquare(noises);
  const move = moveOf(snapshots, spreads, noise);
  return {
    spreads,
    meanField,
    noise,
    pace: move > 0 ? 1 / move : set.lags.length,
    conserved: channels.filter((channel) =>
      isConserved(snapshots, channel, (noises[channel] * spreads[channel]) / Math.sqrt(nodes)),
    ),
    // For a travelling wave, the change in a lag over the change from node to node.
    speedOn: (sides) => move / slopeOn(sides, snapshots, spreads) || 0,
    lossOn: (sides) => lossOn(sides, snapshots, spreads, noise),
  };
}
