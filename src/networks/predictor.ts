import { regimeFor } from '../data/regime';
import {
  type Dynamics,
  fullyObserved,
  type LoadedDynamics,
  type StepInputs,
} from '../dynamics/dynamics';
import { type Engine, type Evaluator, openDouble, type Program } from '../engines/engine';
import { featuresOf } from '../engines/graph';
import type { Tensor } from '../engines/ops';
import { ContextWriter } from './context-code';
import { LagWriter } from './lag-code';
import type { Network } from './network';
import { normaliseInto, restoreInto } from './scaling';
import type { TrainedWeights } from './weights';

interface Pass {
  program: Program;
  state: Tensor;
  output: Tensor;
  normalised: Float64Array;
  lags: LagWriter;
  context: ContextWriter;
}

/** How many numbers a pass takes: the CPU wants to stay in its cache, the GPU wants to be busy. */
const PASS_SIZE = { wasm: 512, webgpu: 1 << 17 };

/** The rounding error of a step in float64. */
const DOUBLE_ERROR = 1e-13;

/** One trained network, made ready to run. */
class Predictor {
  private readonly dimension: number;
  private readonly session: Evaluator;
  private readonly passes = new Map<number, Pass>();
  private readonly largestBatch: number;

  constructor(
    engine: Engine,
    private readonly network: Network,
    private readonly stage: TrainedWeights,
  ) {
    this.dimension = featuresOf(network.stateInput(1));
    this.session =
      stage.weights instanceof Float64Array
        ? openDouble(engine, network.parameters)
        : engine.open(network.parameters);
    this.session.setWeights(stage.weights);
    this.largestBatch = 8 * Math.ceil(PASS_SIZE[engine.name] / Math.max(this.dimension, 4) / 8);
  }

  async step(
    states: Float64Array,
    lags: ArrayLike<number>,
    { times, atStart }: StepInputs = {},
  ): Promise<Float64Array> {
    const { dimension, stage } = this;
    const width = this.network.space.parameters?.length ?? 0;
    const result = new Float64Array(states.length);
    // Every pass is queued before any is waited for, since a GPU is slow to answer.
    const reads = [];
    for (let first = 0; first < lags.length; first += this.largestBatch) {
      const count = Math.min(this.largestBatch, lags.length - first);
      const pass = this.passFor(count);
      const [from, length] = [first * dimension, count * dimension];
      for (let at = 0; at < length; at += dimension)
        normaliseInto(stage.scaling, states, from + at, dimension, pass.normalised, at);
      for (let i = 0; i < count; i++) pass.lags.lags[i] = lags[first + i];
      pass.program.write(pass.state, pass.normalised);
      pass.lags.writeTo(pass.program);
      const context = {
        times: times?.subarray(first),
        parameters: atStart?.subarray(first * width),
      };
      pass.context.writeTo(pass.program, context, pass.lags.lags);
      pass.program.run();
      reads.push(pass.program.read(pass.output));
    }
    const stride = this.largestBatch * dimension;
    for (const [i, values] of (await Promise.all(reads)).entries())
      restoreInto(stage.scaling, values, dimension, result.subarray(i * stride, (i + 1) * stride));
    return result;
  }

  dispose(): void {
    this.session.dispose();
  }

  /** Batches are rounded up to a few sizes, so that memory stays bounded. */
  private passFor(count: number): Pass {
    const batch = Math.min(this.largestBatch, Math.max(4, 1 << (32 - Math.clz32(count - 1))));
    let pass = this.passes.get(batch);
    if (!pass) {
      const [state, lag] = [this.network.stateInput(batch), this.network.lagInput(batch)];
      const output = this.network.operator(state, lag);
      const normalised = new Float64Array(batch * this.dimension);
      const lags = new LagWriter(this.stage.lagCode, lag);
      const context = new ContextWriter(this.network.space, lag);
      pass = { program: this.session.compile([output]), state, output, normalised, lags, context };
      this.passes.set(batch, pass);
    }
    return pass;
  }
}

/** The dynamics of a network's stages. Each state goes to the stage whose lags are nearest to its own. */
export function loadNetworks(
  engine: Engine,
  network: Network,
  stages: TrainedWeights[],
): LoadedDynamics {
  const predictors = stages.map((stage) => new Predictor(engine, network, stage));
  const seen = stages.map((stage) => stage.seen);
  const step: Dynamics['step'] = async (states, lags, inputs) => {
    if (predictors.length === 1) return predictors[0].step(states, lags, inputs);
    const dimension = states.length / lags.length;
    const chosen = Uint8Array.from(lags, (lag) => regimeFor(seen, lag));
    const results: Float64Array[] = [];
    for (const regime of new Set(chosen))
      results[regime] = await predictors[regime].step(states, lags, inputs);
    return states.map((_, i) => results[chosen[Math.floor(i / dimension)]][i]);
  };
  return {
    ...fullyObserved(network.space, step),
    precision: stages[0].weights instanceof Float64Array ? DOUBLE_ERROR : undefined,
    dispose: () => predictors.forEach((predictor) => predictor.dispose()),
  };
}
