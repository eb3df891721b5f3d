import { type ComponentType, type ReactElement, useEffect, useMemo, useRef, useState } from 'react';
import '../../equations/reader';
import { changeSettings } from '../state/experiment';
import { standingsFrom, useForecasts, useViewProps, type ViewProps } from '../state/hooks';
import { phaseOf, shownExperiment } from '../state/selectors';
import { type PlaygroundState, usePlayground } from '../state/store';
import { setupOf, stepAt } from './content/lessons';
import {
  leaveLesson,
  neighbour,
  nextStep,
  openStep,
  OUTLINE,
  type Place,
  previousStep,
  useLessonView,
  usePlace,
  useVisit,
} from './navigation';
import { readStart, type Score } from './readings';
import { carryOut, differsFromStep } from './setup';
import type { LessonViewId, Step } from './step';
import { BlocksView } from './views/BlocksView';
import { ErrorBoundView, SpreadBoundView, StiffnessView } from './views/LimitViews';
import { EvidenceView, HopsView, MovesView } from './views/PlaneViews';
import './lessons.css';

type LessonView = ComponentType<ViewProps>;

/** The views that only lessons have. */
const LESSON_VIEWS: Partial<Record<Step['view'], LessonView>> = {
  blocks: BlocksView,
  hops: HopsView,
  evidence: EvidenceView,
  moves: MovesView,
  'error-bound': ErrorBoundView,
  'spread-bound': SpreadBoundView,
  stiffness: StiffnessView,
} satisfies Record<LessonViewId, LessonView>;

/** The runs' scores, or undefined until every run has been scored. */
function scoresOf(state: PlaygroundState): Score[] | undefined {
  const { runs, pending } = state;
  if (pending || !runs.every(({ result }) => result)) return undefined;
  return runs.map(({ loss, result }) => ({
    loss,
    error: result!.figures.meanError,
    spread: result!.figures.sigma,
    seconds: result!.seconds,
  }));
}

function readingOf({ reading, settings }: Step, state: PlaygroundState): string {
  if (shownExperiment(state).system !== settings.system)
    return 'The playground now shows another system than this step is about.';
  if (!reading) return '';
  if (state.downloads > 0 || state.pending) return 'Getting ready…';
  const scores = scoresOf(state);
  if (scores) return reading(scores);
  return ['Ready', 'Paused'].includes(phaseOf(state))
    ? 'Press Train for the figures.'
    : 'The figures follow when training ends…';
}

/** These views draw the forecast from one start without its error, so the card states the error. */
const FORECAST_VIEWS = ['phase', 'time', 'profile', 'space-time', 'field'];

function StartReading({ scenario }: ViewProps): ReactElement | undefined {
  const standings = standingsFrom(scenario, useForecasts(scenario));
  if (standings.length > 0) return <p className="lesson-start">{readStart(standings)}</p>;
}

/** A presenter may choose one of the usual views in place of the step's own. */
function showsOtherView({ view }: Step, { page }: PlaygroundState): boolean {
  return view in LESSON_VIEWS && (page.view ?? view) !== view;
}

function Choices({ setting, options, tally }: NonNullable<Step['choices']>): ReactElement[] {
  const chosen = usePlayground((state) => String(shownExperiment(state)[setting]));
  const latest = usePlayground((state) => {
    const scores = scoresOf(state);
    return scores && tally?.(scores);
  });
  const [tallies, setTallies] = useState<Record<string, string>>({});
  if (latest && tallies[chosen] !== latest) setTallies({ ...tallies, [chosen]: latest });
  return options.map(([label, value]) => (
    <button
      key={label}
      aria-label={label}
      aria-description={tallies[value]}
      aria-pressed={String(value) === chosen}
      onClick={() => void changeSettings({ [setting]: value }, { racing: true })}
    >
      {label}
      {tally && <small>{tallies[value] ?? '?'}</small>}
    </button>
  ));
}

function Navigation({ place }: { place: Place }): ReactElement {
  const next = neighbour(place, 1);
  return (
    <div className="lesson-navigation">
      <button data-idle={!neighbour(place, -1)} onClick={previousStep}>
        Back
      </button>
      <button className="primary" onClick={next ? nextStep : leaveLesson}>
        {!next ? 'Finish' : next.step === 1 ? 'Next lesson' : 'Next'}
      </button>
      <button
        className="quiet"
        title="Closes the lesson, and keeps the experiment."
        onClick={leaveLesson}
      >
        Leave
      </button>
    </div>
  );
}

function Card({ place, results }: { place: Place; results: ReactElement }): ReactElement {
  const step = stepAt(place);
  const setup = useMemo(() => setupOf(step), [step]);
  const visit = useVisit((state) => state.visit);
  const isChanging = usePlayground(({ pending }) => pending !== undefined);
  useEffect(() => visit && carryOut(visit, setup), [visit, setup, isChanging]);

  const card = useRef<HTMLElement>(null);
  useEffect(() => {
    // The card takes the focus, since the menu that opened it has closed.
    if (!useVisit.getState().visit?.link) card.current!.focus({ preventScroll: true });
  }, []);
  useEffect(() => {
    card.current!.scrollTo(0, 0);
    scrollTo(0, 0);
  }, [step]);

  const reading = usePlayground((state) => (visit ? '' : readingOf(step, state)));
  const isChanged = usePlayground(
    (state) => !visit && (differsFromStep(setup, state) || showsOtherView(step, state)),
  );
  const isStepSystem = usePlayground(
    (state) => shownExperiment(state).system === step.settings.system,
  );
  const shown = useViewProps();
  const readsStart = usePlayground(
    (state) => FORECAST_VIEWS.includes(state.page.view ?? '') && scoresOf(state) !== undefined,
  );
  const { title, length } = OUTLINE[place.lesson - 1];
  return (
    <section
      ref={card}
      className="lesson"
      aria-label="Lesson"
      data-off-topic={!isStepSystem || undefined}
      data-wide={(isStepSystem && step.isWide) || undefined}
      tabIndex={-1}
    >
      <div className="lesson-heading">
        <p className="muted">
          Lesson {place.lesson} · {title}
        </p>
        <h2>
          {step.title}{' '}
          <small className="muted">
            {place.step} of {length}
          </small>
        </h2>
      </div>
      <div className="lesson-text" aria-live="polite">
        <p>{step.text}</p>
        <p className="lesson-reading">{reading}</p>
        {reading && isStepSystem && readsStart && shown && <StartReading {...shown} />}
      </div>
      <div className="lesson-try">
        <p>
          <b>Try this.</b> {step.tryThis}
        </p>
        <div className="lesson-choices">
          {step.choices && isStepSystem && (
            <Choices key={`${step.title} ${Boolean(visit)}`} {...step.choices} />
          )}
          {isChanged && (
            <button
              className="link"
              title="Returns to the settings that this step began with."
              onClick={() => openStep({ lesson: place.lesson, step: place.step })}
            >
              Restore settings
            </button>
          )}
        </div>
      </div>
      {step.reading && results}
      <Navigation place={place} />
    </section>
  );
}

/** A step's own view, as long as its system is on show; otherwise the usual stage. */
function Stage({ step, usual }: { step: Step; usual: ReactElement }): ReactElement {
  const shown = useViewProps();
  const system = usePlayground(({ experiment }) => experiment.system);
  const isElsewhere = usePlayground((state) => showsOtherView(step, state));
  const isVisiting = useVisit(({ visit }) => visit !== undefined);
  const View = step.settings.system === system ? LESSON_VIEWS[step.view] : undefined;
  useEffect(() => {
    useLessonView.setState(View && step.view, true);
    return () => useLessonView.setState(undefined, true);
  }, [View, step]);
  if (!View || !shown || (isElsewhere && !isVisiting)) return usual;
  return (
    <section className="stage lesson-stage" aria-label="Predictions">
      <div className="view" data-view={step.view}>
        <View key={step.title} {...shown} />
      </div>
    </section>
  );
}

interface LessonSlots {
  /** What shows unless the step has a view of its own. */
  stage: ReactElement;
  results: ReactElement;
}

/** The whole page: a step's words and its control, beside its figure. */
export function Lesson({ stage, results }: LessonSlots): ReactElement | undefined {
  const place = usePlace();
  return (
    place && (
      <div className="bench">
        <Card place={place} results={results} />
        <Stage step={stepAt(place)} usual={stage} />
      </div>
    )
  );
}
