import { chosenPlot, isScore, plotsOf } from '../state/plot-choices';
import { getState, type PlaygroundState } from '../state/store';
import { setPage } from '../state/view';

export function isPresenting({ page }: PlaygroundState): boolean {
  return page.present === '1' || isScore(page.present);
}

export function stopPresenting(): void {
  setPage({ present: undefined });
  if (document.fullscreenElement) void document.exitFullscreen();
}

/** Where full screen is refused, as on an iPhone, the window has to do. */
export function fillScreen(): void {
  document.documentElement.requestFullscreen?.().catch(() => {});
}

export function togglePresenting(): void {
  if (isPresenting(getState())) return stopPresenting();
  setPage({ present: '1' });
  fillScreen();
}

export function showPlot(id: string): void {
  if (isScore(id)) setPage({ present: id });
  else setPage({ view: id, ...(isPresenting(getState()) && { present: '1' }) });
}

/** Returns from a score to the large view, if one is being presented. */
export function presentView(): void {
  if (isScore(getState().page.present)) setPage({ present: '1' });
}

export function showNeighbouringPlot(by: 1 | -1): void {
  const state = getState();
  const ids = plotsOf(state.problem, state.experiment.loss)
    .map(({ id }) => id)
    .filter((id) => isPresenting(state) || !isScore(id));
  const next = ids.at((ids.indexOf(chosenPlot(state) ?? '') + by) % ids.length);
  if (next) showPlot(next);
}
