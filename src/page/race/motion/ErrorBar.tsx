import type { ReactElement } from 'react';
import type { MethodName } from '../../../methods';
import { formatPercent } from '../../../numerics/format-figure';
import type { Standing } from '../../state/hooks';
import { phaseOf } from '../../state/selectors';
import { usePlayground } from '../../state/store';
import { isLost } from '../results/verdict';

/** One loss's error from the start on show as a percentage, with a bar against the worst one's. */
export function ErrorBar({
  loss,
  standings,
}: {
  loss: MethodName;
  standings: Standing[];
}): ReactElement {
  const error = standings.find((standing) => standing.loss === loss)?.error;
  const isTrained = usePlayground((state) => phaseOf(state) === 'Done');
  if (error === undefined)
    return <p className="error-bar muted">{isTrained ? 'Scoring…' : 'Not trained yet'}</p>;
  const worst = Math.max(
    ...standings.map((standing) => standing.error).filter((other) => !isLost(other)),
  );
  return (
    <p className="error-bar" title="The mean error of its prediction from the start on show.">
      <b>{isLost(error) ? 'Blew up' : `${formatPercent(error)} off`}</b>
      <small>from this start</small>
      <span>
        <span style={{ width: `${isLost(error) ? 100 : (100 * error) / worst}%` }} />
      </span>
    </p>
  );
}
