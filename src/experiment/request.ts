import { firstDateOf } from '../data/calendar';
import type { Measured } from '../data/measured-fields';
import { parseEquations, tryEquations, withValues } from '../equations/parse-equations';
import { remarksOn } from '../equations/remarks';
import { EquationError } from '../equations/syntax/source';
import { isMeasured } from '../kinds';
import {
  isFingerprint,
  matchesPacked,
  measurementsOf,
  packMeasurements,
  unpackMeasurements,
  withFingerprint,
} from '../kinds/packing';
import { InputError } from '../numerics/input-error';
import { type Message, message, setting } from '../numerics/message';
import { withRanges } from '../problems/typed/ranges';
import type { DataFile } from '../readers/formats/data-file';
import { READING_KEYS, type ReadOptions } from '../readers/options';
import { readMatching, readMeasurements } from '../readers/read-measurements';
import type { Experiment } from './experiment';
import { experimentOfLink, type PageKeys, parseLink } from './links/link';
import { expandLink } from './links/short-link';
import { changeExperiment } from './settings/change';
import type { Entry } from './settings/entries';
import { CONSTANT_PREFIX, sureNameOf } from './settings/names';

/** What the command or the library was given. */
export interface Given {
  /** A link's fragment, without its #. It may be empty. */
  link: string;
  /** Settings and constants, which override the link. */
  changes: Entry[];
  /** As `completeEquations` gives them. */
  equations?: string;
  files?: DataFile[];
}

/** What all that asks for together. */
export interface Request {
  experiment: Experiment;
  page: PageKeys;
  measurements?: Measured;
  /** Where the auto recipe was not asked for but taken by default: what the same words meant before it existed. */
  beforeAuto?(): Experiment;
}

type Warn = (warning: Message) => void;

/** Takes a whole address or its fragment, long or short. */
export function fragmentIn(link: string): string {
  if (/^\s*[a-z]+:\/\/[^#]*$/i.test(link)) {
    throw new InputError(
      'This address holds no experiment. Copy all of the link, with its # part.',
    );
  }
  return expandLink(link)
    .slice(link.indexOf('#') + 1)
    .trim();
}

/** Typed equations, in which a constant that has no value may get it from `changes`. */
export function completeEquations(
  typed: string,
  changes: Entry[],
): { equations: string; remarks: string[] } {
  const written = typed.replace(/\r\n?/g, '\n');
  const read = tryEquations(written);
  const unvalued = read instanceof EquationError ? read.unvalued : [];
  const given = unvalued.filter((name) => changes.some(([key]) => key === CONSTANT_PREFIX + name));
  const equations = withValues(
    written,
    given.map((name) => [name, '1']),
  );
  return { equations, remarks: remarksOn(parseEquations(equations)) };
}

function checkOneSource({ changes, equations, files }: Given): void {
  const system = new Map(changes).get('system');
  const sources = new Set(
    [system, equations !== undefined && 'equations', files && 'data'].filter(Boolean),
  );
  if (sources.size > 1) {
    throw new InputError(
      message`Give only one of ${setting('system')}, ${setting('equations')} and ${setting('data')}.`,
    );
  }
  if (system === 'equations' && !equations) {
    throw new InputError(
      message`${setting('system')} equations needs their text. Give it with ${setting('equations')}.`,
    );
  }
}

/** The measurements in the files, read as the changes or else the link say. */
function suppliedData(
  linked: Experiment,
  { changes, files }: Given,
  warn: Warn,
): Measured | undefined {
  const changed = new Map(changes);
  if (!files) {
    const idle = READING_KEYS.find((key) => changed.has(sureNameOf(key)));
    if (!idle) return undefined;
    throw new InputError(
      message`${setting(idle)} says how to read a data file. Give one with ${setting('data')}.`,
    );
  }
  const options: ReadOptions = Object.fromEntries(
    READING_KEYS.map((key) => [key, changed.get(sureNameOf(key)) ?? linked[key]]),
  );
  const { measurements, warnings } = linked.data
    ? readMatching(files, options, (read) => matchesPacked(read, linked.data))
    : readMeasurements(files, options);
  warnings.forEach(warn);
  return withFingerprint(
    isFingerprint(linked.data) ? measurementsOf(linked.data, measurements) : measurements,
  );
}

/**
 * A typed link means only what it says, so the changes join it. A written link holds a whole
 * preset, which a new system or recipe replaces.
 */
function override(link: string, isWhole: boolean, changes: Entry[]): Experiment {
  if (isWhole) {
    return changeExperiment(experimentOfLink(`#${link}`), Object.fromEntries(changes));
  }
  const pairs = changes.map((entry) => entry.map(encodeURIComponent).join('='));
  return experimentOfLink(`#${[link, ...pairs].join('&')}`);
}

export function resolveRequest(given: Given, warn: Warn): Request {
  checkOneSource(given);
  const { link, equations } = given;
  const { experiment: linked, page, isWhole } = parseLink(`#${link}`);
  const changes = [...given.changes];
  const measurements = suppliedData(linked, given, warn);
  if (measurements)
    changes.push(
      ['system', 'data'],
      ['data', packMeasurements(measurements)],
      ['firstDate', firstDateOf(measurements.calendar)],
    );
  if (equations !== undefined) changes.push(['system', 'equations'], ['equations', equations]);
  const experiment = override(link, isWhole, changes);
  // A start belongs to its own system.
  const isOtherSystem =
    /(^|&)(system|equations|data)=/.test(link) && experiment.system !== linked.system;
  const isAutoByDefault =
    experiment.recipe === 'auto' &&
    !new Map(changes).has('recipe') &&
    !/(^|&)recipe=auto/.test(link);
  return {
    ...{ experiment, page: isOtherSystem ? { ...page, start: undefined } : page, measurements },
    ...(isAutoByDefault && {
      beforeAuto: () => override(link, isWhole, [...changes, ['recipe', 'fast']]),
    }),
  };
}

/** The request as it trains outside the page: on the CPU engine, and with its measurements at hand. */
export function forTraining(
  { experiment, page, measurements, beforeAuto }: Request,
  warn: Warn,
): Request {
  if (experiment.engine === 'webgpu')
    warn('Outside the page there is no WebGPU, so this runs on the CPU (SIMD); digits may differ.');
  const needsData = isMeasured(experiment);
  if (needsData && !measurements && !(experiment.data && unpackMeasurements(experiment.data))) {
    throw new InputError(
      message`This experiment holds ${experiment.data ? 'only a fingerprint of its' : 'no'} measurements. Give their file with ${setting('data')}.`,
    );
  }
  return {
    experiment: withRanges({ ...experiment, engine: 'wasm' }),
    page,
    beforeAuto: beforeAuto && (() => ({ ...beforeAuto(), engine: 'wasm' })),
    measurements: needsData ? (measurements ?? measurementsOf(experiment.data)) : undefined,
  };
}
