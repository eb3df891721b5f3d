import { dataKey } from '../../experiment/compare';
import type { PageKeys } from '../../experiment/links/link';
import { dismissMessages, report } from '../kit/notices';
import { scenarioFrom } from './prepare';
import { getState, setState } from './store';

let latestStart = 0;

/** Sets keys such as `view` and `theme`; undefined removes one. */
export function setPage(keys: Omit<PageKeys, 'start' | 'run' | 'trained'>): void {
  setState(({ page }) => ({ page: { ...page, ...keys } }));
}

/** Shows predictions from another start (see `readStart`), if its truth can be computed. */
export async function setStart(start: string): Promise<void> {
  const ticket = ++latestStart;
  const { experiment, problem } = getState();
  if (!problem) return;
  dismissMessages();
  try {
    const scenario = await scenarioFrom(start);
    if (ticket !== latestStart || dataKey(getState().experiment) !== dataKey(experiment)) return;
    setState(({ page, generation }) => ({
      scenario,
      page: { ...page, start },
      generation: generation + 1,
    }));
  } catch (error) {
    report(error, 'The start could not be set', () => setStart(start));
  }
}

export function setPair(pair: readonly [number, number]): void {
  setState(({ generation }) => ({ pair, generation: generation + 1 }));
}

/** Switches the views between the predictions and their errors. */
export function showErrors(isShown: boolean): void {
  setState(({ page, generation }) => ({
    page: { ...page, show: isShown ? 'errors' : undefined },
    generation: generation + 1,
  }));
}

/** Shows the models as they were at a step of training; undefined returns to the present. */
export function scrubTo(scrubbedStep: number | undefined): void {
  setState({ scrubbedStep });
}
