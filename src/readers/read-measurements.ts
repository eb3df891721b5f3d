import type { Measured } from '../data/measured-fields';
import { arePairs } from '../data/measurements';
import { InputError } from '../numerics/input-error';
import {
  changeOf,
  message,
  type Message,
  sentences,
  setting,
  withFlags,
} from '../numerics/message';
import { describeReading } from './describe';
import { asksForField, fieldIn, guessField } from './fields/propose';
import { readFields } from './fields/read-fields';
import type { DataFile } from './formats/data-file';
import { attempt, type ReadOptions, withoutRearranging } from './options';
import type { Found, Preview } from './preview';
import { readStates } from './read-states';
import { openAll, type Opened } from './sources';
import { type Figures, summarise, type Summary } from './summary';
import { Warnings } from './warnings';

export interface Reading {
  measurements: Measured;
  summary: Summary;
  /** The summary's warnings, which a front end words in its own way. */
  warnings: Message[];
  preview: Preview;
}

const MOST_TRIED_AS_TEST = 8;

/** The first file decides whether they all hold a field or separate states. */
function readEither(
  files: Opened[],
  options: ReadOptions,
  warnings: Warnings,
  test?: Opened,
): Found {
  const [{ content, within }] = files;
  const isAsked = asksForField(options);
  const proposal = within(() => (isAsked ? fieldIn : guessField)(content, options));
  if (proposal && (isAsked || proposal.odds === 'likely')) {
    if (!test) return readFields(files, proposal, warnings);
    throw new InputError(
      message`${setting('test')} is for separate states, and this is a field. Save a model, and score it by predicting the test file.`,
    );
  }
  if (proposal?.odds === 'possible') {
    warnings.add(
      message`These are taken as separate states, though each is much like the next. If they are the nodes of a field, ${changeOf('field', 'yes')}.`,
    );
  }
  return readStates(files, options, warnings, test);
}

/** Reads one or more files as trajectories. An InputError may name the `option` that settles it. */
export function readMeasurements(
  files: DataFile[],
  options: ReadOptions = {},
  test?: DataFile,
): Reading {
  const warnings = new Warnings();
  const opened = openAll(files, options, warnings);
  const [tested] = test ? openAll([test], { ...options, rows: '' }, warnings.about(test.name)) : [];
  const { measurements, preview, time } = readEither(opened, options, warnings, tested);
  const isPairs = arePairs(measurements.segments.map(({ times }) => times.length));
  if (isPairs) {
    warnings.add(
      'These are pairs of states, not bursts of three. They can be learned, but a method that joins two steps has none to join, and σ has none to compare.',
    );
  }
  const listed = warnings.list();
  const figures = summarise(measurements, time);
  checkFigures(figures, isPairs, listed);
  const summary = {
    reading: describeReading(preview, figures, files.length),
    ...figures,
    options: preview.taken,
    arrays: preview.arrays,
    warnings: listed.map(withFlags),
  };
  return { measurements, summary, warnings: listed, preview };
}

/**
 * The reading that a fingerprint stands for, or else the usual one. A link does not record the
 * reader's guesses, so earlier releases' readings are tried too: with no fields, no pulses, nothing
 * rearranged, or the files taken literally. So is each of a few files as the test file, since the
 * page takes them all in one drop.
 */
export function readMatching(
  files: DataFile[],
  options: ReadOptions,
  matches: (measurements: Measured) => boolean,
  test?: DataFile,
): Reading {
  const usual = attempt(() => readMeasurements(files, options, test));
  if (usual && matches(usual.measurements)) return usual;
  const asStates = !usual || usual.preview.field ? [{ ...options, field: 'no' }] : [];
  const interpolated = usual?.preview.taken.pulses ? [{ ...options, pulses: 'none' }] : [];
  const mayHoldTest = !test && files.length > 1 && files.length <= MOST_TRIED_AS_TEST;
  const literal = (file: DataFile) => ({ ...file, isLiteral: true });
  const others = [
    ...[...asStates, ...interpolated, withoutRearranging(options)].map(
      (earlier) => () => readMeasurements(files, earlier, test),
    ),
    ...[options, withoutRearranging(options)].map(
      (earlier) => () => readMeasurements(files.map(literal), earlier, test && literal(test)),
    ),
    ...(mayHoldTest ? files : []).map(
      (file, i) => () => readMeasurements(files.toSpliced(i, 1), options, file),
    ),
  ];
  for (const read of others) {
    const reading = attempt(read);
    if (reading && matches(reading.measurements)) return reading;
  }
  return usual ?? readMeasurements(files, options, test);
}

function checkFigures({ bursts, rows, lag }: Figures, isPairs: boolean, warnings: Message[]): void {
  if (bursts === 0 && !isPairs) {
    throw new InputError(
      sentences(
        message`Training needs three complete rows in a row with rising times, and the ${rows} usable rows have none. Check the columns chosen (${setting('time')}, ${setting('state')}, ${setting('trajectory')}).`,
        ...warnings.slice(0, 3),
      ),
    );
  }
  if (lag.max === Infinity) {
    throw new InputError('The times are too far apart to subtract. Save them in a larger unit.');
  }
}
