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
import { usePlayground } from '../../state/store';
import type { ViewId } from '../../state/views';

/** What draws the time series of measurements. */
export const MeasuredSeries = createContext<ComponentType<ViewProps> | undefined>(undefined);

export const chartViews = lazy('The view', () => import('./chart-views'));
const motionView = lazy('The view', () => import('../motion/MotionView'));

const Motion = motionView.component('MotionView', <PlotPlaceholder />);

function ChartView({ id, ...props }: ViewProps & { id: Exclude<ViewId, 'motion'> }): ReactElement {
  const Component = chartViews.useModule()?.CHART_VIEWS[id];
  return Component ? <Component {...props} /> : <PlotPlaceholder />;
}

/** A view starts afresh with each system. */
export function View({ id, ...props }: ViewProps & { id: ViewId }): ReactElement {
  const Measured = useContext(MeasuredSeries);
  const showsErrors = useShowsErrors();
  const key = usePlayground(({ experiment }) => experiment.system);
  if (Measured && id === 'time' && props.problem.measured && !showsErrors)
    return createElement(Measured, { key, ...props });
  return id === 'motion' ? (
    <Motion key={key} {...props} />
  ) : (
    <ChartView key={key} id={id} {...props} />
  );
}
