import { type ReactElement, useCallback, useMemo } from 'react';
import { StartPicker } from '../../controls/StartPicker';
import type { Figure } from '../../plots/figure';
import type { Analyst } from '../../state/analysis';
import { useAnalysis, useComputed, useLosses, type ViewProps } from '../../state/hooks';
import { usePlayground } from '../../state/store';
import { errorBoundFigure, spreadBoundFigure } from '../figures/bounds';
import { stiffnessFigure } from '../figures/stiffness';
import { LessonPlot } from './parts';

function FromStart({
  id,
  figure,
  ...props
}: ViewProps & { id: string; figure: Figure }): ReactElement {
  return (
    <LessonPlot id={id} figure={figure}>
      <StartPicker {...props} />
    </LessonPlot>
  );
}

export function ErrorBoundView(props: ViewProps): ReactElement {
  const losses = useLosses();
  const bounds = useAnalysis('errorBound', props.scenario);
  const figure = useMemo(() => errorBoundFigure(losses, bounds), [losses, bounds]);
  return <FromStart id="error-bound" figure={figure} {...props} />;
}

export function SpreadBoundView(props: ViewProps): ReactElement {
  const losses = useLosses();
  const bounds = useAnalysis('spreadBound', props.scenario);
  const figure = useMemo(() => spreadBoundFigure(losses, bounds), [losses, bounds]);
  return <FromStart id="spread-bound" figure={figure} {...props} />;
}

export function StiffnessView(props: ViewProps): ReactElement {
  const { scenario } = props;
  const experiment = usePlayground((state) => state.experiment);
  const limits = useComputed(
    useCallback(
      (api: Analyst) => api.stableSteps(experiment, scenario.truth!.states),
      [experiment, scenario],
    ),
  );
  const figure = useMemo(() => stiffnessFigure(scenario, limits), [scenario, limits]);
  return <FromStart id="stiffness" figure={figure} {...props} />;
}
