import type { Dataset } from '../../data/dataset';
import type { Measured } from '../../data/measured-fields';
import { dataKey, differences } from '../../experiment/compare';
import type { Experiment, Model } from '../../experiment/experiment';
import {
  type ParsedLink,
  SHOWN_KEYS,
  type ShownKeys,
  USUALLY_SHOWN,
} from '../../experiment/links/link';
import { Cancelled } from '../../jobs/thread';
import { isMeasured, isOnGrid } from '../../kinds';
import type { AtHand } from '../../kinds/kind';
import { isFingerprint, isLarge } from '../../kinds/packing';
import { isInputError } from '../../numerics/input-error';
import type { Picture } from '../../problems/picture';
import type { Scenario } from '../../problems/scenario';
import { connectData } from '../../workers/connect';
import { cachedDataset, datasetFor } from './datasets';
import { firstResult } from './run-state';
import { lacksMeasurements } from './selectors';
import { getState, type PlaygroundState } from './store';

export interface Prepared extends Pick<
  PlaygroundState,
  'experiment' | 'problem' | 'scenario' | 'dataset' | 'measurements'
> {
  shown: ShownKeys;
  /** Why the requested scenario failed, if the usual one is shown instead. */
  startError?: Error;
}

interface PrepareOptions {
  shown: ShownKeys;
  measurements?: Measured;
  /** A model of the experiment, which can be shown even if its measurements are missing. */
  model?: Model;
  /** For trained models, which are shown without waiting for their data. */
  skipData: boolean;
  /** The experiment that this one is a change of. */
  revises?: Experiment;
  isWanted(): boolean;
}

const worker = connectData();

/** What stands for an experiment's measurements. Simulated data is large, and the worker needs none. */
function standIns({ system }: Experiment, dataset?: Dataset, model?: Model): AtHand {
  return isMeasured({ system }) ? { dataset, model } : {};
}

function scenarioOf(experiment: Experiment, shown: ShownKeys, atHand: AtHand): Promise<Scenario> {
  const { start = '', 'show.further': further, 'show.inputs': inputs } = shown;
  return worker.call((api) => api.scenario(experiment, start, atHand, { further, inputs }));
}

/** Another scenario of the experiment on show. */
export function scenarioFrom(shown: ShownKeys): Promise<Scenario> {
  const { experiment, dataset, runs } = getState();
  return scenarioOf(experiment, shown, standIns(experiment, dataset, firstResult(runs)?.model));
}

export function pictureFor(experiment: Experiment): Promise<Picture> {
  return worker.call<Picture>((api) => api.picture(experiment));
}

async function scenarioOrUsual(
  experiment: Experiment,
  shown: ShownKeys,
  atHand: AtHand,
): Promise<Pick<Prepared, 'scenario' | 'shown' | 'startError'>> {
  try {
    return { scenario: await scenarioOf(experiment, shown, atHand), shown };
  } catch (error) {
    if (!Object.values(shown).some(Boolean) || !isInputError(error)) throw error;
    return {
      scenario: await scenarioOf(experiment, {}, atHand),
      shown: USUALLY_SHOWN,
      startError: error,
    };
  }
}

async function withoutMeasurements(
  experiment: Experiment,
  { model, shown }: PrepareOptions,
): Promise<Prepared> {
  if (!model) return { experiment, shown };
  const problem = await worker.call((api) => api.summarise(experiment, { model }));
  return { experiment, problem, ...(await scenarioOrUsual(experiment, shown, { model })) };
}

/** Suggesting ranges and lags solves the equations, so a worker does it. */
async function completed(asked: Experiment, revises?: Experiment): Promise<Experiment> {
  if (asked.system !== 'equations' || (asked.ranges !== '' && !revises)) return asked;
  const whole = await worker.call((api) => api.complete(asked, revises));
  return differences(whole, asked).length === 0 ? asked : whole;
}

/** A link that leaves out what its equations suggest has them solved, so a worker reads it. */
export function parseTypedLink(link: string): Promise<ParsedLink> {
  return worker.call((api) => api.parseLink(link));
}

export function suggestedFor(experiment: Experiment): Promise<Experiment> {
  return worker.call((api) => api.asSuggested(experiment));
}

/** Fields know their fingerprint, and are too large to send to a worker for that. */
async function hasMeasurements(experiment: Experiment, supplied?: Measured): Promise<boolean> {
  const fields = supplied && isLarge(supplied) ? supplied : undefined;
  if (fields?.fingerprint === experiment.data) return true;
  return worker.call((api) => api.hasMeasurements(experiment, fields ? undefined : supplied));
}

/** A link may hold only the fingerprint of measurements, which the browser then keeps. */
async function measurementsAtHand(
  experiment: Experiment,
  supplied?: Measured,
): Promise<Measured | undefined> {
  const isInUse = experiment.data === getState().experiment.data && cachedDataset(experiment);
  if (!isFingerprint(experiment.data) || isInUse) return supplied;
  const { keepMeasurements, keptMeasurements } = await import('./kept-measurements');
  const isSupplied = supplied && (await hasMeasurements(experiment, supplied));
  const found = isSupplied ? supplied : await keptMeasurements(experiment.data);
  if (found) await keepMeasurements(experiment.data, found);
  return found;
}

/** All that showing an experiment takes. It changes nothing, and throws if it cannot be run. */
export async function prepare(asked: Experiment, options: PrepareOptions): Promise<Prepared> {
  const { shown } = options;
  const next = await completed(asked, options.revises);
  const measurements = await measurementsAtHand(next, options.measurements);
  const now = getState();
  // A constant that is trained across leaves the data alone, and still moves the truth.
  const isKnown =
    dataKey({ ...next, across: '' }) === dataKey({ ...now.experiment, across: '' }) &&
    next.across === now.experiment.across;
  const known = isKnown && !lacksMeasurements(now) ? now : undefined;
  const makeData = (): Promise<Dataset> =>
    options.isWanted() ? datasetFor(next, measurements) : Promise.reject(new Cancelled());

  let dataset = known?.dataset ?? cachedDataset(next);
  if (isMeasured(next) && !dataset) {
    if (!(await hasMeasurements(next, measurements))) return withoutMeasurements(next, options);
    dataset = await makeData();
  }
  const atHand = standIns(next, dataset);
  const problem = known?.problem ?? (await worker.call((api) => api.summarise(next, atHand)));
  await worker.call((api) => api.checkMemory(next, atHand));

  const isSameScenario =
    known?.scenario &&
    known.experiment.firstDate === next.firstDate &&
    SHOWN_KEYS.every((key) => known.page[key] === shown[key]);
  const scene = isSameScenario
    ? { scenario: known.scenario, shown }
    : await scenarioOrUsual(next, shown, atHand);
  if (!options.skipData && !isOnGrid(next)) dataset ??= await makeData();
  return { experiment: next, problem, dataset, measurements, ...scene };
}
