import { InputError, messageOf, quote } from '../../numerics/input-error';
import type { Message } from '../../numerics/message';
import { entriesOf, type Entry } from '../settings/entries';
import type { Experiment } from '../experiment';
import { currentVersion, migrate } from '../migrations';
import { nameOf, ORIGINAL_KEYS } from '../settings/names';
import { absentValues } from '../settings/presets';
import { withRangesOfItsTime } from '../../problems/typed/ranges';
import { type Resolved, resolveExperiment } from '../settings/resolve';
import { SETTING_KEYS, SETTINGS } from '../settings/table';
import { expandLink } from './short-link';

/** Keys that choose what is forecast and drawn. They belong to one system, or one set of data. */
export const SHOWN_KEYS = [
  'start',
  'show.further',
  'show.inputs',
  'show.states',
  'show.panels',
  'show.pane',
  'show.across',
] as const;

/**
 * Keys that say what the page shows or does, and leave the experiment alone. A new one needs a dot
 * in its name, since a constant in a stored link may have any name without one.
 */
// prettier-ignore
export const PAGE_KEYS = [
  'run', 'trained', 'view', 'vary', 'seeds', 'lesson', 'step', 'present', 'embed', 'controls', 'plots', 'theme',
  'show', ...SHOWN_KEYS,
] as const;

export type PageKeys = Partial<Record<(typeof PAGE_KEYS)[number], string>>;

export type ShownKeys = Pick<PageKeys, (typeof SHOWN_KEYS)[number]>;

/** Spread this over the page's keys to reset what is on show. */
export const USUALLY_SHOWN: ShownKeys = Object.fromEntries(
  SHOWN_KEYS.map((key) => [key, undefined]),
);

export function shownKeysOf(page: PageKeys): ShownKeys {
  return Object.fromEntries(SHOWN_KEYS.map((key) => [key, page[key]]));
}

export interface ParsedLink extends Resolved {
  page: PageKeys;
  /** Whether it holds a whole experiment, as a link does that the product wrote. */
  isWhole: boolean;
}

/** Every link that the product has ever written has these. */
const ALWAYS_WRITTEN = [...ORIGINAL_KEYS].filter((key) => !SETTINGS[key].applies).map(nameOf);
const LATER_KEYS = SETTING_KEYS.filter((key) => !ORIGINAL_KEYS.has(key));

function encode(text: string): string {
  // A lone surrogate cannot be encoded. Chat and Markdown end a link at a bracket or a star.
  return encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\ufffd'))
    .replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`)
    .replaceAll('%2C', ',');
}

/** The `#…` fragment. It holds every setting, so that retuning a preset never changes it. */
export function toLink(experiment: Experiment, page: PageKeys = {}): string {
  const pageEntries = Object.entries(page).filter(([, text]) => text !== undefined);
  const entries = [['v', `${currentVersion('link')}`], ...entriesOf(experiment), ...pageEntries];
  return `#${entries.map(([name, text]) => `${name}=${encode(text)}`).join('&')}`;
}

function fragmentOf(link: string, problems: Message[]): string {
  try {
    const long = expandLink(link);
    return long.slice(long.indexOf('#') + 1).trim();
  } catch (error) {
    problems.push(messageOf(error));
    return '';
  }
}

function decode(link: string, problems: Message[]): Entry[] {
  return fragmentOf(link, problems)
    .split(/&(?:amp;)?/)
    .flatMap((pair): Entry[] => {
      if (pair === '') return [];
      try {
        const [, name, text] = /^([^=]+)=(.*)$/s.exec(pair)!;
        return [[decodeURIComponent(name), decodeURIComponent(text)]];
      } catch {
        problems.push(
          `The link’s part ${quote(pair)} is not of the form name=value; it may have been cut off.`,
        );
        return [];
      }
    });
}

function isPageKey([name]: Entry): boolean {
  return (PAGE_KEYS as readonly string[]).includes(name);
}

/** A link's page keys alone, which need no equation reader. */
export function pageKeysOf(link: string): PageKeys {
  return Object.fromEntries(decode(link, []).filter(isPageKey));
}

/** Whether `parseLink` needs the equation reader for it. */
export function hasEquations(link: string): boolean {
  return decode(link, []).some((entry) => entry.includes('equations'));
}

/** Takes a whole address or its fragment. What is wrong is reported, and the rest still applies. */
export function parseLink(link: string): ParsedLink {
  const problems: Message[] = [];
  const { v = '1', ...written } = Object.fromEntries(decode(link, problems));
  let entries = Object.entries(written);
  try {
    entries = Object.entries(migrate('link', Number(v), written)) as Entry[];
  } catch (error) {
    problems.push(messageOf(error));
  }

  const isWhole = ALWAYS_WRITTEN.every((needed) => entries.some(([name]) => name === needed));
  const resolved = resolveExperiment(
    entries.filter((entry) => !isPageKey(entry)),
    // What a whole link leaves out did not exist yet, or was at its absent value: no preset has a say.
    isWhole ? absentValues(LATER_KEYS) : {},
  );
  return {
    experiment: isWhole ? withRangesOfItsTime(resolved.experiment) : resolved.experiment,
    problems: [...problems, ...resolved.problems],
    page: Object.fromEntries(entries.filter(isPageKey)),
    isWhole,
  };
}

/** As `parseLink`, but any problem is an InputError. */
export function experimentOfLink(link: string): Experiment {
  const { experiment, problems } = parseLink(link);
  if (problems.length > 0) throw new InputError(problems[0]);
  return experiment;
}
