import type { Remote } from 'comlink';
import { useCallback } from 'react';
import type { Model } from '../../../experiment/experiment';
import { connectLessons } from '../../../workers/connect';
import type { LessonsApi } from '../../../workers/lessons.worker';
import { useAsync } from '../../kit/use-async';
import type { Query } from '../../state/analysis';
import { useQuery } from '../../state/hooks';
import type { ByLoss } from '../../state/run-state';

export type Api = Remote<LessonsApi>;

const worker = connectLessons();

/** `useQuery` in the lessons' worker. `ask` must keep its identity between renders. */
export function useLessonQuery<T>(ask: (api: Api, model: Model) => Promise<T>): ByLoss<T>[] {
  return useQuery(
    useCallback<Query<T>>((_, model) => worker.call((api) => ask(api, model)), [ask]),
  );
}

/** The result of one query. Slow work gets a worker of its own, which ends when `ask` changes. */
export function useComputed<T>(
  ask: (api: Api) => Promise<T | undefined>,
  pace?: 'slow',
): T | undefined {
  const compute = useCallback(
    (signal: AbortSignal) => {
      if (!pace) return worker.call(ask);
      const dedicated = connectLessons();
      signal.addEventListener('abort', () => dedicated.close());
      return dedicated.once(ask);
    },
    [ask, pace],
  );
  const { value, isCurrent } = useAsync('The lesson’s plot could not be drawn', compute);
  return isCurrent ? value : undefined;
}
