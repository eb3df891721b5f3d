import {
  type ComponentType,
  createContext,
  createElement,
  type ReactElement,
  useContext,
} from 'react';
import { lazy } from '../../kit/lazy';
import { PlotPlaceholder } from '../../plots/Plot';
import { useShowsErrors, type ViewProps } from '../../state/hooks';
import type { ViewId } from '../../state/views';

/** What draws the time series from a start among measurements. */
export const MeasuredSeries = createContext<ComponentType<ViewProps> | undefined>(undefined);

export const chartViews = lazy('The view', () => import('./chart-views'));
const motionView = lazy('The view', () => import('../motion/MotionView'));

function ChartView({ id, ...props }: ViewProps & { id: Exclude<ViewId, 'motion'> }): ReactElement {
  const Component = chartViews.useModule()?.CHART_VIEWS[id];
  return Component ? <Component {...props} /> : <PlotPlaceholder />;
}

function Motion(props: ViewProps): ReactElement {
  const Component = motionView.useModule()?.MotionView;
  return Component ? <Component {...props} /> : <PlotPlaceholder />;
}

export function View({ id, ...props }: ViewProps & { id: ViewId }): ReactElement {
  const Measured = useContext(MeasuredSeries);
  const showsErrors = useShowsErrors();
  if (Measured && id === 'time' && props.scenario.origin && !showsErrors)
    return createElement(Measured, props);
  return id === 'motion' ? <Motion {...props} /> : <ChartView id={id} {...props} />;
}
