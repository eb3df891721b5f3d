import type { Dataset } from '../data/dataset';
import type { Engine } from '../engines/engine';
import { type Figures, score } from '../evaluation/score';
import type { Experiment, LossName } from '../experiment/experiment';
import { toLink } from '../experiment/link';
import type { Model } from '../networks/model';
import { type HistoryPoint, Run } from './run';

export type RunStatus = 'done' | 'diverged' | 'stopped';

/** A run that has ended: what a model file holds. */
export interface Result {
  model: Model;
  status: RunStatus;
  steps: number;
  seconds: number;
  history: HistoryPoint[];
  figures: Figures;
}

/** A line of `train --json`. */
export interface Summary {
  system: Experiment['system'];
  loss: LossName;
  seed: number;
  steps: number;
  seconds: number;
  stepsPerSecond: number | null;
  meanError: number | null;
  sigma: number | null;
  status: RunStatus;
  link: string;
  /** For measured data: Ē of forecasting that nothing changes. */
  noChangeError?: number | null;
}

function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

/** Scores a run as it stands, on `engine`; one that has not finished counts as stopped. */
export async function conclude(run: Run, dataset: Dataset, engine: Engine): Promise<Result> {
  const model = await run.model();
  const status = run.diverged ? 'diverged' : run.finished ? 'done' : 'stopped';
  const { step: steps, seconds, history } = run;
  return {
    model,
    status,
    steps,
    seconds,
    history: [...history],
    figures: await score(engine, model, dataset.test),
  };
}

/** Trains and scores. `keepGoing` is asked a few times a second, and may show progress. */
export async function trainAndScore(
  experiment: Experiment,
  loss: LossName,
  dataset: Dataset,
  engine: Engine,
  keepGoing: (run: Run) => boolean | Promise<boolean> = () => true,
): Promise<Result> {
  const run = await Run.start(experiment, loss, dataset, engine);
  try {
    while (!run.finished && (await keepGoing(run))) await run.advanceFor(0.2);
    return await conclude(run, dataset, engine);
  } finally {
    run.dispose();
  }
}

export function summarise({ model, status, steps, seconds, figures }: Result): Summary {
  const { experiment, loss } = model;
  return {
    system: experiment.system,
    loss,
    seed: experiment.seed,
    steps,
    seconds,
    stepsPerSecond: finiteOrNull(steps / seconds),
    meanError: finiteOrNull(figures.meanError),
    sigma: finiteOrNull(figures.sigma),
    status,
    link: toLink(experiment),
    ...(figures.noChange && { noChangeError: finiteOrNull(figures.noChange.meanError) }),
  };
}
