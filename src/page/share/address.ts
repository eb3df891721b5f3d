import type { PageKeys } from '../../experiment/links/link';
import { linkOf } from '../state/selectors';
import type { PlaygroundState } from '../state/store';

/** The address to pass on: of the whole page, however this one is shown, unless `keys` say more. */
export function addressOf(state: PlaygroundState, keys: PageKeys = {}): string {
  const whole = { present: undefined, embed: undefined, controls: undefined, plots: undefined };
  const page = { ...state.page, ...whole, ...keys };
  return new URL(linkOf({ ...state, page }), location.href).href;
}
