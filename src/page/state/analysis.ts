import type { Remote } from 'comlink';
import type { Model } from '../../experiment/experiment';
import { isInputError } from '../../numerics/input-error';
import type { AnalysisApi } from '../../workers/analysis.worker';
import { connectAnalysis } from '../../workers/connect';
import { dismiss, type Notice, report } from '../kit/notices';
import { snapshotAt } from './run-state';
import { getState, subscribe } from './store';

export type Analyst = Remote<AnalysisApi>;

export type Query<T> = (api: Analyst, model: Model) => Promise<T>;

/** During a race, a round of results is followed by a rest this many times as long. */
const REST = 5;
const SHORTEST_REST = 250;
const LONGEST_REST = 15_000;

export const analyst = connectAnalysis();

/** A model that was trained across constants predicts at their values on show. */
export function asSlid(model: Model): Model {
  const { across, constants, equations } = getState().experiment;
  return across ? { ...model, experiment: { ...model.experiment, constants, equations } } : model;
}

/**
 * Runs one query on each run's shown model, whenever training or scrubbing changes it. Results are
 * keyed by the run's id. A failure is reported once, and the next new model is tried all the same.
 * Returns the function that stops it.
 */
export function followModels<T>(
  query: Query<T>,
  onResults: (results: Map<number, T>) => void,
): () => void {
  const asked = new Map<number, Model>();
  const results = new Map<number, T>();
  /** The runs whose last query has no result yet. */
  const owed = new Set<number>();
  let [busy, stopped, restUntil] = [false, false, 0];
  /** How many rounds in a row have failed, and the notice of the first. */
  let failures = 0;
  let notice: Notice | undefined;

  function dueModels(): { id: number; model: Model }[] {
    const { runs, scrubbedStep } = getState();
    const shown = runs.flatMap((run) => {
      const model = snapshotAt(run, scrubbedStep)?.model;
      return model ? [{ id: run.id, model }] : [];
    });
    const fresh = shown.filter(({ id, model }) => model !== asked.get(id));
    const isResting = performance.now() < restUntil && runs.some(({ working }) => working);
    const isUrgent = failures === 0 && fresh.some(({ id }) => !results.has(id));
    if (fresh.length === 0 || (isResting && !isUrgent)) return [];
    return [...fresh, ...shown.filter((run) => owed.has(run.id) && !fresh.includes(run))];
  }

  function forgetFormerRuns(): void {
    const { runs } = getState();
    for (const id of asked.keys()) {
      if (runs.some((run) => run.id === id)) continue;
      asked.delete(id);
      results.delete(id);
      owed.delete(id);
    }
  }

  function rest(milliseconds: number): void {
    restUntil = performance.now() + Math.min(LONGEST_REST, Math.max(SHORTEST_REST, milliseconds));
  }

  function fail(error: unknown): void {
    if (failures === 0) notice = report(error, 'The predictions could not be drawn', retry);
    rest(SHORTEST_REST * 2 ** failures++);
    // Whatever broke in the worker, such as the download of its engine, may work in a new one.
    if (error instanceof Error && !isInputError(error)) analyst.close(error);
  }

  function retry(): void {
    [failures, restUntil] = [0, 0];
    for (const id of owed) asked.delete(id);
    void askAll();
  }

  async function askAll(): Promise<void> {
    const due = busy || stopped ? [] : dueModels();
    if (due.length === 0) return;
    busy = true;
    forgetFormerRuns();
    for (const { id, model } of due) {
      asked.set(id, model);
      owed.add(id);
    }
    const started = performance.now();
    try {
      for (const { id, model } of due) {
        results.set(id, await analyst.call((api) => query(api, asSlid(model))));
        owed.delete(id);
        if (stopped) return;
      }
      rest(REST * (performance.now() - started));
      failures = 0;
      dismiss(notice);
    } catch (error) {
      if (stopped) return;
      fail(error);
    }
    onResults(new Map(results));
    busy = false;
    void askAll();
  }

  const unsubscribe = subscribe(() => void askAll());
  void askAll();
  return () => {
    stopped = true;
    dismiss(notice);
    unsubscribe();
  };
}
