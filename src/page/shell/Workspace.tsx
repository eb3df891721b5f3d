import { type ReactElement, useLayoutEffect } from 'react';
import { FileDrop } from '../import/FileDrop';
import { ImportedCard, Invitation } from '../import/ImportSlots';
import { lazy } from '../kit/lazy';
import { followLessonLinks, useLessonIsOpen } from '../lessons/navigation';
import { isPresenting } from '../present/mode';
import { Overview } from '../race/overview/Overview';
import { ControlPanel } from '../race/panel/ControlPanel';
import { Formulas } from '../race/results/Formulas';
import { Results } from '../race/results/Results';
import { ErrorGrowthPlot, LossPlot } from '../race/results/TrainingPlots';
import { Stage } from '../race/views/Stage';
import { isOverview } from '../state/layout';
import { isScore, shownView } from '../state/plot-choices';
import { usePlayground } from '../state/store';
import { openPanel } from './panels';

const assessment = lazy('The verdict', () => import('../forecasts/Assessment'));
const BestAssessment = assessment.component('BestAssessment');
export const identification = lazy('Fitting', () => import('../identification/parts'));
const Tasks = identification.component('Tasks');
const lessons = lazy('The lessons', () => import('../lessons/Lesson'));
const LessonPage = lessons.component(
  'Lesson',
  <p className="stage stage-empty">Loading the lesson…</p>,
);

function UsualStage(): ReactElement {
  return <Stage invitation={<Invitation />} verdict={<BestAssessment />} />;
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
  const isWide = usePlayground(
    (state) => shownView(state)?.isWide?.(state.problem!) && !isScore(state.page.present),
  );
  return (
    <>
      <div className="bench">
        <ControlPanel importedCard={<ImportedCard tasks={<Tasks />} />} />
        <UsualStage />
      </div>
      {!isWide && <Scores />}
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

export function Workspace(): ReactElement {
  const isChanging = usePlayground(({ pending }) => pending !== undefined);
  const inLesson = useLessonIsOpen();
  const isBrief = usePlayground((state) => isOverview(state) && !isPresenting(state));
  const layout = inLesson ? 'in-lesson' : isBrief ? 'overview' : 'workbench';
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
