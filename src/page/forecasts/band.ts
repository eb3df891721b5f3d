import { useCallback, useEffect, useState } from 'react';
import type { Dataset } from '../../data/dataset';
import type { Model } from '../../experiment/experiment';
import type { Scenario } from '../../problems/scenario';
import type { Forecast } from '../../scoring/forecast';
import { connectAnalysis, connectTrainer } from '../../workers/connect';
import { attempt } from '../kit/notices';
import { useAsync } from '../kit/use-async';
import { rolloutPlanOf } from '../state/hooks';

export const BAND_SEEDS = 4;

const FAILED = 'The band could not be made';
const NONE: Model[] = [];
const analyst = connectAnalysis();

/** The model, and those of the next seeds as they are trained. It is empty without a model. */
export function useSeeds(model: Model | undefined, dataset?: Dataset): Model[] {
  const [seeds, setSeeds] = useState<Model[]>([]);
  useEffect(() => {
    if (!model || !dataset) return;
    const worker = connectTrainer();
    async function trainAll(first: Model): Promise<void> {
      let models = [first];
      while (models.length < BAND_SEEDS) {
        const experiment = { ...first.experiment, seed: first.experiment.seed + models.length };
        const next = await worker.call((api) => api.trainWhole(experiment, first.loss, dataset!));
        models = [...models, next];
        setSeeds(models);
      }
      worker.close();
    }
    void attempt(FAILED, () => trainAll(model));
    return () => worker.close();
  }, [model, dataset]);
  return model && seeds[0] === model ? seeds : NONE;
}

/** The models' forecasts along the scenario, once there are two or more. */
export function useBand(models: Model[], scenario: Scenario): Forecast[] | undefined {
  const forecastAll = useCallback(async () => {
    if (models.length < 2) return undefined;
    const calls = models.map((model) =>
      analyst.call((api) => api.forecast(model, rolloutPlanOf(scenario))),
    );
    return { first: models[0], scenario, forecasts: await Promise.all(calls) };
  }, [models, scenario]);
  // A band stays on show while one with a further seed is being made.
  const { value: band } = useAsync(FAILED, forecastAll);
  useEffect(() => () => analyst.close(), []);
  return band?.scenario === scenario && band.first === models[0] ? band.forecasts : undefined;
}
