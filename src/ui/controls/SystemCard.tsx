import type { ReactElement } from 'react';
import { CATALOGUE } from '../../experiment/catalogue';
import { isBuiltIn } from '../../experiment/experiment';
import { usePlayground } from '../../store/state';
import { DataCard } from '../own/DataCard';
import { EquationCard } from '../own/EquationCard';
import { Tex } from '../Tex';
import { Constants } from './Constants';

/** What is being learned: in words, as an equation, and by its constants. */
export function SystemCard(): ReactElement {
  const system = usePlayground(({ experiment }) => experiment.system);
  const tex = usePlayground(({ subject }) => subject?.tex);
  return (
    <section className="system-card" aria-label="The system">
      {isBuiltIn(system) && (
        <>
          <p>{CATALOGUE[system].summary}</p>
          {tex && <Tex tex={tex} label="The equation" />}
          <Constants />
        </>
      )}
      {system === 'equations' && <EquationCard />}
      {system === 'data' && <DataCard />}
    </section>
  );
}
