import { lazy } from './lazy';

const polyfill = lazy('The menus', () => import('@oddbird/popover-polyfill'));

/** Menus are popovers, which Safari has only from 17 and Firefox from 125. */
export function ensurePopovers(): void {
  if (!('popover' in HTMLElement.prototype)) void polyfill.load();
}
