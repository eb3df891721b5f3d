import { type ReactElement, useEffect, useState } from 'react';
import { isBuiltIn } from '../../problems/system-settings';
import { importers } from '../import/ImportSlots';
import { lazy } from '../kit/lazy';
import { lazyRenderer } from '../plots/renderer';
import { chartViews } from '../race/views/View';
import { hasBegun } from '../state/run-state';
import { shownExperiment } from '../state/selectors';
import { usePlayground } from '../state/store';

const watcher = lazy('The history', () => import('../history/watch'));

/** Keeps finished runs and checkpoints unfinished ones, for as long as it is on the page. */
function HistoryKeeper(): null {
  const loaded = watcher.useModule();
  useEffect(() => loaded?.watchRuns(), [loaded]);
  return null;
}

/** Fetches what the first screen does not show, once that has its plots or sooner if it is needed. */
export function Background(): ReactElement | null {
  const hasPlots = lazyRenderer.useModule() !== undefined;
  const isImported = usePlayground((state) => !isBuiltIn(shownExperiment(state).system));
  const hasRuns = usePlayground(({ runs }) => runs.some(hasBegun));
  const [keepsHistory, setKeepsHistory] = useState(false);
  if ((hasPlots || hasRuns) && !keepsHistory) setKeepsHistory(true);
  useEffect(() => {
    if (isImported) importers.preload();
    if (hasPlots || isImported) chartViews.preload();
  }, [hasPlots, isImported]);
  return keepsHistory ? <HistoryKeeper /> : null;
}
