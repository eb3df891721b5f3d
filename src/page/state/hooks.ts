import { useEffect, useMemo, useState } from 'react';
import { useShallow } from 'zustand/shallow';
import type { MethodName } from '../../methods';
import type { RolloutPlan, Scenario } from '../../problems/scenario';
import type { ProblemSummary } from '../../problems/summary';
import { followModels, type Query } from './analysis';
import type { ByLoss } from './run-state';
import { usePlayground } from './store';

export interface ViewProps {
  problem: ProblemSummary;
  scenario: Scenario;
}

export function useLosses(): MethodName[] {
  return usePlayground(useShallow(({ experiment }) => experiment.loss));
}

/** Whether the views show each prediction minus the truth. */
export function useShowsErrors(): boolean {
  return usePlayground(
    ({ page, scenario }) => page.show === 'errors' && scenario?.truth !== undefined,
  );
}

/**
 * Each run's live answer to a question, which must keep its identity between renders. An answer to
 * a former question, or about a former run, is never returned.
 */
export function useAnswers<T>(question: Query<T>): ByLoss<T>[] {
  const [latest, setLatest] = useState<{ question: Query<T>; answers: Map<number, T> }>();
  useEffect(
    () => followModels(question, (answers) => setLatest({ question, answers })),
    [question],
  );
  const ids = usePlayground(useShallow(({ runs }) => runs.map(({ id }) => id)));
  const losses = useLosses();
  return useMemo(() => {
    const answers = latest?.question === question ? latest.answers : undefined;
    return ids.flatMap((id, i) =>
      answers?.has(id) ? { loss: losses[i], value: answers.get(id)! } : [],
    );
  }, [latest, question, ids, losses]);
}

/** A scenario without its truth, which is large and which a worker has no use for. */
export function routeOf({ start, lags, shown, box, origin }: Scenario): RolloutPlan {
  return { start, lags, shown, box, origin };
}
