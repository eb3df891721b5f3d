import { type ReactElement, useMemo } from 'react';
import { Plot } from '../../plots/Plot';
import { usePlayground } from '../../state/store';
import { learningFigure } from '../figures/learning';

export function LearningView(): ReactElement {
  const runs = usePlayground((state) => state.runs);
  const isTested = usePlayground(({ experiment }) => experiment.holdOut > 0);
  const figure = useMemo(() => learningFigure(isTested ? runs : undefined), [runs, isTested]);
  return <Plot id="learning" figure={figure} />;
}
