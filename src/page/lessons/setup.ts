import { differences } from '../../experiment/compare';
import type { Experiment } from '../../experiment/experiment';
import { type PageKeys, parseLink, toLink } from '../../experiment/links/link';
import { dismissMessages } from '../kit/notices';
import { redirect } from '../state/address';
import { showExperiment } from '../state/experiment';
import { reset, train } from '../state/race';
import { isPretrained, phaseOf, shownExperiment } from '../state/selectors';
import { getState, setState } from '../state/store';
import { setPage, setStart } from '../state/view';
import { type Place, useVisit, type Visit } from './navigation';

/** What one step of a lesson asks of the playground. */
export interface Setup {
  experiment: Experiment;
  models: 'untrained' | 'trained here' | 'gallery';
  view: string;
  pane?: string;
  start: string;
  showsErrors: boolean;
}

function keysOf({ lesson, step }: Place, { view, pane, showsErrors }: Setup): PageKeys {
  return {
    lesson: String(lesson),
    step: String(step),
    view,
    'show.pane': pane,
    show: showsErrors ? 'errors' : undefined,
  };
}

/** Whether the user has changed what the step set up. */
export function differsFromStep(setup: Setup, state = getState()): boolean {
  const experiment = shownExperiment(state);
  if (experiment.system !== setup.experiment.system) return true;
  if (setup.models === 'gallery' && isPretrained(state) && !state.pending) return false;
  return differences(experiment, setup.experiment).some((name) => name !== 'engine');
}

/** Clears the faded curves of former runs, which belong to another step. */
function forgetGhosts(): void {
  setState({ ghosts: [] });
}

async function setUp(place: Place, setup: Setup): Promise<void> {
  const { experiment, models, start } = setup;
  const isShown = models === 'gallery' && isPretrained(getState()) && !differsFromStep(setup);
  dismissMessages();
  const switched = isShown || showExperiment(experiment, { racing: models === 'trained here' });
  // The change is pending by now, so the history's former entry keeps its own step.
  setPage(keysOf(place, setup));
  if (!(await switched)) return;
  forgetGhosts();
  if (models === 'untrained') reset();
  if ((getState().page.start ?? 'named-1') !== start) void setStart(start);
}

/** Turns a link such as `#lesson=3` into the step's full one, without an entry for Back. */
function redirectToStep(link: string, place: Place, setup: Setup): void {
  const trained = setup.models === 'gallery' ? '1' : undefined;
  const page = { start: setup.start, ...keysOf(place, setup), trained };
  redirect(toLink(setup.experiment, { ...parseLink(link).page, ...page }));
}

function namesSystem(link: string): boolean {
  return parseLink(link).isWhole || /[#&;](system|equations|data)=/.test(link);
}

/** Carries out a visit. A link that names a system keeps its experiment, once that is on show. */
export function carryOut(visit: Visit, setup: Setup): void {
  const { link } = visit;
  if (link && !namesSystem(link)) return redirectToStep(link, visit, setup);
  const state = getState();
  if (link && state.pending) return;
  const isDue =
    setup.models === 'trained here' &&
    state.experiment.system === setup.experiment.system &&
    phaseOf(state) === 'Ready' &&
    state.downloads === 0;
  if (link) forgetGhosts();
  else void setUp(visit, setup);
  if (link && isDue) train();
  useVisit.setState({ visit: undefined });
}
