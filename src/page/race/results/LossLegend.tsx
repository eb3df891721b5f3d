import type { ReactElement } from 'react';
import { METHOD_TITLES } from '../../../methods';
import { Swatch } from '../../plots/Swatch';
import { useLosses } from '../../state/hooks';

/** For plots whose usual legend, the Results table, is not on show. */
export function LossLegend(): ReactElement {
  return (
    <ul className="legend loss-legend">
      {useLosses().map((loss) => (
        <li key={loss}>
          <Swatch ink={loss} /> {METHOD_TITLES[loss]}
        </li>
      ))}
    </ul>
  );
}
