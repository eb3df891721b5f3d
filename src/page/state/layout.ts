import { isMeasured } from '../../kinds';
import { remembered } from './remembered';
import { getState, type PlaygroundState } from './store';
import { setPage } from './view';
import { OVERVIEW } from './views';

/*
 * The overview has a few controls, and the losses side by side. The workbench has every setting
 * and view.
 */

const preference = remembered<{ workbench: boolean }>('layout');

/** Measurements need the workbench's forecasts and their controls. */
export function isOverview({ page, experiment }: PlaygroundState): boolean {
  return page.view === OVERVIEW && !isMeasured(experiment);
}

/** The `view` of the layout that the user last chose. */
export function preferredView(): string | undefined {
  return preference.read().workbench ? undefined : OVERVIEW;
}

export function toggleLayout(): void {
  preference.write({ workbench: isOverview(getState()) });
  setPage({ view: preferredView() });
}
