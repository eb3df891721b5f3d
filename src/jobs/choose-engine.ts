import type { Dataset } from '../data/dataset';
import { DeviceLostError, type Engine, type EngineName, gpuFailure } from '../engines/engine';
import { findGpu, type GpuOffer, loadWasmEngine } from '../engines/load-engine';
import { withStandIns } from '../experiment/choices';
import type { Experiment } from '../experiment/experiment';
import { fitsSideBySide } from '../experiment/memory';
import { estimatorOf, problemOf } from '../kinds';
import { settingsFor } from '../kinds/tuning';
import { significant } from '../numerics/format-figure';
import { isInputError } from '../numerics/input-error';
import { OPTIMISERS } from '../optimisers';
import type { Estimator } from '../training/estimator';
import { findMismatch } from './compare-engines';
import { raceSeconds, secondsPerStep } from './step-time';

interface EngineChoice {
  engine: Engine;
  /** Why the engine is not the one that was asked for, as a clause. */
  obstacle?: string;
}

/** An engine that would do far better here than the one that was asked for. */
export interface EngineAdvice {
  engine: EngineName;
  reason: string;
}

/** What choosing an engine needs from the machine. Tests replace it. */
interface Platform {
  cores: number;
  loadWasm(): Promise<Engine>;
  findGpu(): Promise<GpuOffer | undefined>;
  secondsPerStep(estimator: Estimator, dataset: Dataset, engine: Engine): Promise<number>;
}

const THIS_MACHINE: Platform = {
  cores: globalThis.navigator?.hardwareConcurrency ?? 1,
  loadWasm: loadWasmEngine,
  findGpu,
  secondsPerStep,
};

/** A GPU cannot win enough on a shorter step than this to pay for its download and its timing. */
const SHORT_STEP = 0.005;
/** Another engine is offered if it is this many times as fast, and saves this many seconds. */
const FAR_FASTER = { times: 3, seconds: 10 };

/** How long the whole race would take, and its longest step. Both are infinite if it does not fit. */
async function timeRace(
  experiment: Experiment,
  dataset: Dataset,
  engine: Engine,
  platform: Platform,
) {
  const timed: Experiment = { ...withStandIns(experiment), validation: 'none' };
  const problem = problemOf(timed, { dataset });
  const estimators = timed.loss.map((loss) => estimatorOf(timed, loss, problem));
  if (!(await fitsSideBySide(estimators, engine.limits))) return { race: Infinity, step: Infinity };
  const steps: number[] = [];
  for (const estimator of estimators)
    steps.push(await platform.secondsPerStep(estimator, dataset, engine));
  const alone = steps.map((seconds, i) => seconds * estimators[i].steps);
  return { race: raceSeconds(alone, engine.name, platform.cores), step: Math.max(...steps) };
}

/** The race's seconds on each engine. A GPU that is not worth timing gets Infinity. */
async function timeBoth(
  experiment: Experiment,
  dataset: Dataset,
  gpu: GpuOffer,
  platform: Platform,
): Promise<Record<EngineName, number>> {
  const cpu = await timeRace(experiment, dataset, await platform.loadWasm(), platform);
  if (cpu.step < SHORT_STEP && experiment.engine !== 'webgpu')
    return { wasm: cpu.race, webgpu: Infinity };
  const { race } = await timeRace(experiment, dataset, await gpu.load(), platform);
  return { wasm: cpu.race, webgpu: race };
}

function needsCpu(experiment: Experiment): boolean {
  return experiment.loss.some(
    (loss) => OPTIMISERS[settingsFor(experiment, loss).optimiser].isLeastSquares,
  );
}

/** Drivers differ, so a GPU trains nothing until it has taken this network's step as the CPU does. */
async function checkedGpu(
  experiment: Experiment,
  dataset: Dataset,
  offer: GpuOffer,
  platform: Platform,
): Promise<EngineChoice> {
  const [gpu, cpu] = await Promise.all([offer.load(), platform.loadWasm()]);
  const obstacle = await findMismatch(experiment, dataset, gpu, cpu);
  return obstacle ? { engine: cpu, obstacle } : { engine: gpu };
}

/** The engine that the experiment asks for, or the CPU's where the GPU cannot be had or trusted. */
export async function chooseEngine(
  experiment: Experiment,
  dataset: Dataset,
  platform = THIS_MACHINE,
): Promise<EngineChoice> {
  const onCpu = async (obstacle?: string): Promise<EngineChoice> => ({
    engine: await platform.loadWasm(),
    obstacle,
  });
  if (experiment.engine === 'wasm' || needsCpu(experiment)) return onCpu();
  try {
    const gpu = await platform.findGpu();
    const isNamed = experiment.engine === 'webgpu';
    if (!gpu) return onCpu(isNamed ? 'WebGPU is not available here' : undefined);
    if (!isNamed) {
      if (gpu.software) return onCpu();
      const { wasm, webgpu } = await timeBoth(experiment, dataset, gpu, platform);
      if (!(webgpu < wasm)) return onCpu();
    }
    return await checkedGpu(experiment, dataset, gpu, platform);
  } catch (error) {
    if (isInputError(error)) throw error;
    const isLost = error instanceof DeviceLostError;
    return onCpu(isLost ? error.message : gpuFailure('could not be used', error));
  }
}

/** Suggests the other engine, where an experiment names one that is far slower here. */
export async function adviseEngine(
  experiment: Experiment,
  dataset: Dataset,
  platform = THIS_MACHINE,
): Promise<EngineAdvice | undefined> {
  const { engine: named } = experiment;
  const gpu = await platform.findGpu();
  if (!gpu || named === 'auto' || needsCpu(experiment)) return undefined;
  if (gpu.software) {
    const reason = 'The GPU here is only emulated, so the CPU would train far faster.';
    return named === 'webgpu' ? { engine: 'wasm', reason } : undefined;
  }
  // Advice is not worth stopping for: a GPU that is needed and fails is reported by the race.
  const seconds = await timeBoth(experiment, dataset, gpu, platform).catch(() => undefined);
  if (!seconds) return undefined;
  const [engine, title] =
    named === 'wasm' ? (['webgpu', 'GPU'] as const) : (['wasm', 'CPU'] as const);
  const [times, saved] = [seconds[named] / seconds[engine], seconds[named] - seconds[engine]];
  if (!(times >= FAR_FASTER.times && saved >= FAR_FASTER.seconds)) return undefined;
  if (engine === 'webgpu') {
    const checked = await checkedGpu(experiment, dataset, gpu, platform).catch(() => undefined);
    if (checked?.engine.name !== engine) return undefined;
  }
  const reason = Number.isFinite(seconds[named])
    ? `The ${title} would train this about ${significant(times, times < 10 ? 1 : 2)} times as fast here, to slightly different digits.`
    : `Only the ${title} has the memory for all these runs at once.`;
  return { engine, reason };
}
