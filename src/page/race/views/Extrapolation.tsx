import type { ReactElement } from 'react';
import { METHOD_TITLES } from '../../../methods';
import { isBuiltIn } from '../../../problems/system-settings';
import type { Scene } from '../../figures/common';
import { phaseOf } from '../../state/selectors';
import { usePlayground } from '../../state/store';

/** Warns when a prediction leaves what training saw, where the user's own data or start may be why. */
export function Extrapolation({ forecasts }: Pick<Scene, 'forecasts'>): ReactElement | null {
  const matters = usePlayground(
    (state) =>
      phaseOf(state) !== 'Training' &&
      (!isBuiltIn(state.experiment.system) || Boolean(state.page.start)),
  );
  const stray = forecasts.findLast(({ value }) => value.warnings.length > 0);
  if (!matters || !stray) return null;
  return (
    <p className="plot-notes">
      {METHOD_TITLES[stray.loss]} is extrapolating. {stray.value.warnings.join(' ')}
    </p>
  );
}
