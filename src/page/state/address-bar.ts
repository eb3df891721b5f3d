/*
 * Safari throws once a page has written its address 100 times in 30 seconds. So a burst of writes
 * goes through at once, and later ones wait their turn, of which only the latest is kept.
 */

const BURST = 25;
const MILLISECONDS_EACH = 450;

let allowance = BURST;
let lastCount = 0;
let waiting: { link: string; isNew: boolean } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function flush(): void {
  clearTimeout(timer);
  const now = performance.now();
  allowance = Math.min(BURST, allowance + (now - lastCount) / MILLISECONDS_EACH);
  lastCount = now;
  if (!waiting || waiting.link === location.hash) return dropWaitingAddress();
  if (allowance >= 1) {
    allowance--;
    try {
      history[waiting.isNew ? 'pushState' : 'replaceState'](null, '', waiting.link);
      return dropWaitingAddress();
    } catch {
      allowance = 0;
    }
  }
  timer = setTimeout(flush, MILLISECONDS_EACH);
}

/** With `isNew`, the link is an entry for Back. */
export function writeAddress(link: string, isNew = false): void {
  waiting = { link, isNew: isNew || (waiting?.isNew ?? false) };
  flush();
}

/** Drops a write that still waits, since the user has gone to another address. */
export function dropWaitingAddress(): void {
  waiting = undefined;
}
