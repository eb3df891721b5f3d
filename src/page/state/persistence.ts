import { useEffect } from 'react';
import { create } from 'zustand';

const NOTES = {
  kept: 'This browser has agreed to keep what is stored here until you clear it.',
  atRisk:
    'This browser may clear what is stored here when it is short of space. Safari does after seven days of use without a visit.',
};

/** Undefined until the browser has said. */
const useIsPersistent = create<boolean | undefined>(() => undefined);
let hasAsked = false;

async function noteAnswer(question: 'persist' | 'persisted'): Promise<void> {
  // A plain http address has no storage manager, and a sandboxed frame is refused one.
  const answer = await navigator.storage?.[question]?.().catch(() => false);
  useIsPersistent.setState(answer ?? false);
}

/** Firefox prompts the user for this, so call it only once they have chosen to keep something. */
export function askToPersist(): void {
  if (!hasAsked) void noteAnswer('persist');
  hasAsked = true;
}

/** Says whether the browser may clear the site's storage. */
export function usePersistenceNote(): string | undefined {
  useEffect(() => void noteAnswer('persisted'), []);
  const isPersistent = useIsPersistent();
  if (isPersistent !== undefined) return isPersistent ? NOTES.kept : NOTES.atRisk;
}
