import { normaliseInto, restoreInto } from '../data/scaling';
import type { Engine, Program, Session } from '../engines/engine';
import type { Tensor } from '../engines/ops';
import { LagWriter } from '../networks/lag-code';
import { type Model, type Stage, stageFor } from '../networks/model';
import { buildNetwork, type Network } from '../networks/network';
import { lagInput } from '../networks/osg';

/** Takes each state (one row each, physical units) forward by its lag. */
export type Hop = (states: Float64Array, lags: ArrayLike<number>) => Promise<Float64Array>;

interface Pass {
  program: Program;
  state: Tensor;
  output: Tensor;
  normalised: Float32Array;
  lags: LagWriter;
}

/** How many numbers a pass takes: the CPU wants to stay in its cache, the GPU wants to be busy. */
const PASS_SIZE = { wasm: 512, webgpu: 1 << 17 };

class StagePredictor {
  readonly session: Session;
  private readonly passes = new Map<number, Pass>();
  private readonly largestBatch: number;

  constructor(
    engine: Engine,
    private readonly network: Network,
    private readonly stage: Stage,
    private readonly dimension: number,
  ) {
    this.session = engine.open(network.parameters);
    this.session.setWeights(stage.weights);
    this.largestBatch = 8 * Math.ceil(PASS_SIZE[engine.name] / Math.max(dimension, 4) / 8);
  }

  async hop(states: Float64Array, lags: ArrayLike<number>): Promise<Float64Array> {
    const { dimension, stage } = this;
    const result = new Float64Array(states.length);
    for (let first = 0; first < lags.length; first += this.largestBatch) {
      const count = Math.min(this.largestBatch, lags.length - first);
      const pass = this.passFor(count);
      const [from, length] = [first * dimension, count * dimension];
      normaliseInto(stage.scaling, states, from, length, pass.normalised, 0);
      for (let i = 0; i < count; i++) pass.lags.lags[i] = lags[first + i];
      pass.program.write(pass.state, pass.normalised);
      pass.lags.writeTo(pass.program);
      pass.program.run();
      restoreInto(
        stage.scaling,
        await pass.program.read(pass.output),
        result.subarray(from, from + length),
      );
    }
    return result;
  }

  /** Batches are rounded up to a few sizes, so that memory stays bounded. */
  private passFor(count: number): Pass {
    const batch = Math.min(this.largestBatch, Math.max(4, 1 << (32 - Math.clz32(count - 1))));
    let pass = this.passes.get(batch);
    if (!pass) {
      const [state, lag] = [this.network.stateInput(batch), lagInput(batch)];
      const output = this.network.operator(state, lag);
      const normalised = new Float32Array(batch * this.dimension);
      const lags = new LagWriter(this.stage.lagCode, lag);
      pass = { program: this.session.compile([output]), state, output, normalised, lags };
      this.passes.set(batch, pass);
    }
    return pass;
  }
}

/** A model made ready to run. Await each hop before starting the next. */
export class Predictor {
  private readonly stages: StagePredictor[];

  constructor(
    engine: Engine,
    readonly model: Model,
  ) {
    const network = buildNetwork(model.experiment, model.dimension);
    this.stages = model.stages.map(
      (stage) => new StagePredictor(engine, network, stage, model.dimension),
    );
  }

  readonly hop: Hop = async (states, lags) => {
    const { stages, dimension } = this.model;
    if (stages.length === 1) return this.stages[0].hop(states, lags);
    const chosen = Uint8Array.from(lags, (lag) => stageFor(stages, lag));
    const results: Float64Array[] = [];
    for (const stage of new Set(chosen))
      results[stage] = await this.stages[stage].hop(states, lags);
    return states.map((_, i) => results[chosen[Math.floor(i / dimension)]][i]);
  };

  dispose(): void {
    for (const stage of this.stages) stage.session.dispose();
  }
}

export async function withPredictor<T>(
  engine: Engine,
  model: Model,
  use: (predictor: Predictor) => Promise<T>,
): Promise<T> {
  const predictor = new Predictor(engine, model);
  try {
    return await use(predictor);
  } finally {
    predictor.dispose();
  }
}
