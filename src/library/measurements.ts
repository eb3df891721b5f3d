import type { FieldSegment } from '../data/measured-fields';
import type { Segment } from '../data/measurements';
import { offersFor } from '../kinds';
import { READING_KEYS } from '../readers/options';
import { readMeasurements as read } from '../readers/read-measurements';
import type { Summary } from '../readers/summary';
import { type FileContent, openFiles } from './files';
import { asTexts, checkKeys } from './options';
import { withKeys, worded } from './wording';

/** Corrections to the reader's guesses, such as `{ time: 't', state: ['x', 'v'] }`. */
export type ReadingOptions = {
  [Key in (typeof READING_KEYS)[number]]?: string | number | readonly (string | number)[];
};

/** The keys of `inspect --json`, and the numbers that were read. */
export interface Measurements extends Summary {
  segments: Segment[] | FieldSegment[];
  /** What they were read from. `train` goes by this, and not by `segments`. */
  source: { files: FileContent | FileContent[]; options: ReadingOptions };
}

/** Reads tables, workbooks, or arrays from MATLAB, Octave, NumPy, netCDF or HDF5. */
export function readMeasurements(
  files: FileContent | FileContent[],
  options: ReadingOptions = {},
): Promise<Measurements> {
  return worded(async () => {
    checkKeys(options, READING_KEYS);
    const reading = read(await openFiles(files), Object.fromEntries(asTexts(options)));
    const offers = (await offersFor(reading.measurements)).map(({ advice }) => advice);
    return {
      ...reading.summary,
      warnings: [...reading.warnings, ...offers].map(withKeys),
      segments: reading.measurements.segments,
      source: { files, options },
    };
  });
}
