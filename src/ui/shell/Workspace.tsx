import type { ReactElement } from 'react';
import { usePlayground } from '../../store/state';
import { ControlPanel } from '../controls/ControlPanel';
import { Results } from '../views/Results';
import { Stage } from '../views/Stage';
import { ErrorGrowthPlot, LossPlot } from '../views/TrainingPlots';

export function Workspace(): ReactElement {
  const isChanging = usePlayground(({ pending }) => pending !== undefined);
  return (
    <main className="workspace" data-changing={isChanging || undefined}>
      <ControlPanel />
      <Stage />
      <div className="scores">
        <ErrorGrowthPlot />
        <LossPlot />
        <Results />
      </div>
    </main>
  );
}
