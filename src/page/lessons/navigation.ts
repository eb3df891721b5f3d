import { create } from 'zustand';
import { type PageKeys, pageKeysOf } from '../../experiment/links/link';
import { notify } from '../kit/notices';
import { onLinkOpening } from '../state/address';
import { changeSettings } from '../state/experiment';
import { preferredView } from '../state/layout';
import { shownExperiment, widenedLosses } from '../state/selectors';
import { getState, usePlayground } from '../state/store';
import { setPage } from '../state/view';

/** What the menu and the keys need to know. The steps themselves load with the first lesson. */
export const OUTLINE = [
  { title: 'Learning a flow from a few bursts', length: 3 },
  { title: 'Why multiply by Δ', length: 3 },
  { title: 'The semigroup law', length: 3 },
  { title: 'Three losses, one data set', length: 4 },
  { title: 'λ, Q and the lazy answer', length: 4 },
  { title: 'How errors grow', length: 3 },
  { title: 'Stiff systems and huge steps', length: 3 },
  { title: 'Shocks and turbulence', length: 3 },
  { title: 'Why not a neural ODE?', length: 3 },
  { title: 'Real measurements', length: 3 },
  { title: 'From a lab file to its equations', length: 3 },
  { title: 'Reading a model', length: 2 },
];

/** Both count from 1, as in links. */
export interface Place {
  lesson: number;
  step: number;
}

export interface Visit extends Place {
  /** The link that asked for it, if one did. */
  link?: string;
}

/** A step that was asked for, until the lessons have loaded and set it up. */
export const useVisit = create<{ visit?: Visit }>(() => ({}));

/** The id of the open step's view, if that is one that only lessons have. */
export const useLessonView = create<string | undefined>(() => undefined);

/** A step that a lesson does not have counts as its nearest. */
export function placeOf(page: PageKeys): Place | undefined {
  const lesson = Number(page.lesson);
  const length = OUTLINE[lesson - 1]?.length;
  if (!length) return undefined;
  return { lesson, step: Math.min(length, Math.max(1, Math.floor(Number(page.step)) || 1)) };
}

/** The step before or after, across the ends of lessons. */
export function neighbour({ lesson, step }: Place, by: 1 | -1): Place | undefined {
  if (step + by >= 1 && step + by <= OUTLINE[lesson - 1].length) return { lesson, step: step + by };
  const length = OUTLINE[lesson + by - 1]?.length;
  return length ? { lesson: lesson + by, step: by === 1 ? 1 : length } : undefined;
}

export function usePlace(): Place | undefined {
  const page = usePlayground((state) => state.page);
  return useVisit(({ visit }) => visit) ?? placeOf(page);
}

export function useLessonIsOpen(): boolean {
  return usePlace() !== undefined;
}

export function openStep(visit: Visit): void {
  useVisit.setState({ visit });
}

/** The experiment stays, and so does any training. The losses that the lesson left out come back. */
export function leaveLesson(): void {
  useVisit.setState({ visit: undefined });
  setPage({ lesson: undefined, step: undefined, view: preferredView(), show: undefined });
  const shown = shownExperiment(getState());
  const loss = widenedLosses(shown);
  if (loss.length > shown.loss.length) void changeSettings({ loss });
}

function move(by: 1 | -1): boolean {
  const here = useVisit.getState().visit ?? placeOf(getState().page);
  const there = here && neighbour(here, by);
  if (there) openStep(there);
  return here !== undefined;
}

/** False if no lesson is open. */
export function nextStep(): boolean {
  return move(1);
}

/** False if no lesson is open. */
export function previousStep(): boolean {
  return move(-1);
}

function visitLink(link: string): void {
  const page = pageKeysOf(link);
  const place = placeOf(page);
  useVisit.setState({ visit: place && { ...place, link } });
  if (!place && page.lesson !== undefined)
    notify(`There is no such lesson; choose from 1 to ${OUTLINE.length}.`);
}

/** Opens the lesson that the address names, now and later. Returns the function that stops it. */
export function followLessonLinks(): () => void {
  visitLink(location.hash);
  return onLinkOpening(visitLink);
}
