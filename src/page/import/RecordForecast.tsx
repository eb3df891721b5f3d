import { type ReactElement, useCallback, useMemo } from 'react';
import type { Model } from '../../experiment/experiment';
import { trajectoryCsv } from '../../formats/predictions-csv';
import { METHOD_TITLES } from '../../methods';
import type { RecordTest } from '../../models/record-test';
import { formatPercent } from '../../numerics/format-figure';
import { connectReader } from '../../workers/connect';
import { save } from '../kit/download';
import { formatAmount, formatList, formatShort } from '../kit/format';
import { useAsync } from '../kit/use-async';
import { explainFailure } from '../kit/wording';
import { Plot } from '../plots/Plot';
import { recordFigure } from './record-figure';
import type { Draft } from './table-state';
import { Warnings } from './Warnings';

const FAILED = 'The file could not be forecast';

function describe({ forecast: { times, warm, rmse }, score }: RecordTest): string {
  const run = `After ${formatAmount(warm!, 'row')} of history, it runs free over ${formatAmount(times.length, 'row')}`;
  if (!score) return `${run}, which hold nothing to score it by.`;
  if (!Number.isFinite(score.nrmse)) return `${run}, and blows up.`;
  const errors = rmse!.names.flatMap((name, k) =>
    Number.isNaN(rmse!.each[k]) ? [] : `${formatShort(rmse!.each[k])} in ${name}`,
  );
  return `${run}, and is off by ${formatPercent(score.nrmse)} of their spread (no change: ${formatPercent(score.noChangeNrmse)}). The RMSE is ${formatList(errors)}.`;
}

async function csvOf({ forecast }: RecordTest): Promise<File> {
  return new File([trajectoryCsv(forecast)], 'forecast.csv');
}

function Outcome({ model, test }: { model: Model; test: RecordTest }): ReactElement {
  const figure = useMemo(() => recordFigure(model, test), [model, test]);
  return (
    <>
      <p>
        <b>{[METHOD_TITLES[model.loss], test.score?.verdict].filter(Boolean).join(': ')}.</b>{' '}
        {describe(test)}{' '}
        <button
          className="link"
          onClick={() => save('The forecast could not be saved', () => csvOf(test))}
        >
          Save as CSV
        </button>
      </p>
      <Warnings warnings={test.forecast.warnings} />
      <Plot id="record" figure={figure} />
    </>
  );
}

/** Tries a model on the file that is being looked over, and leaves the experiment as it is. */
export function RecordForecast({ model, draft }: { model: Model; draft: Draft }): ReactElement {
  const { files, options } = draft;
  const work = useCallback(
    (signal: AbortSignal) => {
      const worker = connectReader();
      signal.addEventListener('abort', () => worker.close());
      // A failure is shown inline, since the preview would cover a notice.
      return worker
        .once((api) => api.testOnRecord(model, files[0], options))
        .catch((error) => explainFailure(error, FAILED));
    },
    [model, files, options],
  );
  const { value, isCurrent } = useAsync(FAILED, work);
  if (!value || !isCurrent) return <p className="muted">Forecasting…</p>;
  if (typeof value !== 'string') return <Outcome model={model} test={value} />;
  return (
    <p className="fault" role="alert">
      {value}
    </p>
  );
}
