import { type ReactElement, useMemo } from 'react';
import { useScene } from '../controls/use-scene';
import { useStatesShown } from '../controls/use-states-shown';
import { Plot } from '../plots/Plot';
import type { ViewProps } from '../state/hooks';
import { usePlayground } from '../state/store';
import { Assessment, useBestAssessed } from './Assessment';
import { forecastFigure } from './forecast-figure';

const PANELS_AT_ONCE = 6;

/** The time series of measurements. */
export function ForecastView(props: ViewProps): ReactElement {
  const scene = useScene(props);
  const { components, pager } = useStatesShown(props.problem.names.length, PANELS_AT_ONCE);
  const best = useBestAssessed();
  const isRewound = usePlayground(({ scrubbedStep }) => scrubbedStep !== undefined);
  const figure = useMemo(() => {
    const calibration = isRewound ? undefined : best?.figures.calibration;
    return forecastFigure(
      scene,
      components,
      calibration && { loss: best!.model.loss, value: calibration },
    );
  }, [scene, components, best, isRewound]);
  return (
    <>
      <Plot id="time" figure={figure} />
      {pager}
      {best && <Assessment result={best} />}
    </>
  );
}
