import type { Measurements } from '../data/measurements';
import type { EngineName } from '../engines/engine';
import type { Experiment } from '../experiment/experiment';
import type { PageKeys } from '../experiment/link';
import { changeExperiment } from '../experiment/resolve';
import type { Value } from '../experiment/setting';
import { stopMakingData } from './datasets';
import { forgetEngine, stopEstimating } from './engine';
import { dismissMessages, report } from './notices';
import { prepare, type Prepared } from './prepare';
import { proceed } from './race';
import { freshRun, ghostOf, hasBegun, type RunState } from './run-state';
import { shownExperiment, survivors } from './selectors';
import { getState, setState } from './state';

export interface Adoption {
  /** Replaces the page's keys. */
  page?: PageKeys;
  /** For an experiment that holds only their fingerprint. */
  measurements?: Measurements;
  /** Runs that are already under way or finished, and the engine that they ran on. */
  given?: { runs: RunState[]; engine?: EngineName };
  /** Whether to train; if missing, a race goes on unless the system changes. */
  racing?: boolean;
}

let latestAdoption = 0;

function commit(next: Experiment, { start, ...prepared }: Prepared, adoption: Adoption): void {
  const state = getState();
  const { subject, course, dataset } = prepared;
  const kept = [...(adoption.given?.runs ?? []), ...survivors(state, next)];
  const runs = next.loss.map((loss) => kept.find((run) => run.loss === loss) ?? freshRun(loss));
  const replaced = state.runs.filter((run) => hasBegun(run) && !runs.includes(run)).map(ghostOf);
  const older = state.ghosts.filter(({ loss }) => !replaced.some((ghost) => ghost.loss === loss));
  const isSameSystem = next.system === state.experiment.system;
  // Curves of other measurements, or of other equations, are no comparison.
  const isComparable =
    isSameSystem &&
    next.data === state.experiment.data &&
    (next.system !== 'equations' || subject?.tex === state.subject?.tex);

  stopMakingData(next);
  if (kept.length === 0) forgetEngine();
  setState({
    ...{ subject, course, dataset, runs },
    experiment: next,
    pending: undefined,
    generation: state.generation + 1,
    page: { ...(adoption.page ?? state.page), start },
    pair: isSameSystem && subject?.dimension === state.subject?.dimension ? state.pair : [0, 1],
    measurements: adoption.measurements ?? state.measurements,
    ghosts: isComparable
      ? [...older, ...replaced].filter(({ loss }) => next.loss.includes(loss))
      : [],
    engine: adoption.given?.engine ?? getState().engine,
    estimate: undefined,
    scrubbedStep: undefined,
  });
}

/**
 * Makes `next` the experiment, keeping the runs that it does not affect. If it cannot be run, a
 * notice says why and the present work stays. Resolves to whether it was adopted.
 */
export async function adopt(next: Experiment, adoption: Adoption = {}): Promise<boolean> {
  const ticket = ++latestAdoption;
  const isWanted = (): boolean => ticket === latestAdoption;
  const before = getState();
  const isSameSystem = next.system === before.experiment.system;
  const goesOn = before.racing && next.system === shownExperiment(before).system;
  const runs = [...(adoption.given?.runs ?? []), ...survivors(before, next)];
  stopEstimating();
  setState({ pending: next, racing: adoption.racing ?? goesOn });
  try {
    const prepared = await prepare(next, {
      start: (adoption.page ?? (isSameSystem ? before.page : {})).start,
      measurements: adoption.measurements ?? before.measurements,
      model: runs.find(({ result }) => result)?.result?.model,
      skipData: adoption.given !== undefined,
      isWanted,
    });
    if (isWanted()) commit(next, prepared, adoption);
    return isWanted();
  } catch (error) {
    if (!isWanted()) return false;
    setState({ pending: undefined, ...(!goesOn && { racing: before.racing }) });
    report(error, 'The experiment could not be set up', () => adopt(next, adoption));
    return false;
  } finally {
    if (isWanted()) proceed();
  }
}

/** Changes settings or constants, by their names in links. */
export async function change(
  changes: Record<string, Value>,
  adoption?: Adoption,
): Promise<boolean> {
  dismissMessages();
  try {
    return await adopt(changeExperiment(shownExperiment(getState()), changes), adoption);
  } catch (error) {
    report(error, 'The change failed', () => change(changes, adoption));
    return false;
  }
}
