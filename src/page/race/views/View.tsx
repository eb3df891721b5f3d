import {
  type ComponentType,
  createContext,
  createElement,
  type ReactElement,
  useContext,
} from 'react';
import type { MethodName } from '../../../methods';
import { lazy } from '../../kit/lazy';
import { PlotPlaceholder } from '../../plots/Plot';
import { useShowsErrors, type ViewProps } from '../../state/hooks';
import { usePlayground } from '../../state/store';
import type { View as ViewEntry, ViewId } from '../../state/views';

/** The views that other features draw: the time series of measurements, and a method's equations. */
export const GuestViews = createContext<{
  MeasuredSeries?: ComponentType<ViewProps>;
  Equations?: ComponentType<ViewProps & { loss: MethodName }>;
}>({});

export const chartViews = lazy('The view', () => import('./chart-views'));
const motionView = lazy('The view', () => import('../motion/MotionView'));

const analysesView = lazy('The view', () => import('../reading/AnalysesView'));

/** The views that load by themselves, and not with the charts. */
const APART: Partial<Record<ViewId, ComponentType<ViewProps>>> = {
  motion: motionView.component('MotionView', <PlotPlaceholder />),
  analyses: analysesView.component('AnalysesView', <PlotPlaceholder />),
};

function ChartView({ id, ...props }: ViewProps & { id: ViewId }): ReactElement {
  const Component = chartViews.useModule()?.CHART_VIEWS[id];
  return Component ? <Component {...props} /> : <PlotPlaceholder />;
}

/** A view starts afresh with each system. */
export function View({
  view: { id, method },
  ...props
}: ViewProps & { view: Pick<ViewEntry, 'id' | 'method'> }): ReactElement {
  const { MeasuredSeries: Measured, Equations } = useContext(GuestViews);
  const showsErrors = useShowsErrors();
  const key = usePlayground(({ experiment }) => experiment.system);
  if (Equations && method) return createElement(Equations, { key: id, loss: method, ...props });
  if (Measured && id === 'time' && props.problem.measured && !showsErrors)
    return createElement(Measured, { key, ...props });
  const Apart = APART[id];
  return Apart ? (
    createElement(Apart, { key, ...props })
  ) : (
    <ChartView key={key} id={id} {...props} />
  );
}
