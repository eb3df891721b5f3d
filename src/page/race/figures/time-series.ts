import { extent } from '../../../numerics/statistics';
import type { Path } from '../../../problems/scenario';
import {
  bridged,
  clockAxis,
  describeErrors,
  errorAxis,
  padded,
  predictionTraces,
  type Scene,
  stateAxis,
  truthOf,
  valuesOf,
} from '../../figures/common';
import type { Figure, Line, Trace } from '../../plots/figure';

/** A name of more characters would overrun the side of a small plot. */
const LONG_NAME = 16;

/** One small plot for each of `components`. */
export function timeSeriesFigure(scene: Scene, components: number[]): Figure {
  const { problem, scenario, forecasts, logTime, errors } = scene;
  const { truth } = scenario;
  const traces = components.flatMap((component, panel): Trace[] => {
    const line = ({ times, states }: Path): Line =>
      bridged({ x: times, y: valuesOf(problem, states, component), panel });
    if (errors) return errors.flatMap((error) => predictionTraces(error, line(error.value)));
    return [
      ...(truth ? [{ ...truthOf(problem), ...line(truth) }] : []),
      ...forecasts.flatMap((forecast) => predictionTraces(forecast, line(forecast.value))),
    ];
  });
  const namesOnTop =
    components.length > 2 &&
    (errors || components.some((i) => problem.names[i].length > LONG_NAME));
  const panels = components.map((component) => {
    const [low, high] = truth ? extent(truth.states.map((state) => state[component])) : [0, 0];
    const [least, most] = scenario.box[component];
    // A component that hardly moves is shown against its domain, not against its rounding errors.
    const range =
      high - low > 1e-3 * (most - least) ? ([low, high] as const) : scenario.box[component];
    const x = clockAxis(scene, logTime);
    const y = errors
      ? errorAxis(problem, component, errors)
      : stateAxis(problem, component, padded(range, 0.15));
    return namesOnTop ? { title: y.title, x, y: { ...y, title: '' } } : { x, y };
  });
  const title = problem.field ? 'Coefficients of the modes' : 'Time series';
  return {
    title: errors ? 'Errors against time' : title,
    summary: `${components.map((i) => problem.names[i]).join(', ')} against time; ${describeErrors(scene)}.`,
    traces,
    layout: { panels, shared: 'x', columns: panels.length <= 3 ? 1 : undefined },
    notes: scene.notes,
  };
}
