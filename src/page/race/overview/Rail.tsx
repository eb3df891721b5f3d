import type { ReactElement } from 'react';
import type { SettingKey } from '../../../experiment/experiment';
import { BUILT_IN } from '../../../problems/built-in';
import { isBuiltIn } from '../../../problems/system-settings';
import { SettingControl } from '../../controls/SettingControl';
import { Tex } from '../../kit/Tex';
import { changeSettings } from '../../state/experiment';
import { toggleLayout } from '../../state/layout';
import { shownExperiment } from '../../state/selectors';
import { getState, usePlayground } from '../../state/store';

const FEW: SettingKey[] = ['bursts', 'lambda', 'q', 'noise'];

function drawNewData(): void {
  void changeSettings({ seed: shownExperiment(getState()).seed + 1 }, { racing: true });
}

/** The overview's few controls, with a button that opens all the others. */
export function Rail(): ReactElement {
  const system = usePlayground(({ experiment }) => experiment.system);
  const tex = usePlayground(({ problem }) => problem?.tex);
  return (
    <aside className="panel rail" aria-label="Settings">
      <div className="panel-scroll">
        {FEW.map((name) => (
          <SettingControl key={name} name={name} />
        ))}
        <button
          title="Draws other bursts and other first weights, and trains again."
          onClick={drawNewData}
        >
          New data
        </button>
        <section className="system-card" aria-label="The system">
          {isBuiltIn(system) && <p>{BUILT_IN[system].summary}</p>}
          {tex && <Tex tex={tex} label="The equation" />}
        </section>
        <button
          className="link"
          title="Opens every setting, and the other views."
          onClick={toggleLayout}
        >
          All settings <span aria-hidden="true">▸</span>
        </button>
      </div>
      <p className="panel-hint">
        A glimpse, or burst, is three sightings in a row. Point at a control to see what it does.
      </p>
    </aside>
  );
}
