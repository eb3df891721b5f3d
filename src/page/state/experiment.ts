import type { Measured } from '../../data/measured-fields';
import type { EngineName } from '../../engines/engine';
import { isForScoring, trainingKey } from '../../experiment/compare';
import type { Experiment } from '../../experiment/experiment';
import { PAGE_KEYS, type PageKeys, shownKeysOf } from '../../experiment/links/link';
import { reviseExperiment } from '../../experiment/settings/revise';
import { Cancelled } from '../../jobs/thread';
import { isMeasured } from '../../kinds';
import type { MethodName } from '../../methods';
import type { Value } from '../../numerics/domain';
import { dismissMessages, notify, report } from '../kit/notices';
import { explain } from '../kit/wording';
import { stopTrials } from './choices';
import { stopMakingData } from './datasets';
import { forgetEngine, stopEstimating } from './engine';
import { equationReaderArrival } from './equation-reader';
import { OPENING } from './opening';
import { keepData, ownData } from './own-data';
import { keepEquations, ownEquations } from './own-equations';
import { prepare, type Prepared } from './prepare';
import { galleryLosses } from './pretrained';
import { syncWorkers } from './race';
import { hasNewStart, remarksOnRevision } from './revision';
import { firstResult, freshRun, ghostOf, hasBegun, type RunState, toBeScored } from './run-state';
import { phaseOf, shownExperiment, unaffectedRuns, widenedLosses } from './selectors';
import { getState, type PlaygroundState, setState } from './store';

export interface SwitchOptions {
  /** Replaces the page's keys. */
  page?: PageKeys;
  /** For an experiment that holds only their fingerprint. */
  measurements?: Measured;
  /** Runs that are already under way or finished, and the engine that they ran on. */
  given?: { runs: RunState[]; engine?: EngineName };
  /** Whether to train; if missing, a race goes on unless the system or the measurements change. */
  racing?: boolean;
  narrowedFrom?: MethodName[];
  /** Whether it only alters the experiment on show, which then trains what the change spoils. */
  isEdit?: boolean;
  /** The experiment that it is a change of. What its equations suggested gives way. */
  revises?: Experiment;
}

/** A switch is cancelled by a later one, or by the user while its data is being made. */
type SwitchOutcome = { status: 'switched' | 'cancelled' } | { status: 'refused'; error: unknown };

let latestSwitch = 0;
/** The experiment that the pending one revises. Further changes count as revisions of it too. */
let revised: Experiment | undefined;

function isSameSource(a: Experiment, b: Experiment): boolean {
  return a.system === b.system && a.data === b.data;
}

/** Whether to look for finished runs in the gallery and the history. */
function recallsRuns({ isEdit, racing, given }: SwitchOptions): boolean {
  return !isEdit && !racing && !given;
}

function commit({ experiment: next, shown, ...prepared }: Prepared, options: SwitchOptions): void {
  const state = getState();
  const { problem, scenario, dataset } = prepared;
  const same = unaffectedRuns(state, next);
  const trainedAlike = unaffectedRuns(state, next, trainingKey);
  const rescored = trainedAlike.filter((run) => !same.includes(run));
  const kept = [
    ...(options.given?.runs ?? []),
    ...same,
    ...rescored.map((run) => toBeScored(run, next)),
  ];
  const runs = next.loss.map((loss) => kept.find((run) => run.loss === loss) ?? freshRun(loss));
  const replaced = state.runs
    .filter((run) => hasBegun(run) && !runs.includes(run) && !rescored.includes(run))
    .map(ghostOf);
  const older = state.ghosts.filter(({ loss }) => !replaced.some((ghost) => ghost.loss === loss));
  const isSameSystem = next.system === state.experiment.system;
  // Curves of other measurements, or of other equations, are no comparison.
  const isComparable =
    isSameSystem &&
    next.data === state.experiment.data &&
    (next.system !== 'equations' || problem?.tex === state.problem?.tex);

  stopMakingData(next);
  stopTrials(next);
  keepEquations(next);
  if (next.data && dataset) keepData(next);
  if (kept.length === 0) forgetEngine();
  setState({
    ...{ problem, scenario, dataset, runs },
    experiment: next,
    opened: recallsRuns(options) ? next : undefined,
    pending: undefined,
    generation: state.generation + 1,
    page: { ...options.page, ...shown },
    narrowedFrom: options.narrowedFrom,
    measurements: prepared.measurements ?? state.measurements,
    ghosts: isComparable
      ? [...older, ...replaced].filter(({ loss }) => next.loss.includes(loss))
      : [],
    engine: options.given?.engine ?? getState().engine,
    estimate: undefined,
    scrubbedStep: undefined,
  });
}

/** The page's keys that the user has set, such as the theme, while a switch was being prepared. */
function keysSetSince({ page: before }: PlaygroundState): PageKeys {
  const { page } = getState();
  return Object.fromEntries(
    PAGE_KEYS.filter((key) => page[key] !== before[key]).map((key) => [key, page[key]]),
  );
}

/**
 * The one way in for an experiment, whichever route it came by. It keeps the runs that `next` does
 * not affect, and finds its data and its other runs if they are kept anywhere. If it cannot be run,
 * the present work stays, and the outcome says why.
 */
export async function switchExperiment(
  next: Experiment,
  options: SwitchOptions = {},
): Promise<SwitchOutcome> {
  const ticket = ++latestSwitch;
  const isWanted = (): boolean => ticket === latestSwitch;
  const before = getState();
  const isInGallery = recallsRuns(options) && galleryLosses(next).length > 0;
  const goesOn = before.racing && !isInGallery && isSameSource(next, shownExperiment(before));
  const runs = [...(options.given?.runs ?? []), ...unaffectedRuns(before, next)];
  const shown = shownKeysOf(
    options.page ?? (isSameSource(next, before.experiment) ? before.page : {}),
  );
  revised = options.revises;
  stopEstimating();
  setState({ pending: next, racing: options.racing ?? goesOn });
  try {
    const { startError, ...prepared } = await prepare(next, {
      shown: revised && hasNewStart(next, revised) ? { ...shown, start: undefined } : shown,
      revises: revised,
      measurements: options.measurements ?? before.measurements,
      model: firstResult(runs)?.model,
      skipData: isInGallery || options.given !== undefined,
      isWanted,
    });
    if (!isWanted()) return { status: 'cancelled' };
    commit(prepared, {
      ...options,
      page: { ...(options.page ?? before.page), ...keysSetSince(before) },
    });
    if (startError) notify(explain(startError));
    if (options.revises)
      for (const remark of remarksOnRevision(next, options.revises)) notify(remark);
    return { status: 'switched' };
  } catch (error) {
    if (!isWanted()) return { status: 'cancelled' };
    setState({ pending: undefined, ...(!goesOn && { racing: before.racing }) });
    return error instanceof Cancelled ? { status: 'cancelled' } : { status: 'refused', error };
  } finally {
    if (isWanted()) syncWorkers();
  }
}

/** What changes apply to. Going back to one's own equations or measurements finds them as they were left. */
function baseOf(shown: Experiment, changes: Record<string, Value>): Experiment {
  const { data, equations, system = data ? 'data' : equations && 'equations' } = changes;
  if (!system || system === shown.system) return shown;
  if (isMeasured({ system: system as Experiment['system'] })) {
    const former = ownData();
    return former && (data ?? former.data) === former.data ? former : shown;
  }
  if (system !== 'equations') return shown;
  // New equations get the fast recipe, since a pretrained run's is too slow for a first try.
  return (!equations && ownEquations()) || { ...shown, recipe: 'fast' };
}

/** Switches to the experiment on show, with settings or constants changed by their names in links. */
export async function switchSettings(
  changes: Record<string, Value>,
  options?: SwitchOptions,
): Promise<SwitchOutcome> {
  const arrival = changes.system === 'equations' && equationReaderArrival();
  if (arrival) await arrival;
  const state = getState();
  const shown = shownExperiment(state);
  const narrowedFrom = Object.keys(changes).every(isForScoring) ? state.narrowedFrom : undefined;
  const loss = narrowedFrom ? shown.loss : widenedLosses(shown, state.narrowedFrom ?? []);
  try {
    const base = baseOf({ ...shown, loss }, changes);
    const next = reviseExperiment(base, changes, [OPENING]);
    const revises = (state.pending && base.system === shown.system && revised) || base;
    const isEdit = isSameSource(next, shown);
    // However the runs came to be finished, those that a change spoils are trained again.
    const racing = (isEdit && phaseOf(state) === 'Done') || undefined;
    return await switchExperiment(next, { racing, isEdit, narrowedFrom, revises, ...options });
  } catch (error) {
    return { status: 'refused', error };
  }
}

export const NOT_SET_UP = 'The experiment could not be set up';

async function reportingRefusal(trySwitch: () => Promise<SwitchOutcome>): Promise<boolean> {
  const outcome = await trySwitch();
  if (outcome.status === 'refused')
    report(outcome.error, NOT_SET_UP, () => reportingRefusal(trySwitch));
  return outcome.status === 'switched';
}

/** `switchExperiment`, with a notice if it is refused. Resolves to whether it switched. */
export function showExperiment(next: Experiment, options?: SwitchOptions): Promise<boolean> {
  return reportingRefusal(() => switchExperiment(next, options));
}

/** `switchSettings`, with a notice if it is refused. Resolves to whether it switched. */
export function changeSettings(
  changes: Record<string, Value>,
  options?: SwitchOptions,
): Promise<boolean> {
  dismissMessages();
  return reportingRefusal(() => switchSettings(changes, options));
}
