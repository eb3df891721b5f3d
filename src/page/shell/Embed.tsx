import { type ReactElement, useEffect } from 'react';
import { keyNamed } from '../../experiment/settings/names';
import { quote } from '../../numerics/input-error';
import { SettingControl } from '../controls/SettingControl';
import { StartPicker } from '../controls/StartPicker';
import { notify } from '../kit/notices';
import { Formulas } from '../race/results/Formulas';
import { LossLegend } from '../race/results/LossLegend';
import { LossPicker } from '../race/panel/LossPicker';
import { Results } from '../race/results/Results';
import { Status } from '../race/transport/Status';
import { ErrorGrowthPlot, LossPlot } from '../race/results/TrainingPlots';
import { Transport } from '../race/transport/Transport';
import { View } from '../race/views/View';
import { addressOf } from '../share/address';
import { namesIn, PAGE_CONTROLS, settingChoices, USUAL_CONTROLS } from '../share/embedding';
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

function EmbeddedView({ id }: { id: string }): ReactElement | null {
  const problem = usePlayground((state) => state.problem);
  const scenario = usePlayground((state) => state.scenario);
  const system = usePlayground(({ experiment }) => experiment.system);
  if (!problem || !scenario) return null;
  return (
    <div className="view">
      <View key={system} id={viewFor(problem, id).id} problem={problem} scenario={scenario} />
    </div>
  );
}

function Settings({ names }: { names: string[] }): ReactElement {
  const problem = usePlayground((state) => state.problem);
  const scenario = usePlayground((state) => state.scenario);
  const offered = settingChoices(usePlayground(shownExperiment)).map(({ id }) => id);
  useNoticeOfUnknown(
    'control',
    names,
    problem && [...PAGE_CONTROLS.map(({ id }) => id), ...offered],
  );
  return (
    <div className="embed-settings">
      {names
        .filter((name) => offered.includes(name))
        .map((name) => (
          <div key={name}>
            {name === 'loss' ? <LossPicker /> : <SettingControl name={keyNamed(name)!} />}
          </div>
        ))}
      {names.includes('start') && problem && scenario && <StartPicker {...{ problem, scenario }} />}
    </div>
  );
}

function Plots({ names }: { names: string[] }): ReactElement {
  const problem = usePlayground((state) => state.problem);
  const offered = plotsOf(problem).map(({ id }) => id);
  // When the reader picks another system, a view that it lacks gives way to its usual one.
  const shown = new Set(
    names.flatMap((id) => (isScore(id) ? id : problem ? viewFor(problem, id).id : [])),
  );
  const canChangeSystem = usePlayground(({ page }) =>
    namesIn(page.controls ?? '').includes('system'),
  );
  useNoticeOfUnknown('plot', names, problem && !canChangeSystem ? offered : undefined);
  return (
    <>
      <div className="embed-plots">
        {[...shown]
          .filter((id) => !isScore(id))
          .map((id) => (
            <EmbeddedView key={id} id={id} />
          ))}
        {shown.has('error') && <ErrorGrowthPlot />}
        {shown.has('loss') && <LossPlot />}
      </div>
      {shown.has('formulas') && <Formulas />}
      {shown.has('results') ? <Results /> : <LossLegend />}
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
