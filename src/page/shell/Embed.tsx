import { type ReactElement, useEffect } from 'react';
import { keyNamed } from '../../experiment/settings/names';
import { METHOD_TITLES } from '../../methods';
import { quote } from '../../numerics/input-error';
import { SettingControl } from '../controls/SettingControl';
import { StartPicker } from '../controls/StartPicker';
import { WhatIf } from '../controls/what-if';
import { notify } from '../kit/notices';
import { Swatch } from '../plots/Swatch';
import { LossPicker } from '../race/panel/LossPicker';
import { Formulas } from '../race/results/Formulas';
import { Results } from '../race/results/Results';
import { ErrorGrowthPlot, LossPlot } from '../race/results/TrainingPlots';
import { Status } from '../race/transport/Status';
import { Transport } from '../race/transport/Transport';
import { View } from '../race/views/View';
import { addressOf } from '../share/address';
import { namesIn, PAGE_CONTROLS, settingChoices, USUAL_CONTROLS } from '../share/embedding';
import { useLosses, useViewProps } from '../state/hooks';
import { chosenPlot, isScore, plotsOf } from '../state/plot-choices';
import { shownExperiment } from '../state/selectors';
import { usePlayground } from '../state/store';
import { viewFor } from '../state/views';
import './embed.css';

/** Names, once, whatever the link asks for that this page has not got. */
function useNoticeOfUnknown(kind: string, asked: string[], known: string[] | undefined): void {
  const unknown = asked.filter((name) => known && !known.includes(name)).map((name) => quote(name));
  const text =
    unknown.length > 0 &&
    `There is no ${kind} ${unknown.join(' or ')} here. Choose from ${known?.join(', ')}.`;
  useEffect(() => {
    if (text) notify(text);
  }, [text]);
}

/** For plots whose usual legend, the Results table, is not on show. */
function LossLegend(): ReactElement {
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

function Settings({ names }: { names: string[] }): ReactElement {
  const view = useViewProps();
  const offered = settingChoices(usePlayground(shownExperiment)).map(({ id }) => id);
  const known = view && [...PAGE_CONTROLS.map(({ id }) => id), ...offered];
  useNoticeOfUnknown('control', names, known);
  return (
    <div className="embed-settings">
      {names
        .filter((name) => offered.includes(name))
        .map((name) => (
          <div key={name}>
            {name === 'loss' ? <LossPicker /> : <SettingControl name={keyNamed(name)!} />}
          </div>
        ))}
      {names.includes('start') && view && <StartPicker {...view} />}
      {view?.problem.measured && <WhatIf {...view} />}
    </div>
  );
}

function Plots({ names }: { names: string[] }): ReactElement {
  const view = useViewProps();
  const problem = view?.problem;
  const losses = useLosses();
  const offered = plotsOf(problem, losses).map(({ id }) => id);
  // When the reader picks another system, a view that it lacks gives way to its usual one.
  const views = new Set(
    problem && names.filter((id) => !isScore(id)).map((id) => viewFor(problem, losses, id)),
  );
  const canChangeSystem = usePlayground(({ page }) =>
    namesIn(page.controls ?? '').includes('system'),
  );
  useNoticeOfUnknown('plot', names, problem && !canChangeSystem ? offered : undefined);
  return (
    <>
      <div className="embed-plots">
        {[...views].map((entry) => (
          <div key={entry.id} className="view">
            <View view={entry} {...view!} />
          </div>
        ))}
        {names.includes('error') && <ErrorGrowthPlot />}
        {names.includes('loss') && <LossPlot />}
      </div>
      {names.includes('formulas') && <Formulas />}
      {names.includes('results') ? <Results /> : <LossLegend />}
    </>
  );
}

/** The playground inside another page: only the controls and plots that the link names. */
export function Embed(): ReactElement {
  const controls = namesIn(usePlayground(({ page }) => page.controls) ?? USUAL_CONTROLS.join());
  const plots = namesIn(
    usePlayground((state) => state.page.plots ?? `${chosenPlot(state) ?? ''},results`),
  );
  const address = usePlayground((state) => addressOf(state));
  const isChanging = usePlayground(({ pending }) => pending !== undefined);
  return (
    <main className="embed" data-changing={isChanging || undefined}>
      <h1>OSG Playground</h1>
      <div className="embed-bar">
        <Transport only={controls} />
        <Status rewinds={controls.includes('rewind')} />
        <a href={address} target="_blank" rel="noopener">
          Open in OSG Playground
        </a>
      </div>
      <Settings names={controls} />
      <Plots names={plots} />
    </main>
  );
}
