import { proxy, type Remote } from 'comlink';
import { DIVERGENCE_REMEDY, type Result } from '../../experiment/result';
import { Cancelled } from '../../jobs/thread';
import { METHOD_TITLES, METHODS } from '../../methods';
import { connectTrainer } from '../../workers/connect';
import type { Progress, TrainerApi } from '../../workers/trainer.worker';
import { dismissMessages, notify, report } from '../kit/notices';
import { chosenFor, stopTrials } from './choices';
import { datasetFor, stopMakingData } from './datasets';
import {
  estimateSoon,
  forgetEngine,
  gpuFaultOf,
  leaveGpu,
  raceEngine,
  stopEstimating,
} from './engine';
import {
  freshRun,
  hasEnded,
  type RunState,
  withGrowth,
  withProgress,
  withResult,
} from './run-state';
import { lacksMeasurements, phaseOf, widenedLosses } from './selectors';
import { getState, setState } from './store';
import { cores } from './turns';

/** The drivers of the unfinished runs, by the run's id. */
const drivers = new Map<number, Driver>();

/** Keeps one run's worker going for as long as the store asks for it. */
class Driver {
  readonly worker = connectTrainer();
  /** Presses of Step that are still to be carried out. */
  stepsOwed = 0;
  started = false;
  private driving = false;

  constructor(private readonly run: RunState) {}

  async drive(): Promise<void> {
    if (this.driving || !this.isWanted()) return;
    this.driving = true;
    try {
      if (this.run.unscored) await this.score(this.run.unscored);
      else if (!this.started) await this.start();
      while (this.started && this.isWanted()) await cores.inTurn(() => this.advance());
    } catch (error) {
      if (this.isCurrent()) this.fail(error);
    }
    this.driving = false;
    this.update((run) => ({ ...run, working: false }));
  }

  release(): void {
    this.update((run) => ({ ...run, working: false }));
    drivers.delete(this.run.id);
    this.worker.close();
  }

  private isCurrent(): boolean {
    return drivers.get(this.run.id) === this;
  }

  private ifCurrent<T>(work: () => Promise<T>): Promise<T> {
    return this.isCurrent() ? work() : Promise.reject(new Cancelled());
  }

  private isWanted(): boolean {
    return this.isCurrent() && (getState().racing || this.stepsOwed > 0 || hasEnded(this.run));
  }

  private update(change: (run: RunState) => RunState): void {
    if (!this.isCurrent()) return;
    setState(({ runs }) => ({
      runs: runs.map((run) => (run.id === this.run.id ? change(run) : run)),
    }));
  }

  private async start(): Promise<void> {
    const { experiment, measurements, dataset: made } = getState();
    const dataset = made ?? (await datasetFor(experiment, measurements));
    if (!this.isCurrent()) return;
    setState({ dataset });
    const engine = await raceEngine(dataset);
    if (!this.isWanted()) return;
    const { loss, checkpoint } = this.run;
    const chosen = METHODS[loss].isNetwork ? await chosenFor(experiment, dataset) : experiment;
    if (!this.isWanted()) return;
    this.update((run) => ({ ...run, working: true }));
    const start = (): Promise<Progress> =>
      this.worker.call((api) => api.start({ ...chosen, engine }, loss, dataset, checkpoint));
    // Steps are timed with a core to themselves, as they are then taken.
    const progress = await (chosen.seconds > 0
      ? cores.inTurn(() => this.ifCurrent(start))
      : start());
    this.update((run) => withProgress(run, progress));
    this.started = true;
  }

  private async score(ended: Omit<Result, 'figures'>): Promise<void> {
    const { experiment, dataset, measurements } = getState();
    // Simulated test data does not depend on the bursts, which may take minutes to make.
    const data = dataset ?? (await datasetFor({ ...experiment, bursts: 1 }, measurements));
    const inTurn = <T>(ask: (api: Remote<TrainerApi>) => Promise<T>): Promise<T | undefined> =>
      cores.inTurn(async () => (this.isCurrent() ? this.worker.call(ask) : undefined));
    // Every run gets its curve before any gets σ, which takes a hundred times as long.
    const growth = await inTurn((api) => api.glance(ended.model, data));
    this.update((run) => withGrowth(run, growth));
    const onProgress = proxy((scored: number) => this.update((run) => ({ ...run, scored })));
    const result = await inTurn((api) => api.rescore(ended, data, onProgress));
    if (result) this.update((run) => withResult(run, result));
    this.release();
  }

  private async advance(): Promise<void> {
    // It may have been paused while it waited for its turn.
    if (!this.isWanted()) return this.keepCheckpoint();
    const isStep = this.stepsOwed > 0;
    if (isStep) this.stepsOwed--;
    this.update((run) => (run.working ? run : { ...run, working: true }));
    const progress = await this.worker.call((api) => (isStep ? api.step() : api.advance()));
    this.update((run) => withProgress(run, progress));
    if (progress.finished) return this.finish();
    if (!this.isWanted()) await this.keepCheckpoint();
  }

  private async keepCheckpoint(): Promise<void> {
    if (!this.isCurrent()) return;
    const checkpoint = await this.worker.call((api) => api.checkpoint());
    this.update((run) => ({ ...run, checkpoint }));
  }

  private async finish(): Promise<void> {
    const result = await this.worker.call((api) => api.conclude());
    this.update((run) => withResult(run, result));
    this.release();
    if (result.status === 'diverged')
      notify(`${METHOD_TITLES[this.run.loss]}: ${DIVERGENCE_REMEDY}`);
  }

  private fail(error: unknown): void {
    const gpuFault = hasEnded(this.run) ? undefined : gpuFaultOf(error);
    if (gpuFault) return moveToCpu(gpuFault);
    this.release();
    // Other data was asked for; if that change is refused, the race starts this run again.
    if (error instanceof Cancelled) return;
    if (hasEnded(this.run)) return void report(error, 'Scoring stopped', syncWorkers);
    pause();
    report(error, 'Training stopped', train);
  }
}

function driverOf(run: RunState): Driver {
  if (!drivers.has(run.id)) drivers.set(run.id, new Driver(run));
  return drivers.get(run.id)!;
}

function unfinished(): RunState[] {
  return getState().runs.filter(({ result }) => !result);
}

function moveToCpu(failure: string): void {
  for (const driver of drivers.values()) driver.release();
  leaveGpu(failure);
  syncWorkers();
}

/** Brings the workers into line with the store: ends those of former runs, and starts what is due. */
export function syncWorkers(): void {
  const { runs, pending, problem, racing } = getState();
  for (const [id, driver] of drivers) if (!runs.some((run) => run.id === id)) driver.release();
  if (pending) return;
  if (!problem) return pause();
  if (racing) stopEstimating();
  else estimateSoon();
  for (const run of unfinished()) void driverOf(run).drive();
}

export function pause(): void {
  for (const driver of drivers.values()) driver.stepsOwed = 0;
  setState({ racing: false });
}

export function reset(): void {
  if (!getState().pending) stopMakingData();
  forgetEngine();
  stopTrials();
  dismissMessages();
  const { experiment: before, narrowedFrom, generation } = getState();
  const experiment = narrowedFrom
    ? { ...before, loss: widenedLosses(before, narrowedFrom) }
    : before;
  setState({
    experiment,
    opened: undefined,
    narrowedFrom: undefined,
    runs: experiment.loss.map(freshRun),
    ghosts: [],
    racing: false,
    scrubbedStep: undefined,
    generation: generation + 1,
  });
  syncWorkers();
}

/** Whether training can start. If it cannot, a notice says why. */
function canTrain(): boolean {
  const state = getState();
  const lacksData = !state.pending && lacksMeasurements(state);
  const why =
    state.obstacle ??
    (lacksData && 'There are no measurements to train on. Choose a data file first.');
  if (why) notify(why);
  return !why;
}

/** Starts or resumes the race; after its end, runs it again. */
export function train(): void {
  if (!canTrain()) return;
  if (phaseOf(getState()) === 'Done') reset();
  setState({ racing: true, scrubbedStep: undefined });
  syncWorkers();
}

/** Pauses, and takes each run to the next point of its loss curves. */
export function step(): void {
  if (!canTrain()) return;
  setState({ racing: false, scrubbedStep: undefined });
  for (const run of unfinished()) driverOf(run).stepsOwed++;
  syncWorkers();
  stopEstimating();
}

export function cancelData(): void {
  pause();
  stopMakingData();
}

/** A finished run's result, or a paused one's, scored as it stands. */
export async function resultOf(run: RunState): Promise<Result | undefined> {
  const driver = drivers.get(run.id);
  if (run.result || run.working || !driver?.started) return run.result;
  return driver.worker.call((api) => api.conclude());
}
