import type { ReactElement } from 'react';
import type { Alternative } from '../../identification/identification';
import { formatPercent } from '../../numerics/format-figure';
import { formatAmount } from '../kit/format';
import { Typeset } from './Typeset';

/** The other candidate equations. The list starts open if one fits as well as the best. */
export function RunnersUp({ alternatives }: { alternatives: Alternative[] }): ReactElement {
  const isUndecided = alternatives.some(({ isAsGood, isBest }) => isAsGood && !isBest);
  return (
    <details open={isUndecided || undefined}>
      <summary>Runners-up, from simple to exact</summary>
      <ol className="runners-up">
        {alternatives.map(({ equations, terms, nrmse, isBest, isAsGood }) => (
          <li key={equations} data-good={isAsGood || undefined}>
            <p className="muted">
              {formatAmount(terms, 'term')}, {formatPercent(nrmse)} off{' '}
              {isAsGood && <b>{isBest ? 'chosen' : 'as good'}</b>}
            </p>
            <Typeset text={equations} label={`Equations of ${formatAmount(terms, 'term')}`} />
          </li>
        ))}
      </ol>
    </details>
  );
}
