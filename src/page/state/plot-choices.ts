import type { MethodName } from '../../methods';
import type { ProblemSummary } from '../../problems/summary';
import type { PlaygroundState } from './store';
import { type View, viewFor, viewsOf } from './views';

export interface Choice {
  /** Its name in links. */
  id: string;
  label: string;
}

/** What stands beside the large view. */
const SCORES: Choice[] = [
  { id: 'error', label: 'Error growth' },
  { id: 'loss', label: 'Loss curves' },
  { id: 'results', label: 'Results table' },
  { id: 'formulas', label: 'Formulas' },
];

export function isScore(id?: string): boolean {
  return SCORES.some((score) => score.id === id);
}

/** Everything that can be presented or embedded. */
export function plotsOf(problem: ProblemSummary | undefined, losses: MethodName[]): Choice[] {
  return [...(problem ? viewsOf(problem, losses) : []), ...SCORES];
}

export function shownView({ page, problem, experiment }: PlaygroundState): View | undefined {
  return problem && viewFor(problem, experiment.loss, page.view);
}

/** `present=1` presents the link's view, and `present=error` one of the scores. */
export function chosenPlot(state: PlaygroundState): string | undefined {
  return isScore(state.page.present) ? state.page.present : shownView(state)?.id;
}
