import { transfer } from 'comlink';
import type { Measured } from '../data/measured-fields';
import { filledStates } from '../data/rows';
import type { Model } from '../experiment/experiment';
import type { FitSettings } from '../experiment/fit-request';
import { expose } from '../jobs/expose';
import { kindOfMeasurements, offersFor } from '../kinds';
import type { Offer, Sketch } from '../kinds/kind';
import { isLarge, matchesPacked, packMeasurements, withFingerprint } from '../kinds/packing';
import type { RecordTest } from '../models/record-test';
import { InputError, isInputError, quote, unwordedOf } from '../numerics/input-error';
import type { Message } from '../numerics/message';
import { type SampleName, SAMPLES } from '../problems/samples';
import { type DataFile, openFile } from '../readers/formats/data-file';
import { OptionError, type ReadOptions } from '../readers/options';
import type { Preview } from '../readers/preview';
import { previewFiles } from '../readers/preview-files';
import { readForForecast } from '../readers/read-for-forecast';
import { readMatching, readMeasurements } from '../readers/read-measurements';
import type { Summary } from '../readers/summary';

export interface Found {
  measurements: Measured;
  /** The value of a link's `data` key. */
  data: string;
  summary: Summary;
  warnings: Message[];
  /** Empty for a field, which is shown as an animation instead. */
  sketches: Sketch[];
  offersDelays: boolean;
  offers: Offer[];
}

/** A fault comes with a preview, in which the user can settle it. */
export interface TableReading {
  preview: Preview;
  found?: Found;
  fault?: { message: Message; option?: keyof ReadOptions };
}

async function opened(file: File): Promise<DataFile> {
  return openFile({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
}

/** `awaited` is the `data` of an experiment that these files may belong to. */
async function read(chosen: File[], options: ReadOptions, awaited?: string): Promise<TableReading> {
  const files = await Promise.all(chosen.map(opened));
  try {
    const { measurements, summary, warnings, preview } = awaited
      ? readMatching(files, options, (read) => matchesPacked(read, awaited))
      : readMeasurements(files, options);

    const found = {
      measurements: withFingerprint(measurements),
      summary,
      warnings,
      offers: await offersFor(measurements),
      data: packMeasurements(measurements),
      ...kindOfMeasurements(measurements).preview(measurements),
    };
    const buffers = new Set(measurements.segments.map(({ states }) => states.buffer));
    return transfer({ preview, found }, isLarge(measurements) ? [...buffers] : []);
  } catch (error) {
    if (!isInputError(error)) throw error;
    const option = error instanceof OptionError ? error.option : undefined;
    return { preview: previewFiles(files, options), fault: { message: unwordedOf(error), option } };
  }
}

/** The files as equations need them read, with the columns that those do not use still there. */
async function readForFit(
  chosen: File[],
  options: ReadOptions,
  settings: FitSettings,
): Promise<Pick<Found, 'measurements' | 'data'> & { corrections: ReadOptions }> {
  const { readForFit } = await import('../experiment/fit-request');
  const files = await Promise.all(chosen.map(opened));
  const { measurements, corrections } = readForFit(files, options, settings, { keepsUnused: true });
  return {
    corrections,
    measurements: withFingerprint(measurements),
    data: packMeasurements(measurements),
  };
}

/** One column of a file, against its time. */
async function readSignal(
  chosen: File,
  name: string,
): Promise<{ times: Float64Array; values: Float64Array }> {
  const file = await opened(chosen);
  const [segment] = readForForecast(file, { timeName: '', stateNames: [name] }).measurements
    .segments;
  if (!segment?.states.some(Number.isFinite))
    throw new InputError(`The file has no value of ${quote(name)}.`);
  return { times: segment.times, values: filledStates(segment, [0]) };
}

/** The networks are fetched only for this. */
async function testOnRecord(model: Model, file: File, options: ReadOptions): Promise<RecordTest> {
  return (await import('../models/record-test')).testOnRecord(model, await opened(file), options);
}

const api = {
  read,
  readForFit,
  readSignal,
  testOnRecord,
  sampleTable: (name: SampleName) => SAMPLES[name](),
};

export type ReaderApi = typeof api;
expose(api);
