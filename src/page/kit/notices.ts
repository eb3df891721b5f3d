import { create } from 'zustand';
import { Cancelled } from '../../jobs/thread';
import { isInputError } from '../../numerics/input-error';
import { explainFailure } from './wording';

export interface Notice {
  text: string;
  /** A button that offers the next thing to do. */
  action?: { label: string; run(): void };
}

const MOST_NOTICES = 5;

export const useNotices = create<Notice[]>(() => []);

function update(change: (notices: Notice[]) => Notice[]): void {
  useNotices.setState(change, true);
}

export function notify(text: string, action?: Notice['action']): Notice {
  const notice = { text, action };
  update((all) => [...all.filter((other) => other.text !== text), notice].slice(-MOST_NOTICES));
  return notice;
}

export function dismiss(notice?: Notice): void {
  update((all) => all.filter((other) => other !== notice));
}

/** Once the user has moved on, only the notices that offer an action are still of use. */
export function dismissMessages(): void {
  update((all) => all.filter(({ action }) => action));
}

/** Says that `what` failed, and offers `retry` unless the input was at fault. */
export function report(error: unknown, what: string, retry: () => unknown): Notice | undefined {
  if (error instanceof Cancelled) return undefined;
  const action = isInputError(error) ? undefined : { label: 'Try again', run: retry };
  return notify(explainFailure(error, what), action);
}

/** Does some work, and reports any failure as `what`, with the offer to try again. */
export async function attempt(what: string, work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    report(error, what, () => attempt(what, work));
  }
}
