import type { ReactElement, ReactNode } from 'react';
import { BUILT_IN } from '../../../problems/built-in';
import { isBuiltIn } from '../../../problems/system-settings';
import { Constants } from '../../controls/Constants';
import { Tex } from '../../kit/Tex';
import { usePlayground } from '../../state/store';

/** What is being learned: a built-in system in words, equation and constants, or else `children`. */
export function SystemCard({ children }: { children: ReactNode }): ReactElement {
  const system = usePlayground(({ experiment }) => experiment.system);
  const tex = usePlayground(({ problem }) => problem?.tex);
  return (
    <section className="system-card" aria-label="The system">
      {isBuiltIn(system) ? (
        <>
          <p>{BUILT_IN[system].summary}</p>
          {tex && <Tex tex={tex} label="The equation" />}
          <Constants />
        </>
      ) : (
        children
      )}
    </section>
  );
}
