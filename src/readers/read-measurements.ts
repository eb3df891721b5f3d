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

/** The first file decides whether they all hold a field or separate states. */
function readEither(files: Opened[], options: ReadOptions, warnings: Warnings): Found {
  const [{ content, within }] = files;
  const isAsked = asksForField(options);
  const proposal = within(() => (isAsked ? fieldIn : guessField)(content, options));
  if (proposal && (isAsked || proposal.odds === 'likely'))
    return readFields(files, proposal, warnings);
  if (proposal?.odds === 'possible') {
    warnings.add(
      message`These are taken as separate states, though each is much like the next. If they are the nodes of a field, ${changeOf('field', 'yes')}.`,
    );
  }
  return readStates(files, options, warnings);
}

/** Reads one or more files as trajectories. An InputError may name the `option` that settles it. */
export function readMeasurements(files: DataFile[], options: ReadOptions = {}): Reading {
  const warnings = new Warnings();
  const opened = openAll(files, options, warnings);
  const { measurements, preview, time } = readEither(opened, options, warnings);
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
 * The reading that a fingerprint stands for, or else the usual one. A link holds no guesses, and
 * earlier releases knew no fields, and at first rearranged nothing, so those readings are tried too.
 */
export function readMatching(
  files: DataFile[],
  options: ReadOptions,
  matches: (measurements: Measured) => boolean,
): Reading {
  const usual = attempt(() => readMeasurements(files, options));
  if (usual && matches(usual.measurements)) return usual;
  const asStates = !usual || usual.preview.field ? [{ ...options, field: 'no' }] : [];
  for (const earlier of [...asStates, withoutRearranging(options)]) {
    const reading = attempt(() => readMeasurements(files, earlier));
    if (reading && matches(reading.measurements)) return reading;
  }
  return usual ?? readMeasurements(files, options);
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
