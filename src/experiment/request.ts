import { firstDateOf } from '../data/calendar';
import type { Measured } from '../data/measured-fields';
import type { Measurements } from '../data/measurements';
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
import { FIT_METHOD } from '../methods';
import { InputError, within } from '../numerics/input-error';
import { changeOf, type Message, message, setting } from '../numerics/message';
import { withRanges } from '../problems/typed/ranges';
import type { DataFile } from '../readers/formats/data-file';
import { READING_KEYS, type ReadOptions } from '../readers/options';
import { type Reading, readMatching, readMeasurements } from '../readers/read-measurements';
import type { Experiment, SettingKey } from './experiment';
import { readForFit, withGivenValues } from './fit-request';
import { experimentOfLink, type PageKeys, parseLink } from './links/link';
import { expandLink } from './links/short-link';
import { changeExperiment } from './settings/change';
import type { Entry } from './settings/entries';
import { CONSTANT_PREFIX, sureNameOf } from './settings/names';
import { SETTINGS } from './settings/table';

/** What the command or the library was given. */
export interface Given {
  /** A link's fragment, without its #. It may be empty. */
  link: string;
  /** Settings and constants, which override the link. */
  changes: Entry[];
  /** Typed text, and what to call it in a message. It is the system, or beside other data the model to fit. */
  equations?: { text: string; name?: string };
  files?: DataFile[];
  /** Scores the models, in place of a part of `files`. */
  test?: DataFile;
}

/** The experiment that a `Given` resolves to. */
export interface Request {
  experiment: Experiment;
  page: PageKeys;
  measurements?: Measured;
  /** Where the auto recipe is only the default: the same request under the fast recipe, the former default. */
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
function completeEquations(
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

/** What was given, with its equations read. */
interface Sources extends Omit<Given, 'equations'> {
  equations?: string;
}

function withEquationsRead(
  { equations: typed, ...given }: Given,
  linked: Experiment,
  remark: Warn,
): Sources {
  if (!typed) return given;
  const { text, name } = typed;
  const reading = <T>(work: () => T): T => (name ? within(name, work) : work());
  const changed = new Map(given.changes);
  const methods = changed.get('loss')?.split(',') ?? linked.loss;
  const hasOtherData =
    given.files || isMeasured(linked) || (changed.get('system') ?? 'equations') !== 'equations';
  if (hasOtherData && methods.includes(FIT_METHOD)) {
    const model = reading(() => withGivenValues(text, given.changes));
    return { ...given, changes: [...model.changes, [sureNameOf('modelEquations'), model.text]] };
  }
  const { equations, remarks } = reading(() => completeEquations(text, given.changes));
  for (const said of remarks) remark(name ? `${name}: ${said}` : said);
  return { ...given, equations };
}

function checkOneSource({ changes, equations, files }: Sources): void {
  const system = new Map(changes).get('system');
  const sources = new Set(
    [system, equations !== undefined && 'equations', files && 'data'].filter(Boolean),
  );
  if (sources.size > 1) {
    throw new InputError(
      message`Give only one of ${setting('system')}, ${setting('equations')} and ${setting('data')}.${equations === undefined ? '' : message` To fit the equations to the data, ${changeOf('method', FIT_METHOD)}.`}`,
    );
  }
  if (system === 'equations' && !equations) {
    throw new InputError(
      message`${setting('system')} equations needs their text. Give it with ${setting('equations')}.`,
    );
  }
}

/** Whether these are the link's measurements, apart from a test file that may have been added. */
function isLinkedData(read: Measured, data: string): boolean {
  if (matchesPacked(read, data)) return true;
  const { firstTest, ...rest } = read as Measurements;
  if (firstTest === undefined) return false;
  const segments = rest.segments.filter(({ trajectory }) => trajectory < firstTest);
  return matchesPacked({ ...rest, segments }, data);
}

/** The measurements in the files, read as the changes or else the link say. */
function suppliedData(
  linked: Experiment,
  { changes, files, test }: Sources,
  warn: Warn,
): { measurements: Measured; corrections: Entry[] } | undefined {
  const changed = new Map(changes);
  if (test && !files)
    throw new InputError(
      message`${setting('test')} scores a model of other files. Give them with ${setting('data')}.`,
    );
  if (test && Number(changed.get(sureNameOf('holdOut'))) > 0)
    throw new InputError(
      message`With ${setting('test')} nothing else is held out. Leave out ${setting('holdOut')}.`,
    );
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
  const [modelEquations, observe, free] = (['modelEquations', 'observe', 'free'] as const).map(
    (key) => changed.get(sureNameOf(key)) ?? '',
  );
  const {
    measurements,
    warnings,
    corrections = {},
  }: Reading & { corrections?: ReadOptions } = linked.data
    ? readMatching(files, options, (read) => isLinkedData(read, linked.data), test)
    : modelEquations
      ? readForFit(files, options, { modelEquations, observe, free }, { test })
      : readMeasurements(files, options, test);
  warnings.forEach(warn);
  if (isFingerprint(linked.data) && !isLinkedData(measurements, linked.data))
    throw new InputError(
      message`These are not the measurements that this experiment was made with: their fingerprints differ. If it had a test file, give that with ${setting('test')}.`,
    );
  return {
    corrections: Object.entries(corrections).map(([key, text]) => [
      sureNameOf(key as SettingKey),
      text!,
    ]),
    measurements: withFingerprint(measurements),
  };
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

/** `remark` is told how typed text was read. */
export function resolveRequest(asked: Given, warn: Warn, remark = warn): Request {
  const { link } = asked;
  const { experiment: linked, page, isWhole } = parseLink(`#${link}`);
  const given = withEquationsRead(asked, linked, remark);
  checkOneSource(given);
  const { equations } = given;
  const { measurements, corrections = [] } = suppliedData(linked, given, warn) ?? {};
  const changes = [
    ...given.changes.filter(([name]) => !given.test || name !== sureNameOf('holdOut')),
    ...corrections,
  ];
  if (measurements)
    changes.push(
      ['system', 'data'],
      ['data', packMeasurements(measurements)],
      ['firstDate', firstDateOf(measurements.calendar)],
    );
  // A hold-out of 0 would mean that there is nothing to score on.
  if (given.test) changes.push([sureNameOf('holdOut'), String(SETTINGS.holdOut.absent)]);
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
