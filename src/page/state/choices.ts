import { openKeys, withChoices } from '../../experiment/choices';
import { choiceKey } from '../../experiment/compare';
import type { Experiment } from '../../experiment/experiment';
import type { Dataset } from '../../data/dataset';
import { connectTrainer } from '../../workers/connect';
import { setState } from './store';

const worker = connectTrainer();
let latest: { key: string; chosen: Promise<Experiment>; isDone: boolean } | undefined;

async function runTrials(experiment: Experiment, dataset: Dataset): Promise<Experiment> {
  setState({ trialProgress: 0 });
  await worker.call((api) => api.beginChoosing(experiment, dataset));
  for (;;) {
    const { done, value } = await worker.call<IteratorResult<number, Experiment>>((api) =>
      api.choose(),
    );
    if (done) return value;
    setState({ trialProgress: value });
  }
}

/** Whoever waits for trials gets a Cancelled error. Those of `spared` go on. */
export function stopTrials(spared?: Experiment): void {
  if (!latest || latest.isDone || (spared && latest.key === choiceKey(spared))) return;
  latest = undefined;
  worker.close();
  setState({ trialProgress: undefined });
}

/** The experiment with its open settings chosen. The networks of a race share one set of trials. */
export async function chosenFor(experiment: Experiment, dataset: Dataset): Promise<Experiment> {
  if (openKeys(experiment).length === 0) return experiment;
  const key = choiceKey(experiment);
  if (latest?.key !== key) {
    stopTrials();
    latest = { key, chosen: runTrials(experiment, dataset), isDone: false };
  }
  const awaited = latest;
  try {
    const chosen = await awaited.chosen;
    awaited.isDone = true;
    return withChoices(experiment, chosen);
  } finally {
    if (latest === awaited) {
      worker.close();
      setState({ trialProgress: undefined });
      if (!awaited.isDone) latest = undefined;
    }
  }
}
