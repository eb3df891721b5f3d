import { loadWasmEngine } from '../engines/load-engine';
import { calibratedModel } from '../experiment/result';
import { type LanguageName, LANGUAGES, toCode } from '../formats/code';
import { readModelFile } from '../formats/read-model-file';
import type { TrainedModel } from '../kinds/run-settings';
import { predictRows } from '../models/predict';
import { InputError, quote } from '../numerics/input-error';
import { decodeText } from '../readers/formats/text/decode-text';
import { READING_KEYS } from '../readers/options';
import { bytesOf, type FileContent, isFileContent, openFiles } from './files';
import type { ReadingOptions } from './measurements';
import { asTexts, checkKeys } from './options';
import { entriesOfConstants } from './settings';
import {
  checkedOptions,
  type Trajectory,
  trajectoryOf,
  type TrajectoryOptions,
} from './trajectories';
import { worded } from './wording';

/** A model file as a value. `JSON.stringify` makes it one that the page and the command open. */
export interface ModelFile {
  format: string;
  version: number;
  /** The link that replays the run. */
  experiment: string;
  [key: string]: unknown;
}

export interface PredictOptions extends Partial<TrajectoryOptions>, ReadingOptions {
  /** Values of the constants, or of the measured parameters, that the model was trained across. */
  constants?: Record<string, number>;
  /** For a Fourier neural operator: the nodes a side to predict on. */
  grid?: number;
  /** In place of `from`: a file to forecast, through its times and inputs. */
  data?: FileContent;
  /** How many of its first rows are history. */
  warm?: number;
  /** Asks for the interval that holds the truth with this chance, such as 0.9. */
  interval?: number;
  /** In place of `data`: the values that inputs step to at t = 0, from rest. */
  step?: Record<string, number>;
}

export interface Prediction extends Trajectory {
  /** The ends of the `interval`, shaped like `states`. */
  low?: number[][];
  high?: number[][];
  /** The forecast's error, where `data` has values to compare with. */
  rmse?: number;
  rmseByState?: number[];
}

export interface Model {
  predict(options: PredictOptions): Promise<Prediction>;
  /** One source file, as `export --code` writes it. */
  code(language: 'python' | 'c'): Promise<string>;
}

const PREDICT_KEYS = [
  'from',
  'to',
  'lag',
  'constants',
  'grid',
  'data',
  'warm',
  'step',
  'interval',
  ...READING_KEYS,
];

async function predict(model: TrainedModel, options: PredictOptions): Promise<Prediction> {
  checkKeys(options, PREDICT_KEYS);
  const { data, constants, step, ...rest } = options;
  const files = data === undefined ? [] : await openFiles(data);
  if (files.length > 1) throw new InputError('A model forecasts one file at a time.');
  const { rmse, low, high, ...rows } = await predictRows(await loadWasmEngine(), model, {
    ...checkedOptions(rest),
    constants: entriesOfConstants(constants),
    step: step === undefined ? undefined : entriesOfConstants(step, 'step'),
    data: files[0],
    reading: Object.fromEntries(asTexts(rest)),
  });
  return {
    ...trajectoryOf(rows),
    ...(low && { low, high }),
    ...(rmse && { rmse: rmse.all, rmseByState: rmse.each }),
  };
}

async function codeOf(model: TrainedModel, language: LanguageName): Promise<string> {
  if (Object.hasOwn(LANGUAGES, language)) return toCode(model, language);
  throw new InputError(`The language must be 'python' or 'c', not ${quote(String(language))}.`);
}

export async function savedModel(file: ModelFile | FileContent): Promise<TrainedModel> {
  const text = isFileContent(file) ? decodeText(await bytesOf(file)) : JSON.stringify(file ?? null);
  return calibratedModel(readModelFile(text));
}

/** Opens a run's `model`, or a model file that the page or the command saved. */
export function loadModel(file: ModelFile | FileContent): Promise<Model> {
  return worded(async () => {
    const model = await savedModel(file);
    return {
      predict: (options) => worded(() => predict(model, options)),
      code: (language) => worded(() => codeOf(model, language)),
    };
  });
}
