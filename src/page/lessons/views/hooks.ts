import type { Remote } from 'comlink';
import { useCallback, useEffect, useState } from 'react';
import type { Model } from '../../../experiment/model';
import { connectLessons } from '../../../workers/connect';
import type { LessonsApi } from '../../../workers/lessons.worker';
import { report } from '../../kit/notices';
import type { Query } from '../../state/analysis';
import { useAnswers } from '../../state/hooks';
import type { ByLoss } from '../../state/run-state';

export type Api = Remote<LessonsApi>;

const worker = connectLessons();

/** Each live model's answer to a question, which must keep its identity between renders. */
export function useModelAnswers<T>(ask: (api: Api, model: Model) => Promise<T>): ByLoss<T>[] {
  return useAnswers(
    useCallback<Query<T>>((_, model) => worker.call((api) => ask(api, model)), [ask]),
  );
}

/** The answer to one question. Slow work gets a worker of its own, which ends with the question. */
export function useAnswer<T>(
  ask: (api: Api) => Promise<T | undefined>,
  pace?: 'slow',
): T | undefined {
  const [latest, setLatest] = useState<{ ask: typeof ask; answer?: T }>();
  useEffect(() => {
    const dedicated = pace && connectLessons();
    let isWanted = true;
    function attempt(): void {
      if (!isWanted) return;
      (dedicated ? dedicated.once(ask) : worker.call(ask)).then(
        (answer) => isWanted && setLatest({ ask, answer }),
        (error) => isWanted && report(error, 'The lesson’s plot could not be drawn', attempt),
      );
    }
    attempt();
    return () => {
      isWanted = false;
      dedicated?.close();
    };
  }, [ask, pace]);
  return latest?.ask === ask ? latest.answer : undefined;
}
