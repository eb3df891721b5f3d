import { expose } from 'comlink';
import { offersDelays } from '../data/delays';
import type { Measurements } from '../data/measurements';
import { packMeasurements } from '../data/packing';
import { OptionError } from '../data/readers/options';
import {
  type Preview,
  previewFiles,
  readMeasurements,
  type ReadOptions,
  type Summary,
} from '../data/readers/read-measurements';
import { sampleTable } from '../data/sample-table';
import { type Sketch, sketchesOf } from '../evaluation/sketch';
import { isInputError } from '../numerics/input-error';

export interface Found {
  measurements: Measurements;
  /** The value of a link's `data` key. */
  data: string;
  summary: Summary;
  sketches: Sketch[];
  offersDelays: boolean;
}

/** A fault comes as a value, since an error would lose its option on the way out. */
export interface Outcome {
  preview: Preview;
  found?: Found;
  fault?: { message: string; option?: keyof ReadOptions };
}

async function read(chosen: File[], options: ReadOptions): Promise<Outcome> {
  const files = await Promise.all(
    chosen.map(async (file) => ({
      name: file.name,
      bytes: new Uint8Array(await file.arrayBuffer()),
    })),
  );
  try {
    const { measurements, summary, preview } = readMeasurements(files, options);
    const found = {
      measurements,
      summary,
      data: packMeasurements(measurements),
      sketches: sketchesOf(measurements),
      offersDelays: offersDelays(measurements),
    };
    return { preview, found };
  } catch (error) {
    if (!isInputError(error)) throw error;
    const option = error instanceof OptionError ? error.option : undefined;
    return { preview: previewFiles(files, options), fault: { message: error.message, option } };
  }
}

const api = { read, sampleTable };

export type ReaderApi = typeof api;
expose(api);
