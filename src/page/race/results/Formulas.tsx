import type { ReactElement } from 'react';
import { METHOD_TITLES, METHODS } from '../../../methods';
import { Tex } from '../../kit/Tex';
import { useLosses } from '../../state/hooks';
import { usePlayground } from '../../state/store';

/** The equation and the losses, large enough for a lecture hall. */
export function Formulas(): ReactElement {
  const tex = usePlayground(({ problem }) => problem?.tex);
  return (
    <section className="formulas" aria-label="Formulas">
      {tex && <Tex tex={tex} label="The equation" />}
      {useLosses().map((loss) => (
        <Tex key={loss} tex={METHODS[loss].tex} label={`The ${METHOD_TITLES[loss]} loss`} />
      ))}
      <p className="muted">
        N is the network, Δ a time step, ℓ the distance between two states, and v a random state.
      </p>
    </section>
  );
}
