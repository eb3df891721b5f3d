import { equationReader } from '#equation-reader';
import { runKey, trainingKey } from '../../experiment/compare';
import type { Experiment } from '../../experiment/experiment';
import { toLink } from '../../experiment/links/link';
import { isMeasured, objectionTo } from '../../kinds';
import { settingsFor, timedSteps, withTimings } from '../../kinds/tuning';
import { METHOD_NAMES, type MethodName, PAPER_METHODS } from '../../methods';
import { sum } from '../../numerics/statistics';
import { hasBegun, hasEnded, type RunState } from './run-state';
import type { PlaygroundState } from './store';

export type Phase = 'Ready' | 'Training' | 'Paused' | 'Done';

/** What the controls show: the latest change, even while it is being checked. */
export function shownExperiment({ pending, experiment }: PlaygroundState): Experiment {
  return pending ?? experiment;
}

function meanTheSame(a: string, b: string): boolean {
  return (
    a === b ||
    (a !== '' && b !== '' && equationReader().meaningKey(a) === equationReader().meaningKey(b))
  );
}

/** The runs that are the same in `next`. Naming the engine that runs, omitting the ranges, or a new comment changes none. */
export function unaffectedRuns(
  { experiment, engine, runs }: PlaygroundState,
  next: Experiment,
  keyOf = runKey,
): RunState[] {
  if (next === experiment) return runs;
  const alike = {
    ...next,
    engine: next.engine === engine ? experiment.engine : next.engine,
    ranges: next.ranges || experiment.ranges,
    equations: meanTheSame(next.equations, experiment.equations)
      ? experiment.equations
      : next.equations,
  };
  const hasItsSteps = (run: RunState): boolean =>
    !hasBegun(run) || [undefined, stepsOf(run, experiment)].includes(timedSteps(next, run.loss));
  return runs.filter(
    (run) =>
      next.loss.includes(run.loss) &&
      keyOf(alike, run.loss) === keyOf(experiment, run.loss) &&
      hasItsSteps(run),
  );
}

/** The runs that belong to the settings on show. */
export function shownRuns(state: PlaygroundState): RunState[] {
  return unaffectedRuns(state, shownExperiment(state));
}

export function phaseOf(state: PlaygroundState): Phase {
  const experiment = shownExperiment(state);
  const runs = unaffectedRuns(state, experiment, trainingKey);
  if (runs.filter(hasEnded).length === experiment.loss.length) return 'Done';
  if (state.racing || runs.some(({ working }) => working)) return 'Training';
  return runs.some(hasBegun) ? 'Paused' : 'Ready';
}

export function isPretrained({ runs }: PlaygroundState): boolean {
  return runs.length > 0 && runs.every(({ origin }) => origin === 'pretrained');
}

/** The experiment as it replays: on the engine that ran, and for the steps that were timed. */
export function replayable({ experiment, engine, runs }: PlaygroundState): Experiment {
  const begun = runs.flatMap(({ snapshots }) => snapshots[0]?.model.experiment ?? []);
  return withTimings({ ...experiment, engine: engine ?? experiment.engine }, begun);
}

/** An input from a long file would make an address that browsers and mail refuse. */
export function fitsInLink(inputs = ''): boolean {
  return inputs.length <= 20_000;
}

export function linkOf(state: PlaygroundState): string {
  const inputs = state.page['show.inputs'];
  return toLink(replayable(state), {
    ...state.page,
    'show.inputs': fitsInLink(inputs) ? inputs : undefined,
    trained: isPretrained(state) ? '1' : undefined,
  });
}

/** How many steps a run takes in all. The auto recipe knows only once it has begun, and says 1 until then. */
export function stepsOf({ snapshots, loss }: RunState, experiment: Experiment): number {
  return Math.max(1, settingsFor(snapshots[0]?.model.experiment ?? experiment, loss).steps);
}

export function fractionDone({ runs, experiment }: PlaygroundState): number {
  const done = sum(runs.map((run) => (hasEnded(run) ? 1 : run.step / stepsOf(run, experiment))));
  return done / Math.max(1, runs.length);
}

/** At the pace of the slowest run so far; NaN until one has a pace. */
export function secondsLeft({ runs, experiment }: PlaygroundState): number {
  const going = runs.filter((run) => !hasEnded(run) && run.step > 0);
  if (going.length === 0) return NaN;
  return Math.max(
    ...going.map((run) => (run.seconds * (stepsOf(run, experiment) - run.step)) / run.step),
  );
}

/** Whether the experiment is on measurements, and waits for their file. */
export function lacksMeasurements({ experiment, dataset }: PlaygroundState): boolean {
  return isMeasured(experiment) && !dataset;
}

/** The experiment's losses, and those of the others that suit it. */
export function widenedLosses(experiment: Experiment, others = PAPER_METHODS): MethodName[] {
  const isAdded = (name: MethodName): boolean =>
    others.includes(name) && !objectionTo(name, experiment);
  return METHOD_NAMES.filter((name) => experiment.loss.includes(name) || isAdded(name));
}
