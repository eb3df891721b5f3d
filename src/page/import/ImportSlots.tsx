import type { ReactElement } from 'react';
import { lazy } from '../kit/lazy';
import { usePlayground } from '../state/store';

export const importers = lazy('The editor and file readers', () => import('./importers'));
export const Invitation = importers.component('Invitation');
const EquationCard = importers.component('EquationCard');
const DataCard = importers.component('DataCard');

/** The typed equations, or the measurements, that are being learned. `tasks` stand beside the latter. */
export function ImportedCard({ tasks }: { tasks: ReactElement }): ReactElement {
  const isTyped = usePlayground(({ experiment }) => experiment.system === 'equations');
  return isTyped ? <EquationCard /> : <DataCard>{tasks}</DataCard>;
}
