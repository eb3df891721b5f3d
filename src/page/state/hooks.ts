import type { Remote } from 'comlink';
import { useCallback, useEffect, useMemo, useState } from 'react';
import { useShallow } from 'zustand/shallow';
import type { Analyses, AnalysisName } from '../../analyses';
import type { Model } from '../../experiment/experiment';
import { Thread } from '../../jobs/thread';
import type { MethodName } from '../../methods';
import type { RolloutPlan, Scenario } from '../../problems/scenario';
import type { ProblemSummary } from '../../problems/summary';
import type { Forecast } from '../../scoring/forecast';
import { meanErrorOf } from '../../scoring/forecast-error';
import { useAsync } from '../kit/use-async';
import { type Analyst, analyst, followModels, type Query } from './analysis';
import { type ByLoss, snapshotAt } from './run-state';
import { shownRuns } from './selectors';
import { usePlayground } from './store';

const FAILED = 'The view could not be drawn';

export interface ViewProps {
  problem: ProblemSummary;
  scenario: Scenario;
}

export function useLosses(): MethodName[] {
  return usePlayground(useShallow(({ experiment }) => experiment.loss));
}

/** The two components that a plane shows. Of several fields, the first is drawn. */
export function usePair({ names, orbit }: ProblemSummary): readonly [number, number] {
  const text = usePlayground(({ page }) => page['show.states']);
  return useMemo(() => {
    const [across, up] = (text ?? '').split(',').map((number) => Number(number) - 1);
    if (!(across in names)) return orbit?.pair ?? [0, 1];
    return [across, up in names && up !== across ? up : (across + 1) % names.length];
  }, [text, names, orbit]);
}

/** Whether the views show each prediction minus the truth. */
export function useShowsErrors(): boolean {
  return usePlayground(
    ({ page, scenario }) => page.show === 'errors' && scenario?.truth !== undefined,
  );
}

/**
 * Runs a query on each run's live model. The query must keep its identity between renders. Results
 * of a former query, or of a former run, are never returned.
 */
export function useQuery<T>(query: Query<T>): ByLoss<T>[] {
  const [latest, setLatest] = useState<{ query: Query<T>; results: Map<number, T> }>();
  useEffect(() => followModels(query, (results) => setLatest({ query, results })), [query]);
  const ids = usePlayground(useShallow(({ runs }) => runs.map(({ id }) => id)));
  const losses = useLosses();
  return useMemo(() => {
    const results = latest?.query === query ? latest.results : undefined;
    return ids.flatMap((id, i) =>
      results?.has(id) ? { loss: losses[i], value: results.get(id)! } : [],
    );
  }, [latest, query, ids, losses]);
}

/** A scenario without its truth, which is large and which a worker has no use for. */
export function rolloutPlanOf(scenario: Scenario): RolloutPlan {
  return { ...scenario, truth: undefined } as RolloutPlan;
}

/** Each loss's latest forecast. A view and its caption both ask for it, and a field's is slow. */
const forecasts = new Map<
  MethodName,
  { model: Model; scenario: Scenario; forecast: Promise<Forecast> }
>();

function sharedForecast(model: Model, scenario: Scenario): Promise<Forecast> {
  const latest = forecasts.get(model.loss);
  if (latest?.model === model && latest.scenario === scenario) return latest.forecast;
  // A call through the thread fails when its worker ends, and so is not kept waiting for ever.
  const forecast = analyst.call((api) => api.forecast(model, rolloutPlanOf(scenario)));
  forecasts.set(model.loss, { model, scenario, forecast });
  forecast.catch(() => forecasts.delete(model.loss));
  return forecast;
}

/** Each live model's forecast along a scenario. */
export function useForecasts(scenario: Scenario): ByLoss<Forecast>[] {
  return useQuery(
    useCallback<Query<Forecast>>((_, model) => sharedForecast(model, scenario), [scenario]),
  );
}

/** A loss's mean error, which is not finite if its predictions blew up. */
export interface Standing {
  loss: MethodName;
  error: number;
}

/** Ē over the test starts, of each run that has one at the step on show. */
export function useStandings(): Standing[] {
  const runs = usePlayground(useShallow(shownRuns));
  const until = usePlayground((state) => state.scrubbedStep);
  return runs.flatMap((run) => {
    const growth = snapshotAt(run, until)?.growth;
    return growth ? { loss: run.loss, error: growth.meanError } : [];
  });
}

/** The mean errors from the start on show. Measurements are judged by their verdict instead. */
export function standingsFrom(scenario: Scenario, forecasts: ByLoss<Forecast>[]): Standing[] {
  if (scenario.outlook) return [];
  return forecasts.map(({ loss, value }) => ({ loss, error: meanErrorOf(value, scenario) }));
}

/** An analysis of each run's live model. The options must keep their identity between renders. */
export function useAnalysis<Name extends AnalysisName>(
  name: Name,
  scenario: Scenario,
  options?: object,
): ByLoss<NonNullable<Analyses[Name]>>[] {
  const query = useCallback<Query<unknown>>(
    (api, model) => api.analyse(model, name, rolloutPlanOf(scenario), options ?? {}),
    [name, scenario, options],
  );
  return useQuery(query) as ByLoss<NonNullable<Analyses[Name]>>[];
}

/** What a view is drawn from, once the experiment is ready. */
export function useViewProps(): ViewProps | undefined {
  return usePlayground(
    useShallow(({ problem, scenario }) => problem && scenario && { problem, scenario }),
  );
}

/** The result of one quick task of the analysis worker. It must keep its identity between renders. */
export function useComputed<T>(task: (api: Analyst) => Promise<T | undefined>): T | undefined {
  const { value, isCurrent } = useAsync(
    FAILED,
    useCallback(() => analyst.call(task), [task]),
  );
  return isCurrent ? value : undefined;
}

/** The same for a slow task, in a worker of its own that is stopped when the task changes. */
export function useComputedApart<Api, T>(
  connect: () => Thread<Api>,
  task: (api: Remote<Api>) => Promise<T | undefined>,
): T | undefined {
  const compute = useCallback(
    (signal: AbortSignal) => {
      const worker = connect();
      signal.addEventListener('abort', () => worker.close());
      return worker.once(task);
    },
    [connect, task],
  );
  const { value, isCurrent } = useAsync(FAILED, compute);
  return isCurrent ? value : undefined;
}
