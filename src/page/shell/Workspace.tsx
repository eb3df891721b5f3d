import { type ReactElement, useLayoutEffect } from 'react';
import { VerdictSlot } from '../forecasts/ForecastSlot';
import { FileDrop } from '../import/FileDrop';
import { ImportedCard, Invitation } from '../import/ImportSlots';
import { LessonPage } from '../lessons/LessonPage';
import { followLessonLinks, useLessonIsOpen } from '../lessons/navigation';
import { isPresenting } from '../present/mode';
import { ControlPanel } from '../race/panel/ControlPanel';
import { Formulas } from '../race/results/Formulas';
import { Overview } from '../race/overview/Overview';
import { Results } from '../race/results/Results';
import { Stage } from '../race/views/Stage';
import { ErrorGrowthPlot, LossPlot } from '../race/results/TrainingPlots';
import { isOverview } from '../state/layout';
import { isScore } from '../state/plot-choices';
import { type PlaygroundState, usePlayground } from '../state/store';
import { openPanel } from './panels';

function UsualStage(): ReactElement {
  return <Stage invitation={<Invitation />} verdict={<VerdictSlot />} />;
}

function Scores(): ReactElement {
  const showsFormulas = usePlayground(({ page }) => page.present === 'formulas');
  return (
    <div className="scores">
      <ErrorGrowthPlot />
      <LossPlot />
      <Results onExport={() => openPanel('export')} />
      {showsFormulas && <Formulas />}
    </div>
  );
}

function Workbench(): ReactElement {
  return (
    <>
      <div className="bench">
        <ControlPanel importedCard={<ImportedCard />} />
        <UsualStage />
      </div>
      <Scores />
    </>
  );
}

function Lesson(): ReactElement {
  const presentsScore = usePlayground(({ page }) => isScore(page.present));
  return (
    <>
      <LessonPage stage={<UsualStage />} results={<Results isBrief />} />
      {presentsScore && <Scores />}
    </>
  );
}

const LAYOUTS = { overview: <Overview />, workbench: <Workbench />, 'in-lesson': <Lesson /> };

function layoutOf(state: PlaygroundState): keyof typeof LAYOUTS {
  return isOverview(state) && !isPresenting(state) ? 'overview' : 'workbench';
}

export function Workspace(): ReactElement {
  const isChanging = usePlayground(({ pending }) => pending !== undefined);
  const inLesson = useLessonIsOpen();
  const layout = usePlayground((state) => (inLesson ? 'in-lesson' : layoutOf(state)));
  // The lesson's keys must be read before the address is rewritten in full.
  useLayoutEffect(followLessonLinks, []);
  return (
    <>
      <main className={`workspace ${layout}`} data-changing={isChanging || undefined}>
        {LAYOUTS[layout]}
      </main>
      <FileDrop />
    </>
  );
}
