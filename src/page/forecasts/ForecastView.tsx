import { type ReactElement, useMemo, useState } from 'react';
import { METHOD_TITLES } from '../../methods';
import { useScene } from '../controls/use-scene';
import { useStatesShown } from '../controls/use-states-shown';
import { Plot } from '../plots/Plot';
import type { ViewProps } from '../state/hooks';
import { usePlayground } from '../state/store';
import { Assessment, useBestAssessed } from './Assessment';
import { BAND_SEEDS, useBand, useSeeds } from './band';
import { forecastFigure } from './forecast-figure';

const PANELS_AT_ONCE = 6;

/** The time series of measurements. */
export function ForecastView(props: ViewProps): ReactElement {
  const scene = useScene(props);
  const { components, pager } = useStatesShown(props.problem.names.length, PANELS_AT_ONCE);
  const dataset = usePlayground((state) => state.dataset);
  const best = useBestAssessed();
  const [wantsBand, setWantsBand] = useState(false);
  const seeds = useSeeds(wantsBand ? best?.model : undefined, dataset);
  const band = useBand(seeds, props.scenario);
  const figure = useMemo(
    () => forecastFigure(scene, components, band && { loss: seeds[0].loss, value: band }),
    [scene, components, band, seeds],
  );
  return (
    <>
      <Plot id="time" figure={figure} />
      {pager}
      {best && (
        <Assessment result={best}>
          {dataset && (
            <button
              className="link"
              aria-pressed={wantsBand}
              title={`Trains ${METHOD_TITLES[best.model.loss]} from ${BAND_SEEDS - 1} more seeds, and shades where they disagree. It does not cover noise.`}
              onClick={() => setWantsBand(!wantsBand)}
            >
              {wantsBand && seeds.length < BAND_SEEDS
                ? `Training seed ${Math.max(2, seeds.length + 1)} of ${BAND_SEEDS}…`
                : `Band from ${BAND_SEEDS} seeds`}
            </button>
          )}
        </Assessment>
      )}
    </>
  );
}
