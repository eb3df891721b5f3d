import { type ReactElement, useEffect } from 'react';
import { keyNamed } from '../../experiment/settings';
import { quote } from '../../numerics/input-error';
import { notify } from '../../store/notices';
import { shownExperiment } from '../../store/selectors';
import { usePlayground } from '../../store/state';
import { LossPicker } from '../controls/LossPicker';
import { SettingControl } from '../controls/SettingControl';
import { Status } from '../shell/Status';
import { Transport } from '../shell/Transport';
import { viewFor } from '../views/registry';
import { Results } from '../views/Results';
import { StartPicker } from '../views/StartPicker';
import { ErrorGrowthPlot, LossPlot } from '../views/TrainingPlots';
import { addressOf } from './address';
import { namesIn, PAGE_CONTROLS, settingChoices, USUAL_CONTROLS } from './embedding';
import { LossLegend } from './LossLegend';
import { chosenPlot, isScore, plotsOf } from './plots';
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

function View({ id }: { id: string }): ReactElement | null {
  const subject = usePlayground((state) => state.subject);
  const course = usePlayground((state) => state.course);
  const system = usePlayground(({ experiment }) => experiment.system);
  if (!subject || !course) return null;
  const { Component } = viewFor(subject, id);
  return (
    <div className="view">
      <Component key={system} subject={subject} course={course} />
    </div>
  );
}

function Settings({ names }: { names: string[] }): ReactElement {
  const subject = usePlayground((state) => state.subject);
  const course = usePlayground((state) => state.course);
  const offered = settingChoices(usePlayground(shownExperiment)).map(({ id }) => id);
  useNoticeOfUnknown(
    'control',
    names,
    subject && [...PAGE_CONTROLS.map(({ id }) => id), ...offered],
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
      {names.includes('start') && subject && course && <StartPicker {...{ subject, course }} />}
    </div>
  );
}

function Plots({ names }: { names: string[] }): ReactElement {
  const subject = usePlayground((state) => state.subject);
  const offered = plotsOf(subject).map(({ id }) => id);
  // When the reader picks another system, a view that it lacks gives way to its usual one.
  const shown = new Set(
    names.flatMap((id) => (isScore(id) ? id : subject ? viewFor(subject, id).id : [])),
  );
  const canChangeSystem = usePlayground(({ page }) =>
    namesIn(page.controls ?? '').includes('system'),
  );
  useNoticeOfUnknown('plot', names, subject && !canChangeSystem ? offered : undefined);
  return (
    <>
      <div className="embed-plots">
        {[...shown]
          .filter((id) => !isScore(id))
          .map((id) => (
            <View key={id} id={id} />
          ))}
        {shown.has('error') && <ErrorGrowthPlot />}
        {shown.has('loss') && <LossPlot />}
      </div>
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
