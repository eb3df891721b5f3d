import { type ReactElement, useCallback, useMemo } from 'react';
import type { Model } from '../../../networks/model';
import { usePlayground } from '../../../store/state';
import type { Figure } from '../../plots/figure';
import { Plot } from '../../plots/Plot';
import { routeOf, useLosses, type ViewProps } from '../../views/hooks';
import { StartPicker } from '../../views/StartPicker';
import { errorBoundFigure, spreadBoundFigure } from '../figures/bounds';
import { stiffnessFigure } from '../figures/stiffness';
import { type Api, useAnswer, useModelAnswers } from './hooks';
import { Reading } from './parts';

function FromStart({
  id,
  figure,
  ...props
}: ViewProps & { id: string; figure: Figure }): ReactElement {
  return (
    <>
      <Plot id={id} figure={figure} />
      <StartPicker {...props} />
      <Reading figure={figure} />
    </>
  );
}

export function ErrorBoundView(props: ViewProps): ReactElement {
  const { course } = props;
  const losses = useLosses();
  const bounds = useModelAnswers(
    useCallback((api: Api, model: Model) => api.errorBound(model, routeOf(course)), [course]),
  );
  const figure = useMemo(() => errorBoundFigure(losses, bounds), [losses, bounds]);
  return <FromStart id="error-bound" figure={figure} {...props} />;
}

export function SpreadBoundView(props: ViewProps): ReactElement {
  const { course } = props;
  const losses = useLosses();
  const bounds = useModelAnswers(
    useCallback((api: Api, model: Model) => api.spreadBound(model, routeOf(course)), [course]),
  );
  const figure = useMemo(() => spreadBoundFigure(losses, bounds), [losses, bounds]);
  return <FromStart id="spread-bound" figure={figure} {...props} />;
}

export function StiffnessView(props: ViewProps): ReactElement {
  const { course } = props;
  const experiment = usePlayground((state) => state.experiment);
  const limits = useAnswer(
    useCallback(
      (api: Api) => api.stableSteps(experiment, course.truth!.states),
      [experiment, course],
    ),
  );
  const figure = useMemo(() => stiffnessFigure(course, limits), [course, limits]);
  return <FromStart id="stiffness" figure={figure} {...props} />;
}
