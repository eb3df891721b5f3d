import type { Segment } from '../../data/measurements';
import { isShorterThan, rowAt, rowsOf, stacked } from '../../data/rows';
import type { Space } from '../../data/space';
import type { Dynamics, LoadedDynamics, StepInputs } from '../../dynamics/dynamics';
import type { Engine, Evaluator, Program } from '../../engines/engine';
import { input, type Tensor } from '../../engines/ops';
import type { TrainedWeights } from '../weights';
import { inputTimingOf, type LatentLayout, rowsRead } from './layout';
import type { LatentNetwork } from './network';
import { decodeInto, scaledInputs, type Track, trackOf } from './track';
import { HistoryWriter, HopWriter } from './writers';

/** The programs for one size of batch. */
interface Pass {
  history: HistoryWriter;
  encoded: Tensor;
  encoder: Program;
  hops: HopWriter;
  from: Tensor;
  to: Tensor;
  stepper: Program;
}

const [SMALL_BATCH, LARGE_BATCH] = [4, 32];
/** A lag of up to this many times the longest that training saw is still taken in one hop. */
export const LAG_MARGIN = 1.25;
/** A lag is cut into at most this many hops, so that a forecast to any time ends. */
export const MOST_HOPS = 10_000;
/** Rows before the history are kept too, since a sparse state's last value may lie there. */
const SPARE_ROWS = 200;

/** A trained latent network, made ready to run. Its whole state is the network's z. */
export class LatentDynamics implements LoadedDynamics {
  readonly memory: Dynamics['memory'];
  readonly inputTiming: Dynamics['inputTiming'];
  readonly mapStep: Dynamics['mapStep'];
  private readonly layout: LatentLayout;
  private readonly session: Evaluator;
  private readonly passes = new Map<number, Pass>();

  constructor(
    engine: Engine,
    readonly space: Space,
    private readonly network: LatentNetwork,
    private readonly trained: TrainedWeights,
  ) {
    this.layout = network.layout;
    this.memory = { hiddenStates: this.layout.hidden, historyRows: rowsRead(this.layout) };
    this.inputTiming = inputTimingOf(this.layout, trained.seen.typicalLag);
    this.mapStep = this.layout.isMap ? trained.seen.typicalLag : undefined;
    this.session = engine.open(network.parameters);
    this.session.setWeights(trained.weights);
  }

  async encode(pasts: Segment[]): Promise<Float64Array> {
    const { size } = this.layout;
    const z = new Float64Array(pasts.length * size);
    for (const [first, count, { history, encoder, encoded }] of this.batches(pasts.length)) {
      for (let i = 0; i < count; i++) {
        const track = this.recentTrack(pasts[first + i]);
        // The last row is a better initial condition than a history that is made up.
        const isBare =
          track.times.length === 1 ||
          isShorterThan(track.times, rowsRead(this.layout), this.trained.seen.typicalLag);
        history.set(i, track, track.times.length - 1, isBare);
      }
      history.writeTo(encoder);
      encoder.run();
      z.set((await encoder.read(encoded)).subarray(0, count * size), first * size);
    }
    return z;
  }

  async step(
    z: Float64Array,
    lags: ArrayLike<number>,
    { atStart, atEnd = atStart }: StepInputs = {},
  ): Promise<Float64Array> {
    const { layout, trained, mapStep } = this;
    const { size } = layout;
    const given = atStart && stacked([atStart, layout.holdsInputs ? atStart : atEnd!]);
    const inputs = scaledInputs(layout, trained.scaling, 2 * lags.length, given);
    const longest = LAG_MARGIN * trained.seen.lags[1];
    const counts = Array.from(lags, (lag) =>
      Math.min(MOST_HOPS, mapStep ? Math.round(lag / mapStep) : Math.ceil(lag / longest)),
    );
    // The last batch is padded.
    const next = new Float64Array(z.length + LARGE_BATCH * size);
    next.set(z);

    for (const [first, count, { hops, stepper, from, to }] of this.batches(lags.length)) {
      const rows = next.subarray(first * size, (first + from.batch) * size);
      const own = counts.slice(first, first + count);
      for (let hop = 0, most = Math.max(...own); hop < most; hop++) {
        own.forEach((n, i) => {
          const at = first + i;
          if (hop < n)
            hops.setAlong(
              i,
              mapStep ? n * mapStep : lags[at],
              inputs,
              at,
              lags.length + at,
              hop / n,
              (hop + 1) / n,
            );
        });
        stepper.write(from, rows);
        hops.writeTo(stepper);
        stepper.run();
        const moved = await stepper.read(to);
        for (let k = 0; k < count * size; k++)
          if (hop < own[Math.floor(k / size)]) rows[k] = moved[k];
      }
    }
    return next.subarray(0, z.length);
  }

  decode(z: Float64Array): Float64Array {
    const { size, states } = this.layout;
    const decoded = new Float64Array((z.length / size) * states);
    for (let i = 0; i < z.length / size; i++)
      decodeInto(this.layout, this.trained.scaling, z, i * size, decoded, i * states);
    return decoded;
  }

  dispose(): void {
    this.session.dispose();
  }

  private recentTrack(past: Segment): Track {
    const { layout, trained } = this;
    const earliest = past.times[past.times.length - 1] - rowsRead(layout) * trained.seen.typicalLag;
    const first = Math.max(0, rowAt(past.times, earliest) - SPARE_ROWS);
    return trackOf(layout, trained.scaling, rowsOf(past, first));
  }

  private *batches(samples: number): Generator<[first: number, count: number, Pass]> {
    const batch = samples > SMALL_BATCH ? LARGE_BATCH : SMALL_BATCH;
    if (!this.passes.has(batch)) this.passes.set(batch, this.compile(batch));
    for (let first = 0; first < samples; first += batch)
      yield [first, Math.min(batch, samples - first), this.passes.get(batch)!];
  }

  private compile(batch: number): Pass {
    const { network, layout, trained, session } = this;
    const history = new HistoryWriter(network, trained.seen.typicalLag, batch);
    const hops = new HopWriter(trained.lagCode, layout.inputs, 1, batch);
    const from = input({ channels: layout.size, sites: 1, batch });
    const [encoded, to] = [network.encode(history.input), network.operator(from, hops.hops[0])];
    const [encoder, stepper] = [session.compile([encoded]), session.compile([to])];
    return { history, encoded, encoder, hops, from, to, stepper };
  }
}
