import type { Experiment } from '../../experiment/experiment';
import { hasEquations, parseLink, toLink } from '../../experiment/links/link';
import type { Result } from '../../experiment/result';
import { sum } from '../../numerics/statistics';
import { attempt } from '../kit/notices';
import type { SavedRace } from '../state/database';
import { equationReaderArrival } from '../state/equation-reader';
import { showExperiment } from '../state/experiment';
import { freshRun, hasEnded, type RunState, withResult } from '../state/run-state';
import { replayable } from '../state/selectors';
import { database, isSameExperiment, measurementsFor, unlessLarge } from '../state/storage';
import { getState } from '../state/store';
import { announceChange, keyOf, resultsOf } from './history';

export type KeyedRace = SavedRace & { key: string; experiment: Experiment; fraction: number };

const newKey = (): string => crypto.getRandomValues(new Uint32Array(3)).join('-');

/** The page's race has its own key, so that it never overwrites the race of another tab, system or file. */
let own = { key: newKey(), source: '' };

/** The unfinished races other than the page's, the furthest first. */
export async function listRaces(of?: Experiment): Promise<KeyedRace[]> {
  const races = [...(await database.all('races'))];
  if (races.some(([, { link }]) => hasEquations(link))) await equationReaderArrival();
  return races
    .map(([key, race]) => {
      const { experiment } = parseLink(race.link);
      const parts = Object.values(race.checkpoints).map(
        ({ trainers, steps = experiment.steps }) => trainers[0].step / steps,
      );
      const fraction = (race.finished.length + sum(parts)) / experiment.loss.length;
      return { ...race, key, experiment, fraction };
    })
    .filter(({ key, experiment }) => key !== own.key && (!of || isSameExperiment(experiment, of)))
    .sort((a, b) => b.fraction - a.fraction);
}

export async function discardRaces(races: KeyedRace[]): Promise<void> {
  const keys = races.map(({ key }) => key);
  await database.remove('races', keys);
  announceChange();
}

/** Saves the page's race as it stands, or removes it if there is nothing to go on from. */
export async function saveRace(): Promise<void> {
  const state = getState();
  const experiment = replayable(state);
  const checkpoints = state.runs.flatMap((run) =>
    run.checkpoint?.trainers[0].step && !hasEnded(run) ? [[run.loss, run.checkpoint]] : [],
  );
  const race = {
    link: toLink(experiment),
    savedAt: Date.now(),
    checkpoints: Object.fromEntries(checkpoints),
    finished: state.runs.flatMap(({ result }) => (result ? keyOf(result) : [])),
    measurements: unlessLarge(measurementsFor(experiment)),
  };
  const source = experiment.data || experiment.system;
  if (source !== own.source) own = { key: newKey(), source };
  await database.change('races', [own.key], () => (checkpoints.length > 0 ? race : undefined));
  const isOver = state.runs.length > 0 && state.runs.every(({ result }) => result);
  if (isOver && state.runs.some(({ origin }) => !origin))
    await discardRaces(await listRaces(experiment));
}

/** Goes on with a race from its checkpoints, beside those of its runs that had finished. */
function resume(
  { experiment, checkpoints, measurements }: KeyedRace,
  finished: Result[],
): Promise<boolean> {
  const runs = experiment.loss.map((loss): RunState => {
    const [run, checkpoint] = [freshRun(loss), checkpoints[loss]];
    const result = finished.find(({ model }) => model.loss === loss);
    if (result) return withResult(run, result);
    if (!checkpoint) return run;
    const { seconds, history, trainers } = checkpoint;
    return { ...run, checkpoint, seconds, history, step: trainers[0].step };
  });
  const engine = Object.values(checkpoints)[0]?.engine ?? 'wasm';
  return showExperiment(experiment, { racing: true, measurements, given: { runs, engine } });
}

/** This tab takes the race over, and calls `onResumed` if it could. */
export function resumeRace(race: KeyedRace, onResumed?: () => void): Promise<void> {
  return attempt('The run could not be resumed', async () => {
    if (!(await resume(race, await resultsOf(race.finished)))) return;
    await saveRace();
    await discardRaces([race]);
    onResumed?.();
  });
}
