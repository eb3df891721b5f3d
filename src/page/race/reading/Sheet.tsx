import type { ReactElement, ReactNode } from 'react';
import { usePlayground } from '../../state/store';
import { hasBegun } from '../../state/run-state';

/** The words and numbers of a pane, and what they are waiting for. */
export function Sheet({
  isWaiting,
  children,
}: {
  isWaiting: boolean;
  children: ReactNode;
}): ReactElement {
  const isTrained = usePlayground(({ runs }) => runs.some(hasBegun));
  return (
    <div className="reading-sheet" role="region" aria-label="Findings" tabIndex={0}>
      {children}
      {isWaiting && <p className="muted">Analysing…</p>}
      {!isTrained && <p className="muted">Train to see what each model has learned.</p>}
    </div>
  );
}
