import { differences, scoredAs } from '../../experiment/compare';
import type { Experiment } from '../../experiment/experiment';
import { parseLink } from '../../experiment/links/link';
import type { MethodName } from '../../methods';
import { adoptResults, trainsAlike } from '../state/models';
import { getState } from '../state/store';
import { type KeyedRun, listRuns, resultsOf } from './history';

const isStopped = ({ summary }: KeyedRun): boolean => summary.status === 'stopped';

/** A past run with the weights that this loss would train to; if possible, one that was scored alike. */
function bestMatch(runs: KeyedRun[], experiment: Experiment, loss: MethodName): string | undefined {
  const { system, seed } = experiment;
  const alike = runs
    .filter(
      ({ summary }) => summary.system === system && summary.seed === seed && summary.loss === loss,
    )
    // A run that was stopped early is here only because its model was opened.
    .sort((a, b) => Number(isStopped(a)) - Number(isStopped(b)))
    .map(({ key, summary }) => ({ key, theirs: parseLink(summary.link).experiment }))
    .filter(({ theirs }) => trainsAlike(theirs, loss));
  const same = alike.find(
    ({ theirs }) => differences(theirs, scoredAs(theirs, experiment)).length === 0,
  );
  return (same ?? alike[0])?.key;
}

/** Shows whatever finished runs the history has of the experiment that has just been opened. */
export async function recallFromHistory(): Promise<void> {
  const { opened } = getState();
  if (!opened) return;
  const runs = await listRuns();
  if (getState().opened !== opened) return;
  const results = await resultsOf(
    opened.loss.flatMap((loss) => bestMatch(runs, opened, loss) ?? []),
  );
  if (results.length > 0 && getState().opened === opened) adoptResults(results, 'from History');
}
