import { useEffect, useMemo, useState } from 'react';
import type { Dataset } from '../../data/dataset';
import type { Model } from '../../experiment/experiment';
import type { Comparison } from '../../models/comparison';
import { connectComparison } from '../../workers/connect';
import { attempt } from '../kit/notices';

export type Moved = Record<string, number>;

/** The fit beside the data, and the same with some constants moved by hand. */
export interface Compared {
  fitted: Comparison;
  byHand?: Comparison;
}

/** Has one worker compute the latest request, and skips those that a dragged slider has passed. */
function follower(model: Model, dataset: Dataset, onResult: (compared: Compared) => void) {
  const worker = connectComparison();
  let fitted: Comparison | undefined;
  let [wanted, isBusy]: [Moved | undefined, boolean] = [undefined, false];
  async function catchUp(): Promise<void> {
    isBusy = true;
    try {
      fitted ??= await worker.call(
        async (api) => (await api.open(model, dataset), api.compare({})),
      );
      for (let moved; (moved = wanted);) {
        const asked: Moved = moved;
        wanted = undefined;
        const isMoved = Object.keys(asked).length > 0;
        onResult({
          fitted,
          byHand: isMoved ? await worker.call((api) => api.compare(asked)) : undefined,
        });
      }
    } finally {
      isBusy = false;
    }
  }
  return {
    ask(moved: Moved): void {
      wanted = moved;
      if (!isBusy) void attempt('The fit could not be drawn', catchUp);
    },
    close(): void {
      worker.close();
      fitted = undefined;
    },
  };
}

export function useComparison(model: Model, dataset: Dataset, moved: Moved): Compared | undefined {
  const [compared, setCompared] = useState<Compared>();
  const following = useMemo(() => follower(model, dataset, setCompared), [model, dataset]);
  useEffect(() => following.close, [following]);
  useEffect(() => following.ask(moved), [following, moved]);
  return compared;
}
