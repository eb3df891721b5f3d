import { type ReactElement, useCallback, useMemo } from 'react';
import { leavingWarning } from '../../data/region';
import { parseEquations } from '../../equations/parse-equations';
import { formatSpan } from '../kit/format';
import { useAsync } from '../kit/use-async';
import { withLabels } from '../kit/wording';
import { changeSettings } from '../state/experiment';
import { suggestedFor } from '../state/prepare';
import { usePlayground } from '../state/store';

/** What we chose for typed equations, what we would choose, and whether their flow keeps to the ranges. */
export function Suggestions(): ReactElement | null {
  const experiment = usePlayground((state) => state.experiment);
  const problem = usePlayground((state) => state.problem);
  const test = usePlayground((state) => state.dataset?.test);
  const { value: ours, isCurrent } = useAsync(
    'No lags could be suggested',
    useCallback(() => suggestedFor(experiment), [experiment]),
  );
  const warning = useMemo(
    () => test && problem && !problem.field && leavingWarning(test, problem.names, problem.bounds),
    [test, problem],
  );
  if (!problem || !ours) return null;
  const { domain, lags } = parseEquations(experiment.equations);
  const { lagMin, lagMax, tau } = ours;
  const areLagsOurs = lagMin === experiment.lagMin && lagMax === experiment.lagMax;
  const lagSpan = `lags from ${formatSpan([lagMin, lagMax])}`;
  const suggested = [
    ...problem.names.flatMap((name, i) =>
      domain[i] ? [] : `${name} from ${formatSpan(problem.bounds[i])}`,
    ),
    ...(areLagsOurs && !lags ? [lagSpan] : []),
  ];
  return (
    <>
      <div
        className="muted"
        title="To choose for yourself, add a line such as x in [-3, 3] or lag in [0.05, 0.15]."
      >
        {suggested.length > 0 && `Suggested: ${suggested.join(', ')}. `}
        {isCurrent && !areLagsOurs && (
          <>
            Your lags are kept.{' '}
            <button className="link" onClick={() => void changeSettings({ lagMin, lagMax, tau })}>
              Use {lagSpan}
            </button>
          </>
        )}
      </div>
      {warning && <p className="warning">{withLabels(warning)}</p>}
    </>
  );
}
