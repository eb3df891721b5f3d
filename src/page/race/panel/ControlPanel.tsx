import type { ReactElement } from 'react';
import { affects, ownerOf } from '../../../experiment/compare';
import type { SettingKey } from '../../../experiment/experiment';
import { sureNameOf } from '../../../experiment/settings/names';
import type { SettingGroup } from '../../../experiment/settings/setting';
import { keysThatApply, SETTINGS } from '../../../experiment/settings/table';
import { isMeasured } from '../../../kinds';
import { METHODS } from '../../../methods';
import { SettingControl } from '../../controls/SettingControl';
import { toggleLayout } from '../../state/layout';
import { shownExperiment } from '../../state/selectors';
import { usePlayground } from '../../state/store';
import { LossPicker } from './LossPicker';
import { SystemCard } from './SystemCard';

const MAIN_LOSS: SettingKey[] = ['lambda', 'q'];
const MAIN_DATA: SettingKey[] = ['bursts', 'lagMin', 'lagMax', 'noise', 'holdOut', 'seed'];

const FOLDS: [SettingGroup, string][] = [
  ['equations', 'Fitting'],
  ['network', 'Network'],
  ['training', 'Optimiser and engine'],
  ['semigroup', 'More on the semigroup checks'],
  ['data', 'More on the data'],
  ['scoring', 'Scoring'],
];

/** `importedCard` describes the user's equations or measurements. */
export function ControlPanel({ importedCard }: { importedCard: ReactElement }): ReactElement {
  const experiment = usePlayground(shownExperiment);
  const hasOnlyEquations = experiment.loss.every((loss) => METHODS[loss].reads);
  const keys = keysThatApply(experiment).filter(
    (key) =>
      (!hasOnlyEquations && !ownerOf(key)) ||
      experiment.loss.some((loss) => affects(sureNameOf(key), loss)),
  );
  const controls = (names: SettingKey[]): ReactElement[] =>
    names
      .filter((name) => keys.includes(name))
      .map((name) => <SettingControl key={name} name={name} />);
  const folded = keys.filter(
    (key) =>
      ![...MAIN_LOSS, ...MAIN_DATA, 'effort', 'modelEquations'].includes(key) &&
      !SETTINGS[key].isRecord,
  );
  return (
    <aside className="panel" aria-label="Settings">
      <div className="panel-scroll">
        <div className="panel-top">
          <SettingControl name="system" />
          {!isMeasured(experiment) && (
            <button
              className="link"
              title="Shows a few controls, and the networks side by side."
              onClick={toggleLayout}
            >
              Simple view
            </button>
          )}
        </div>
        <SystemCard>{importedCard}</SystemCard>
        <section>
          <h2>Losses</h2>
          <LossPicker />
          {controls(MAIN_LOSS)}
        </section>
        <section>
          <h2>Data</h2>
          {controls(MAIN_DATA)}
        </section>
        <section>
          {controls(['recipe', 'effort', 'seconds'])}
          {FOLDS.map(([group, title]) => {
            const inside = controls(folded.filter((key) => SETTINGS[key].group === group));
            return (
              inside.length > 0 && (
                <details key={group}>
                  <summary>{title}</summary>
                  {inside}
                </details>
              )
            );
          })}
        </section>
      </div>
      <p className="panel-hint">
        {!hasOnlyEquations &&
          'The networks learn from the same few measurements, each by its own loss. '}
        Point at a control to see what it does.
      </p>
    </aside>
  );
}
