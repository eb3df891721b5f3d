import { type ReactElement, useCallback, useMemo, useState } from 'react';
import type { Dataset } from '../../data/dataset';
import { type ForecastOrigin, stepsAfter } from '../../data/forecast-origin';
import { METHOD_TITLES } from '../../methods';
import { useStatesShown } from '../controls/use-states-shown';
import { formatShort } from '../kit/format';
import { Select } from '../kit/Select';
import { Plot } from '../plots/Plot';
import type { Query } from '../state/analysis';
import { useQuery, type ViewProps } from '../state/hooks';
import { usePlayground } from '../state/store';
import { Assessment, useBestAssessed } from './Assessment';
import { BAND_SEEDS, useBand, useSeeds } from './band';
import { forecastFigure } from './forecast-figure';
import { InputControl, ParameterControl } from './InputControl';
import { type Signal, type WhatIf, whatIfRequest } from './what-if';

const PANELS_AT_ONCE = 6;
/** How far past the end one may go, in lengths of the held-out rows or of a few periods. */
const FURTHER = [0, 1, 2, 5];

interface Props {
  dataset: Dataset;
  origin: ForecastOrigin;
}

function Forecasts({ dataset, origin }: Props): ReactElement {
  const { names, record } = dataset;
  const [{ typicalLag }] = dataset.training;
  const { columns, period } = record!;
  const isAtEnd = stepsAfter(origin) === 0;
  const length = Math.max(stepsAfter(origin), Math.min(3 * period, origin.row), 10);
  const [whatIf, setWhatIf] = useState<WhatIf>({ extraRows: isAtEnd ? length : 0, signals: [] });
  const { components, pager } = useStatesShown(names.length, PANELS_AT_ONCE);
  const [wantsBand, setWantsBand] = useState(false);

  const request = useMemo(
    () => whatIfRequest(origin, typicalLag, whatIf),
    [origin, typicalLag, whatIf],
  );
  const forecasts = useQuery(
    useCallback<Query<Float64Array>>((api, model) => api.forecastRows(model, request), [request]),
  );
  const best = useBestAssessed();
  const seeds = useSeeds(wantsBand ? best?.model : undefined, dataset);
  const seedForecasts = useBand(seeds, request);
  const figure = useMemo(() => {
    const band = seedForecasts && { loss: seeds[0].loss, value: seedForecasts };
    const isImagined = whatIf.signals.some(Boolean);
    const scene = { names, columns, origin, request, forecasts, band, isImagined };
    return forecastFigure(scene, components);
  }, [names, columns, origin, request, forecasts, seedForecasts, seeds, whatIf, components]);

  const controls = columns.inputs.map((input, k, { length: width }) => {
    const onChange = (signal?: Signal): void =>
      setWhatIf({
        ...whatIf,
        signals: columns.inputs.map((_, i) => (i === k ? signal : whatIf.signals[i])),
      });
    const shared = { input, signal: whatIf.signals[k], onChange };
    if (!input.isParameter)
      return <InputControl key={k} {...shared} period={period * typicalLag} />;
    const measured = origin.segment.inputs![origin.row * width + k];
    return <ParameterControl key={k} {...shared} measured={measured} />;
  });
  const end = origin.segment.times[origin.segment.times.length - 1];
  const horizons = FURTHER.slice(Number(isAtEnd)).map((times): [number, string] => [
    times * length,
    times === 0 ? 'the end of the data' : formatShort(end + times * length * typicalLag, 5),
  ]);
  return (
    <>
      {' '}
      <Plot id="time" figure={figure} />
      <div className="toolbar what-if">
        <label title="Past the end of the measurements, an input stays at its last value unless you choose another.">
          Forecast to
          <Select
            value={whatIf.extraRows}
            options={horizons}
            onChoose={(extraRows) => setWhatIf({ ...whatIf, extraRows })}
          />
        </label>
        {controls}
        {pager}
        {best && (
          <button
            aria-pressed={wantsBand}
            title={`Trains ${METHOD_TITLES[best.model.loss]} from ${BAND_SEEDS - 1} more seeds, and shades where they disagree. It does not cover noise.`}
            onClick={() => setWantsBand(!wantsBand)}
          >
            {wantsBand && seeds.length < BAND_SEEDS
              ? `Training seed ${Math.max(2, seeds.length + 1)} of ${BAND_SEEDS}…`
              : `Band from ${BAND_SEEDS} seeds`}
          </button>
        )}
      </div>
      {best && <Assessment result={best} />}
    </>
  );
}

/** The time series of measurements, from a start among them. */
export function ForecastView({ scenario: { origin } }: ViewProps): ReactElement | undefined {
  const dataset = usePlayground((state) => state.dataset);
  const key = usePlayground(({ experiment: { data, holdOut, delays, recipe }, page }) =>
    [data, holdOut, delays, recipe, page.start].join(),
  );
  return dataset && origin && <Forecasts key={key} dataset={dataset} origin={origin} />;
}
