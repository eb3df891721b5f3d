import '../../equations/reader';
import type { Result } from '../../experiment/result';
import { attempt, dismiss, notify } from '../kit/notices';
import { hasBegun } from '../state/run-state';
import { phaseOf } from '../state/selectors';
import { measurementsFor, unlessLarge } from '../state/storage';
import { getState, type PlaygroundState, subscribe } from '../state/store';
import { keepRun } from './history';
import { recallFromHistory } from './recall';
import { listRaces, resumeRace, saveRace } from './saved-races';

const kept = new WeakSet<Result>();
let saving = Promise.resolve();
let isSaveDue = false;

function keep(result: Result): void {
  kept.add(result);
  const measurements = unlessLarge(measurementsFor(result.model.experiment));
  void attempt('The run could not be added to the history', () => keepRun(result, measurements));
}

/** Only what was trained here is history: not the gallery's models, nor opened files. */
function keepFinished({ runs }: PlaygroundState): void {
  for (const { result, origin } of runs) if (result && !origin && !kept.has(result)) keep(result);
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

function recall(): Promise<void> {
  return attempt('The history could not be read', recallFromHistory);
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

/** Keeps finished runs and checkpoints unfinished ones. Returns the function that stops it. */
export function watchRuns(): () => void {
  keepFinished(getState());
  void recall().then(offerToResume);
  return subscribe((state, before) => {
    if (state.linked !== before.linked) void recall();
    if (!hasProgressed(state, before)) return;
    keepFinished(state);
    saveSoon();
  });
}
