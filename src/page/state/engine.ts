import { hasRealGpu } from '../../engines/adapter';
import { type EngineName, gpuFailure } from '../../engines/engine';
import type { EngineAdvice } from '../../jobs/choose-engine';
import { Cancelled } from '../../jobs/thread';
import { isInputError } from '../../numerics/input-error';
import { OPTIMISERS } from '../../optimisers';
import type { Dataset } from '../../data/dataset';
import { connectTrainer } from '../../workers/connect';
import { notify } from '../kit/notices';
import { phaseOf } from './selectors';
import { getState, setState } from './store';

/** Lets a run of quick changes pass before anything is timed. */
const ESTIMATE_DELAY = 400;
/** No other engine is tried for a race that is known to take fewer seconds than this. */
const SHORT_RACE = 10;

const chooser = connectTrainer();
const estimator = connectTrainer();
let choice: Promise<EngineName> | undefined;
let estimateTimer: ReturnType<typeof setTimeout> | undefined;
/** Rises when a choice is called off. */
let round = 0;
/** The engines that have been advised against. Once in a visit is enough. */
const advisedAgainst = new Set<string>();

/** A link names the engine that ran on its author's machine, which may be far the slower here. */
async function advise(dataset: Dataset): Promise<EngineAdvice | undefined> {
  const [{ experiment, estimate }, ownRound] = [getState(), round];
  const { engine, optimiser } = experiment;
  if (engine === 'auto' || advisedAgainst.has(engine) || OPTIMISERS[optimiser].isLeastSquares)
    return;
  if (estimate && estimate.seconds < SHORT_RACE) return;
  const hasChoice = engine === 'webgpu' || (await hasRealGpu());
  if (round !== ownRound) throw new Cancelled();
  if (!hasChoice) return;
  const advice = await chooser
    .once((api) => api.adviseEngine(experiment, dataset))
    .catch((error: unknown) => {
      // A failure to give advice must not stop the race.
      if (error instanceof Cancelled) throw error;
      return undefined;
    });
  if (advice) advisedAgainst.add(engine);
  return advice;
}

/** Whether an error may be the GPU's doing. If it is not, the CPU meets it again and reports it. */
function mayBeGpuFault(error: unknown): boolean {
  return !(error instanceof Cancelled) && !isInputError(error);
}

/** A driver's fault can take the whole worker with it. */
async function askChooser(dataset: Dataset): Promise<{ engine: EngineName; obstacle?: string }> {
  const [{ experiment }, ownRound] = [getState(), round];
  try {
    return await chooser.once((api) => api.chooseEngine(experiment, dataset));
  } catch (error) {
    const triedGpu = experiment.engine === 'webgpu' || (await hasRealGpu());
    if (round !== ownRound || !triedGpu || !mayBeGpuFault(error)) throw error;
    return { engine: 'wasm', obstacle: gpuFailure('could not be used', error) };
  }
}

async function choose(dataset: Dataset): Promise<EngineName> {
  const { experiment, estimate } = getState();
  const known =
    experiment.engine === 'wasm' ? { engine: experiment.engine, obstacle: undefined } : estimate;
  const { engine, obstacle } = known ?? (await askChooser(dataset));
  if (obstacle) notify(`${obstacle}, so training runs on the CPU.`);
  setState({ engine, advice: obstacle ? undefined : await advise(dataset) });
  return engine;
}

/** Decided once for a race, so that all its losses run on one engine. */
export async function raceEngine(dataset: Dataset): Promise<EngineName> {
  const { engine } = getState();
  if (engine) return engine;
  const awaited = (choice ??= choose(dataset));
  try {
    return await awaited;
  } finally {
    // A cancelled choice must not clear the one that replaced it.
    if (choice === awaited) choice = undefined;
  }
}

/** Why a run that met this error should go on with the CPU, as a clause, if it should. */
export function gpuFaultOf(error: unknown): string | undefined {
  if (getState().engine !== 'webgpu' || !mayBeGpuFault(error)) return undefined;
  const isWorded = error instanceof Error && error.name === 'DeviceLostError';
  return isWorded ? error.message : gpuFailure('failed', error);
}

export function leaveGpu(fault: string): void {
  const hasTrained = getState().runs.some(
    ({ result, checkpoint }) => !result && checkpoint?.seconds,
  );
  setState({ engine: 'wasm', estimate: undefined, advice: undefined });
  notify(
    hasTrained
      ? `${fault}, so training goes on with the CPU from its last checkpoint. Its link will replay to other digits.`
      : `${fault}, so training runs on the CPU.`,
  );
}

export function stopEstimating(): void {
  clearTimeout(estimateTimer);
  estimator.close();
}

/** Times a few steps while nothing trains, to say how long the race should take. */
export function estimateSoon(): void {
  stopEstimating();
  estimateTimer = setTimeout(() => {
    const state = getState();
    const { experiment, dataset } = state;
    if (phaseOf(state) !== 'Ready' || !state.problem || state.pending || state.estimate) return;
    estimator
      .once((api) => api.estimate(experiment, dataset))
      .then((estimate) => getState().experiment === experiment && setState({ estimate }))
      // Whatever stops a trial will stop the race too, which reports it.
      .catch(() => {});
  }, ESTIMATE_DELAY);
}

/** Lets the next race choose its engine afresh, once no run is left on the former one. */
export function forgetEngine(): void {
  chooser.close();
  round++;
  choice = undefined;
  setState({ engine: undefined, advice: undefined });
}
