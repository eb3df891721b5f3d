import { type ReactElement, useMemo } from 'react';
import { useScene } from '../../controls/use-scene';
import { useStatesShown } from '../../controls/use-states-shown';
import { Plot } from '../../plots/Plot';
import type { ViewProps } from '../../state/hooks';
import { timeSeriesFigure } from '../figures/time-series';

const PANELS_AT_ONCE = 10;

export function TimeSeriesView(props: ViewProps): ReactElement {
  const scene = useScene(props);
  const { names } = props.problem;
  const { components, pager } = useStatesShown(names.length, PANELS_AT_ONCE);
  const figure = useMemo(() => timeSeriesFigure(scene, components), [scene, components]);
  return (
    <>
      <Plot id="time" figure={figure} />
      {pager}
    </>
  );
}
