import type { Dataset, TestSet } from '../data/dataset';
import type { Measured } from '../data/measured-fields';
import type { Dynamics } from '../dynamics/dynamics';
import type { Method } from '../methods/method';
import type { Message } from '../numerics/message';
import type { Strokes } from '../problems/arrows';
import type { Problem } from '../problems/problem';
import type { Source } from '../problems/source';
import type { SourceSettings } from '../problems/system-settings';
import type { DataFile } from '../readers/formats/data-file';
import type { Sampler } from '../scoring/forecast-sample';
import type { HeldOutTest } from '../scoring/held-out-test';
import type { Scorer } from '../scoring/scores';
import type { Estimator } from '../training/estimator';
import type { FileForecast, FileForecastOptions } from './file-forecast';
import type { Conflict, Recipe, RunSettings, TrainedModel } from './run-settings';
import type { Choices, Search, Trials } from './search';

/** Measurements are too large to travel in settings. Any of these stands for them. */
export interface AtHand {
  dataset?: Dataset;
  model?: TrainedModel;
  measurements?: Measured;
}

/** Simulated bursts, a measured series or measured fields: how it is split, learned and judged. */
export interface DataKind {
  /** Its title, presets and grid. */
  sourceOf(settings: SourceSettings): Source;
  /** The nodes along each side of the grid; none without one. */
  sidesOf(settings: SourceSettings & { grid: number }): number[];
  conflictIn?(settings: RunSettings): Conflict | undefined;
  /** Whether its models infer hidden states from a history, and take inputs. */
  hasMemory?(settings: { recipe: Recipe }): boolean;
  problemOf(settings: RunSettings, atHand: AtHand): Problem;
  /** Sets a method up for this kind's data. No setting may be open. */
  estimatorOf(method: Method, settings: RunSettings, problem: Problem): Estimator;
  /** How E(t) and σ are measured on a test set. */
  scorerFor(test: TestSet): Promise<Scorer>;
  /** Missing where the data is simulated. */
  measured?: MeasuredKind;
}

/** What there is to do only with a user's measurements. The async parts load when they are needed. */
export interface MeasuredKind {
  preview(measurements: Measured): { sketches: Sketch[]; offersDelays: boolean };
  /** Typical values for the open settings, where no trials choose them. */
  standIns(settings: RunSettings): Choices;
  /** The trials that choose the `open` settings, with this method in them. */
  search(settings: RunSettings, open: string[], dataset: Dataset, method: Method): Promise<Search>;
  /** What was chosen for a model, in sentences. */
  describe(model: TrainedModel): (string | false)[];
  heldOutTest(dataset: Dataset, settings: RunSettings, method: Method): Promise<HeldOutTest>;
  /** Its rows, as forecasts of up to `span` steps to make. */
  sampler(dataset: Dataset, settings: RunSettings, span: number): Promise<Sampler>;
  /** Names the `winner` of a method that picks one, once nothing else is open. */
  contest?(settings: RunSettings, dataset: Dataset, trials: Trials): Promise<Choices>;
  forecastFile(
    dynamics: Dynamics,
    model: TrainedModel,
    file: DataFile,
    options: FileForecastOptions,
  ): Promise<FileForecast>;
}

/** A setting that the data seems to call for, and that only the user can be sure of. */
export interface Offer {
  key: 'input' | 'log';
  /** The states that it is for. */
  names: string[];
  reason: string;
  /** The reason, with how to take the offer up. */
  advice: Message;
}

/** One state against time, in few enough points to draw. */
export interface Sketch {
  name: string;
  training: Strokes;
  heldOut: Strokes;
}
