import { differences, scoredAs } from '../../experiment/compare';
import type { Experiment } from '../../experiment/experiment';
import { parseLink } from '../../experiment/links/link';
import type { MethodName } from '../../methods';
import { adoptResults, trainsAlike } from '../state/models';
import { getState } from '../state/store';
import { type KeyedRun, listRuns, resultsOf } from './history';

/** A past run with the weights that this loss would train to; if possible, one that was scored alike. */
function bestMatch(runs: KeyedRun[], experiment: Experiment, loss: MethodName): string | undefined {
  const { system, seed } = experiment;
  const alike = runs
    .filter(
      ({ summary }) => summary.system === system && summary.seed === seed && summary.loss === loss,
    )
    .filter(({ summary }) => summary.status !== 'stopped')
    .map(({ key, summary }) => ({ key, theirs: parseLink(summary.link).experiment }))
    .filter(({ theirs }) => trainsAlike(theirs, loss));
  const same = alike.find(
    ({ theirs }) => differences(theirs, scoredAs(theirs, experiment)).length === 0,
  );
  return (same ?? alike[0])?.key;
}

/** Shows whatever finished runs the history has of the experiment that a link has just opened. */
export async function recallFromHistory(): Promise<void> {
  const runs = await listRuns();
  const { linked, experiment } = getState();
  if (linked !== experiment) return;
  const results = await resultsOf(
    experiment.loss.flatMap((loss) => bestMatch(runs, experiment, loss) ?? []),
  );
  if (results.length > 0 && getState().linked === experiment) adoptResults(results, 'from History');
}
