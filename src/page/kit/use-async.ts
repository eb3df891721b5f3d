import { useEffect, useState } from 'react';
import { report } from './notices';

type Work<T> = (signal: AbortSignal) => Promise<T>;

/**
 * Does `work` whenever it changes, and reports a failure as `what`. The former value stays until
 * the next one is there, and `isCurrent` tells them apart.
 */
export function useAsync<T>(what: string, work: Work<T>): { value?: T; isCurrent: boolean } {
  const [latest, setLatest] = useState<{ work: Work<T>; value: T }>();
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    function run(): void {
      if (signal.aborted) return;
      work(signal).then(
        (value) => signal.aborted || setLatest({ work, value }),
        (error) => signal.aborted || report(error, what, run),
      );
    }
    run();
    return () => controller.abort();
  }, [what, work]);
  return { value: latest?.value, isCurrent: latest?.work === work };
}
