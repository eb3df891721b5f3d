import { scoredAs } from '../../experiment/compare';
import type { Experiment, Model } from '../../experiment/experiment';
import type { HistoryPoint, LearningPoint, Result } from '../../experiment/result';
import type { Checkpoint } from '../../jobs/run';
import type { MethodName } from '../../methods';
import { sum } from '../../numerics/statistics';
import type { ErrorGrowth } from '../../scoring/scores';
import type { Progress } from '../../workers/trainer.worker';

interface Snapshot {
  step: number;
  model: Model;
  growth?: ErrorGrowth;
}

export interface RunState {
  /** An id is never reused, so a late result of a former run is dropped. */
  id: number;
  loss: MethodName;
  step: number;
  seconds: number;
  history: HistoryPoint[];
  learning?: LearningPoint[];
  /** Oldest first; the last is the present. */
  snapshots: Snapshot[];
  /** Whether its worker is training or scoring just now. */
  working: boolean;
  checkpoint?: Checkpoint;
  result?: Result;
  /** Stands in for the result while the same weights are scored anew. */
  unscored?: Omit<Result, 'figures'>;
  /** From 0 to 1, while that scoring goes on. */
  scored?: number;
  /** Where its result came from, if it was not trained here. */
  origin?: 'pretrained' | 'opened' | 'from History';
}

/** The curves of a run that a change of settings replaced. */
export interface Ghost {
  loss: MethodName;
  history: HistoryPoint[];
  growth?: ErrorGrowth;
}

/** Something that one run's model gave. */
export interface ByLoss<T> {
  loss: MethodName;
  value: T;
}

const MOST_SNAPSHOTS = 60;
const MOST_WEIGHTS_KEPT = 8e6;

let lastId = 0;

export function freshRun(loss: MethodName): RunState {
  return { id: ++lastId, loss, step: 0, seconds: 0, history: [], snapshots: [], working: false };
}

export function hasBegun(run: RunState): boolean {
  return run.history.length > 0 || hasEnded(run);
}

export function hasEnded({ result, unscored }: RunState): boolean {
  return (result ?? unscored) !== undefined;
}

/** When the list is full, drops the snapshot that leaves the smallest gap. */
function withSnapshot(snapshots: Snapshot[], latest: Snapshot): Snapshot[] {
  const all = [...snapshots.filter(({ step }) => step < latest.step), latest];
  const weights = sum(latest.model.stages.map((stage) => stage.weights.length));
  if (all.length <= Math.max(3, Math.min(MOST_SNAPSHOTS, MOST_WEIGHTS_KEPT / weights))) return all;
  const gaps = all.slice(2).map(({ step }, i) => step - all[i].step);
  return all.toSpliced(1 + gaps.indexOf(Math.min(...gaps)), 1);
}

export function withProgress(run: RunState, progress: Progress): RunState {
  const { step, seconds, history, model, growth, learning, checkpoint = run.checkpoint } = progress;
  const snapshots = withSnapshot(run.snapshots, { step, model, growth });
  return { ...run, step, seconds, history, learning, checkpoint, snapshots };
}

/** With a first look at the errors of its last weights. */
export function withGrowth(run: RunState, growth?: ErrorGrowth): RunState {
  return { ...run, snapshots: run.snapshots.with(-1, { ...run.snapshots.at(-1)!, growth }) };
}

export function withResult(run: RunState, result: Result): RunState {
  const { steps: step, seconds, history, learning, model, figures } = result;
  const snapshots = withSnapshot(run.snapshots, { step, model, growth: figures });
  return {
    ...run,
    step,
    seconds,
    history,
    learning,
    snapshots,
    result,
    unscored: undefined,
    working: false,
  };
}

/** The same training, in an experiment that differs only in how it is scored. */
export function toBeScored(run: RunState, next: Experiment): RunState {
  const inNext = (model: Model): Model => ({
    ...model,
    experiment: scoredAs(model.experiment, next),
  });
  const ended = run.result ?? run.unscored;
  return {
    ...run,
    id: ++lastId,
    working: false,
    snapshots: run.snapshots.map(({ step, model }) => ({ step, model: inNext(model) })),
    result: undefined,
    scored: 0,
    unscored: ended && { ...ended, model: inNext(ended.model) },
  };
}

/** The last snapshot at or before `step`, else the first; the present if no step is given. */
export function snapshotAt({ snapshots }: RunState, step = Infinity): Snapshot | undefined {
  return snapshots.findLast((snapshot) => snapshot.step <= step) ?? snapshots[0];
}

export function ghostOf(run: RunState): Ghost {
  return { loss: run.loss, history: run.history, growth: snapshotAt(run)?.growth };
}

export function firstResult(runs: RunState[]): Result | undefined {
  return runs.find(({ result }) => result)?.result;
}
