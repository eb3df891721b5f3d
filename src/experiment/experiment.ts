import type { EngineName } from '../engines/engine';
import type { RunSettings, TrainedModel } from '../kinds/run-settings';
import type { MethodName } from '../methods';
import { READING_KEYS } from '../readers/options';

/** Everything about a run, as one plain value. settings/table.ts explains each field. */
export interface Experiment extends RunSettings, Record<(typeof READING_KEYS)[number], string> {
  loss: MethodName[];
  engine: 'auto' | EngineName;
}

export type SettingKey = Exclude<keyof Experiment, 'constants'>;

/** A trained model, with the whole experiment that replays it. */
export interface Model extends TrainedModel {
  experiment: Experiment;
}
