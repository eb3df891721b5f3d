import type { ReactElement } from 'react';
import type { MethodName } from '../../../methods';
import { formatPercent } from '../../../numerics/format-figure';
import { phaseOf } from '../../state/selectors';
import { usePlayground } from '../../state/store';
import { isLost, type Standing } from '../results/verdict';

/** One loss's error as a percentage, with a bar against the worst one's. */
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
    <p
      className="error-bar"
      title="The mean error Ē of its predictions, on starts that it never saw."
    >
      <b>{isLost(error) ? 'Blew up' : `${formatPercent(error)} off`}</b>
      <span>
        <span style={{ width: `${isLost(error) ? 100 : (100 * error) / worst}%` }} />
      </span>
    </p>
  );
}
