import type { ReactElement } from 'react';
import type { MethodName } from '../../../methods';
import { formatPercent } from '../../../numerics/format-figure';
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
  if (error === undefined) return <p className="error-bar muted">Not trained yet</p>;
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
