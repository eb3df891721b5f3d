import type { Engine, Evaluator, Program } from '../../engines/engine';
import { input, stack, type Tensor } from '../../engines/ops';
import type { Context } from '../../data/context';
import type { Dynamics } from '../../dynamics/dynamics';
import { type ForecastRequest, requestAfter } from '../../dynamics/forecast-request';
import { rowAt, rowsOf } from '../../data/rows';
import type { TrainedWeights } from '../weights';
import { type LatentLayout, rowsRead } from './layout';
import type { LatentNetwork } from './network';
import { decodeInto, scaledInputs, type Track, trackOf } from './track';
import { HistoryWriter, HopWriter } from './writers';

/** The programs for one size of batch. */
interface Pass {
  history: HistoryWriter;
  start: Tensor;
  encoder: Program;
  hops: HopWriter;
  from: Tensor;
  visited: Tensor;
  marcher: Program;
}

/** One question under way. Row 0 of its times and inputs is the last of its past. */
interface Walk {
  times: Float64Array;
  inputs: Float64Array;
  /** The row that it has left, and how many pieces of the lag after it it has taken. */
  row: number;
  piece: number;
  states: Float64Array;
}

const HOPS_PER_RUN = 16;
const BATCHES = [4, 32];
/** A lag of up to this many times the longest that training saw is still taken in one hop. */
export const LAG_MARGIN = 1.25;
/** Beyond this a lag is cut no finer, so that a forecast to any time ends. */
const MOST_PIECES = 10_000;
/** Rows before the history are kept too, since a sparse state's last value may lie there. */
const SPARE_ROWS = 200;

/** Whether a past is shorter than what the encoder reads. */
export function lacksHistory(layout: LatentLayout, lag: number, times: Float64Array): boolean {
  return times[times.length - 1] - times[0] < (rowsRead(layout) - 1.5) * lag;
}

/** A trained latent network, made ready to run. */
export class Forecaster implements Dynamics {
  private readonly session: Evaluator;
  private readonly passes = new Map<number, Pass>();

  constructor(
    engine: Engine,
    private readonly network: LatentNetwork,
    private readonly stage: TrainedWeights,
  ) {
    this.session = engine.open(network.parameters);
    this.session.setWeights(stage.weights);
  }

  /** Each state is taken as a start with no history. */
  async step(
    states: Float64Array,
    lags: ArrayLike<number>,
    { origin }: Context = {},
  ): Promise<Float64Array> {
    const width = this.network.layout.states;
    const parameters =
      origin?.segment.inputs && rowsOf(origin.segment, origin.row, origin.row + 1).inputs;
    const questions = Array.from(lags, (lag, i) =>
      requestAfter(states.subarray(i * width, (i + 1) * width), [lag], { parameters }),
    );
    return Float64Array.from((await this.forecast(questions)).flatMap((end) => [...end]));
  }

  async forecast(questions: ForecastRequest[]): Promise<Float64Array[]> {
    const batch = BATCHES.find((size) => size >= questions.length) ?? BATCHES.at(-1)!;
    const answers: Float64Array[] = [];
    for (let first = 0; first < questions.length; first += batch)
      answers.push(
        ...(await this.answer(questions.slice(first, first + batch), this.passFor(batch))),
      );
    return answers;
  }

  dispose(): void {
    this.session.dispose();
  }

  private async answer(questions: ForecastRequest[], pass: Pass): Promise<Float64Array[]> {
    const { layout } = this.network;
    const { scaling } = this.stage;
    const { batch } = pass.from;
    const pasts = questions.map(({ past }) => this.recentTrack(past));
    const walks = questions.map(({ times, inputs }, i): Walk => {
      const present = pasts[i].inputs.subarray(pasts[i].inputs.length - layout.inputs);
      return {
        times: joined(pasts[i].times.subarray(-1), times),
        inputs: joined(present, scaledInputs(layout, scaling, times.length, inputs)),
        ...{ row: 0, piece: 0, states: new Float64Array(times.length * layout.states) },
      };
    });

    let z = await this.starts(pasts, pass);
    const arrivals = new Int32Array(HOPS_PER_RUN * batch);
    while (walks.some(({ row, times }) => row + 1 < times.length)) {
      arrivals.fill(-1);
      pass.hops.lags.fill(0);
      for (const [i, walk] of walks.entries()) {
        for (
          let slot = i;
          slot < arrivals.length && walk.row + 1 < walk.times.length;
          slot += batch
        )
          if (this.hop(walk, pass.hops, slot)) arrivals[slot] = walk.row - 1;
      }
      pass.marcher.write(pass.from, z);
      pass.hops.writeTo(pass.marcher);
      pass.marcher.run();
      const visited = await pass.marcher.read(pass.visited);
      arrivals.forEach((row, slot) => {
        if (row >= 0)
          decodeInto(
            layout,
            scaling,
            visited,
            slot * layout.size,
            walks[slot % batch].states,
            row * layout.states,
          );
      });
      z = visited.subarray(-batch * layout.size);
    }
    return walks.map(({ states }) => states);
  }

  /** Takes the next piece of a lag, and gives whether that ends at a row. */
  private hop(walk: Walk, hops: HopWriter, slot: number): boolean {
    const { row, piece, times, inputs } = walk;
    const lag = times[row + 1] - times[row];
    const pieces = Math.min(
      MOST_PIECES,
      Math.ceil(lag / (LAG_MARGIN * this.stage.seen.lags[1])) || 1,
    );
    hops.setAlong(slot, lag, inputs, row, row + 1, piece / pieces, (piece + 1) / pieces);
    walk.piece = (piece + 1) % pieces;
    if (walk.piece === 0) walk.row++;
    return walk.piece === 0;
  }

  private recentTrack(past: ForecastRequest['past']): Track {
    const { layout } = this.network;
    const earliest =
      past.times[past.times.length - 1] - rowsRead(layout) * this.stage.seen.typicalLag;
    return trackOf(
      layout,
      this.stage.scaling,
      rowsOf(past, Math.max(0, rowAt(past.times, earliest) - SPARE_ROWS)),
    );
  }

  private async starts(
    pasts: Track[],
    { history, start, encoder }: Pass,
  ): Promise<Float32Array | Float64Array> {
    const { layout } = this.network;
    for (const [i, past] of pasts.entries()) {
      // The last row is a better start than a history that is made up.
      const isBare =
        past.times.length === 1 || lacksHistory(layout, this.stage.seen.typicalLag, past.times);
      history.set(i, past, past.times.length - 1, isBare);
    }
    history.writeTo(encoder);
    encoder.run();
    return encoder.read(start);
  }

  private passFor(batch: number): Pass {
    let pass = this.passes.get(batch);
    if (!pass) {
      const { network, stage, session } = this;
      const history = new HistoryWriter(network, stage.seen.typicalLag, batch);
      const hops = new HopWriter(stage.lagCode, network.layout.inputs, HOPS_PER_RUN, batch);
      const [start, from] = [
        network.encode(history.input),
        input({ channels: network.layout.size, sites: 1, batch }),
      ];
      let z = from;
      const visited = stack(hops.hops.map((hop) => (z = network.operator(z, hop))));
      pass = {
        history,
        start,
        encoder: session.compile([start]),
        hops,
        from,
        visited,
        marcher: session.compile([visited]),
      };
      this.passes.set(batch, pass);
    }
    return pass;
  }
}

function joined(head: Float64Array, tail: Float64Array): Float64Array {
  const all = new Float64Array(head.length + tail.length);
  all.set(head);
  all.set(tail, head.length);
  return all;
}
