import type { Result } from '../../experiment/result';
import { attempt, dismiss, notify } from '../kit/notices';
import { hasBegun } from '../state/run-state';
import { phaseOf } from '../state/selectors';
import { database, measurementsFor, unlessLarge } from '../state/storage';
import { getState, type PlaygroundState, subscribe } from '../state/store';
import { keepRun, keyOf } from './history';
import { recallFromHistory } from './recall';
import { listRaces, resumeRace, saveRace } from './saved-races';

const kept = new WeakSet<Result>();
let saving = Promise.resolve();
let isSaveDue = false;

function keep(result: Result, isOpened: boolean): void {
  kept.add(result);
  const measurements = unlessLarge(measurementsFor(result.model.experiment));
  void attempt('The run could not be added to the history', async () => {
    // A past run that is opened again keeps its place in the list.
    if (isOpened && (await database.get('runs', keyOf(result)))) return;
    await keepRun(result, measurements);
  });
}

/** Stores the runs that were trained or opened here, but not the gallery's models. */
function keepFinished({ runs }: PlaygroundState): void {
  for (const { result, origin } of runs) {
    const isOpened = origin === 'opened';
    if (result && (!origin || isOpened) && !kept.has(result)) keep(result, isOpened);
  }
}

/** One save at a time; checkpoints that come meanwhile share the next. */
function saveSoon(): void {
  if (isSaveDue) return;
  isSaveDue = true;
  saving = saving.then(() => {
    isSaveDue = false;
    return saveRace();
  });
}

function hasProgressed({ runs }: PlaygroundState, { runs: before }: PlaygroundState): boolean {
  return (
    runs.length !== before.length ||
    runs.some(
      ({ checkpoint, result }, i) =>
        checkpoint !== before[i].checkpoint || result !== before[i].result,
    )
  );
}

/** Resolves once the state passes `test`. */
function once(test: (state: PlaygroundState) => boolean): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      if (!test(getState())) return;
      stop();
      resolve();
    };
    const stop = subscribe(check);
    check();
  });
}

/** The offer stands until the user trains or moves to another experiment. */
async function offerToResume(): Promise<void> {
  await once(({ runs, pending }) => runs.length > 0 && !pending);
  const { experiment } = getState();
  const [race] = await listRaces(experiment);
  const hasMovedOn = (state: PlaygroundState): boolean =>
    state.experiment !== experiment ||
    state.racing ||
    phaseOf(state) === 'Done' ||
    state.runs.some((run) => hasBegun(run) && !run.origin);
  if (!race || hasMovedOn(getState())) return;

  const run = (): unknown => resumeRace(race);
  const percent = Math.max(1, Math.floor(100 * race.fraction));
  const offer = notify(`This experiment was left ${percent}% trained.`, { label: 'Resume', run });
  await once(hasMovedOn);
  dismiss(offer);
}

async function recall(): Promise<void> {
  await attempt('The history could not be read', recallFromHistory);
  await offerToResume();
}

/** Keeps finished runs and checkpoints unfinished ones. Returns the function that stops it. */
export function watchRuns(): () => void {
  keepFinished(getState());
  void recall();
  return subscribe((state, before) => {
    if (state.opened && state.opened !== before.opened) void recall();
    if (!hasProgressed(state, before)) return;
    keepFinished(state);
    saveSoon();
  });
}
