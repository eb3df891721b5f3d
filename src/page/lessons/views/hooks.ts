import type { Remote } from 'comlink';
import { useCallback, useEffect, useState } from 'react';
import type { Model } from '../../../experiment/model';
import { connectLessons } from '../../../workers/connect';
import type { LessonsApi } from '../../../workers/lessons.worker';
import { report } from '../../kit/notices';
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
  const [latest, setLatest] = useState<{ ask: typeof ask; result?: T }>();
  useEffect(() => {
    const dedicated = pace && connectLessons();
    let isWanted = true;
    function attempt(): void {
      if (!isWanted) return;
      (dedicated ? dedicated.once(ask) : worker.call(ask)).then(
        (result) => isWanted && setLatest({ ask, result }),
        (error) => isWanted && report(error, 'The lesson’s plot could not be drawn', attempt),
      );
    }
    attempt();
    return () => {
      isWanted = false;
      dedicated?.close();
    };
  }, [ask, pace]);
  return latest?.ask === ask ? latest.result : undefined;
}
