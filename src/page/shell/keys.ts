import { create } from 'zustand';
import { nextStep, placeOf, previousStep } from '../lessons/navigation';
import {
  fillScreen,
  isPresenting,
  presentView,
  showNeighbouringPlot,
  stopPresenting,
  togglePresenting,
} from '../present/mode';
import { pause, reset, step, train } from '../state/race';
import { getState } from '../state/store';

interface Shortcut {
  /** As the keyboard reports them, with letters in upper case. */
  keys: string[];
  does: string;
  run(): void;
}

export const KEY_LIST = 'key-list';

export const SHORTCUTS: Shortcut[] = [
  { keys: ['T'], does: 'Train', run: train },
  { keys: ['P'], does: 'Pause', run: pause },
  { keys: ['S'], does: 'Step', run: step },
  { keys: ['R'], does: 'Reset', run: reset },
  {
    keys: ['N', 'PageDown', 'ArrowRight', 'ArrowDown', ' '],
    does: 'Next lesson step or plot',
    run: () => move(1),
  },
  { keys: ['V', 'PageUp', 'ArrowLeft', 'ArrowUp'], does: 'Previous', run: () => move(-1) },
  { keys: ['F'], does: 'Present full screen, or stop', run: presentFullScreen },
  { keys: ['?'], does: 'This list', run: () => document.getElementById(KEY_LIST)?.togglePopover() },
];

/** Speech input types letters unasked, so they can be turned off. */
export const useLetterKeys = create(() => true);

/** To the neighbouring step of an open lesson and its view, or else to the neighbouring plot. */
function move(by: 1 | -1): void {
  if (by === 1 ? nextStep() : previousStep()) presentView();
  else showNeighbouringPlot(by);
}

/** A link opens the mode in a window, since only a key or a click may fill the screen. */
function presentFullScreen(): void {
  const isInWindow = document.fullscreenEnabled && !document.fullscreenElement;
  if (isPresenting(getState()) && isInWindow) fillScreen();
  else togglePresenting();
}

const TEXT_FIELDS =
  'textarea, [contenteditable], input:not([type=range], [type=checkbox], [type=radio])';

const ARROW_CONTROLS = 'select, [type=range], [type=radio], [role=tab], [role=group][tabindex]';
const SPACE_CONTROLS = 'select, button, summary, [type=checkbox], [type=radio]';

/** A button that was clicked keeps the focus, but nobody means Space to press it again. */
let wasClicked = false;

/** Whether a key already means something here: to the control in focus, or for scrolling. */
function isTaken(key: string, isIn: (selector: string) => boolean): boolean {
  const state = getState();
  const isTalk = isPresenting(state) || placeOf(state.page) !== undefined;
  const { scrollHeight, clientHeight } = document.documentElement;
  if (key.startsWith('Page')) return !isTalk && scrollHeight > clientHeight;
  // In a list, a letter picks an option.
  if (/^\S$/.test(key)) return key !== '?' && (isIn('select') || !useLetterKeys.getState());
  if (!isTalk || document.querySelector(':popover-open')) return true;
  if (key === ' ') return isIn(SPACE_CONTROLS) && !(wasClicked && isIn('button'));
  return isIn(ARROW_CONTROLS) || (/Up|Down/.test(key) && !isPresenting(state));
}

function onKey(event: KeyboardEvent): void {
  const { key, target } = event;
  if (key === 'Tab') wasClicked = false;
  if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return;
  const isIn = (selector: string): boolean => target instanceof Element && target.matches(selector);
  if (isIn(TEXT_FIELDS) || document.querySelector(':modal:not(:fullscreen)')) return;
  if (key === 'Escape' && !document.querySelector(':popover-open')) return stopPresenting();

  const name = key.length === 1 ? key.toUpperCase() : key;
  const shortcut = SHORTCUTS.find(({ keys }) => keys.includes(name));
  if (!shortcut || isTaken(key, isIn)) return;
  event.preventDefault();
  if (!event.repeat) shortcut.run();
}

/** In full screen the page gets no Escape key, so leaving full screen ends the presentation. */
function onFullScreenChange(): void {
  if (!document.fullscreenElement) stopPresenting();
}

/** Listens for the shortcuts. Returns the function that stops it. */
export function followKeys(): () => void {
  const stop = new AbortController();
  addEventListener('keydown', onKey, { signal: stop.signal });
  addEventListener('pointerdown', () => (wasClicked = true), { signal: stop.signal });
  addEventListener('fullscreenchange', onFullScreenChange, { signal: stop.signal });
  return () => stop.abort();
}
