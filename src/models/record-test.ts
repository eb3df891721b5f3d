import { channelAt } from '../data/space';
import { noChange } from '../dynamics/dynamics';
import { kindOf } from '../kinds';
import type { FileForecast } from '../kinds/file-forecast';
import type { TrainedModel } from '../kinds/run-settings';
import { deviation, rootMeanSquare } from '../numerics/statistics';
import type { DataFile } from '../readers/formats/data-file';
import type { ReadOptions } from '../readers/options';
import { type Verdict, verdictOf } from '../scoring/verdict';
import { withSubject } from './model';
import { withInterval } from './predict';

/** A model's free run through a record that it never saw, beside the forecast that nothing changes. */
export interface RecordTest {
  forecast: FileForecast;
  unchanged: FileForecast;
  /** The errors in units of the record's own spread. Missing where it has no values to compare with. */
  score?: { nrmse: number; noChangeNrmse: number; verdict: Verdict };
}

/** The standard deviation of each state or channel, over what was measured after the history. */
function spreadsOf({ names, measured }: FileForecast, channels: number): number[] {
  return Array.from({ length: channels }, (_, k) =>
    deviation(
      measured!.filter(
        (value, i) => Number.isFinite(value) && channelAt(i, channels, names.length) === k,
      ),
    ),
  );
}

function scoreOf(forecast: FileForecast, unchanged: FileForecast): RecordTest['score'] {
  if (!forecast.rmse) return undefined;
  const spreads = spreadsOf(forecast, forecast.rmse.names.length);
  // A state that was not measured, or never moves, has no spread to compare with.
  if (!spreads.some((spread) => spread > 0)) return undefined;
  const [nrmse, noChangeNrmse] = [forecast, unchanged].map(({ rmse }) =>
    rootMeanSquare(rmse!.each.flatMap((error, k) => (spreads[k] > 0 ? error / spreads[k] : []))),
  );
  // The record's own mean is off by exactly its spread.
  const verdict = verdictOf(nrmse, Math.min(noChangeNrmse, 1), forecast.times.length);
  return { nrmse, noChangeNrmse, verdict };
}

/** Tests a model of measurements on another file. */
export function testOnRecord(
  model: TrainedModel,
  file: DataFile,
  reading: ReadOptions,
): Promise<RecordTest> {
  const { forecastFile } = kindOf(model.experiment).measured!;
  return withSubject(model, async (dynamics) => {
    const forecast = await forecastFile(dynamics, model, file, { reading });
    const { warm } = forecast;
    const unchanged = await forecastFile(noChange(dynamics.space), model, file, { reading, warm });
    const bounded =
      model.calibration && model.stages[0].seen.axes === undefined
        ? withInterval(forecast, model)
        : forecast;
    return { forecast: bounded, unchanged, score: scoreOf(forecast, unchanged) };
  });
}
