import { dataKey } from '../../experiment/compare';
import type { PageKeys } from '../../experiment/links/link';
import { dismissMessages, report } from '../kit/notices';
import { scenarioFrom } from './prepare';
import { getState, setState } from './store';

type ScenarioKeys = Pick<PageKeys, 'start' | 'show.further' | 'show.inputs'>;

/** The changes whose scenario is still being made. */
let awaited: ScenarioKeys | undefined;

/** Sets keys such as `view` and `theme`; undefined removes one. */
export function setPage(keys: Omit<PageKeys, keyof ScenarioKeys | 'run' | 'trained'>): void {
  setState(({ page }) => ({ page: { ...page, ...keys } }));
}

/** Shows another scenario, if it can be made. Its keys and its value change together. */
export async function setScenario(changes: ScenarioKeys): Promise<void> {
  const { experiment, problem, page } = getState();
  if (!problem) return;
  const keys = (awaited = { ...awaited, ...changes });
  dismissMessages();
  try {
    const scenario = await scenarioFrom({ ...page, ...keys });
    if (awaited !== keys || dataKey(getState().experiment) !== dataKey(experiment)) return;
    setState(({ page, generation }) => ({
      scenario,
      page: { ...page, ...keys },
      generation: generation + 1,
    }));
  } catch (error) {
    report(error, 'The forecast could not be set up', () => setScenario(changes));
  } finally {
    if (awaited === keys) awaited = undefined;
  }
}

/** Shows predictions from another start (see `readStart`). */
export function setStart(start: string): Promise<void> {
  return setScenario({ start });
}

function redrawWith(keys: PageKeys): void {
  setState(({ page, generation }) => ({ page: { ...page, ...keys }, generation: generation + 1 }));
}

/** Chooses the two states of a plane, or the one field that is drawn. */
export function showStates(states: number[]): void {
  redrawWith({ 'show.states': states.map((index) => index + 1).join() });
}

/** Switches the views between the predictions and their errors. */
export function showErrors(isShown: boolean): void {
  redrawWith({ show: isShown ? 'errors' : undefined });
}

/** Shows the models as they were at a step of training; undefined returns to the present. */
export function scrubTo(scrubbedStep: number | undefined): void {
  setState({ scrubbedStep });
}
