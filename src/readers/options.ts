import { InputError, isInputError, quote } from '../numerics/input-error';
import { type Message, message, setting } from '../numerics/message';

/** The settings that correct the reader's guesses. docs/settings.md gives their values. */
// prettier-ignore
export const READING_KEYS = [
  'time', 'state', 'input', 'trajectory', 'layout', 'rowOrder', 'repeats', 'gaps', 'totals', 'sparse',
  'missing', 'decimal', 'dateOrder', 'encoding', 'delimiter', 'header', 'sheet', 'array', 'axes',
  'field', 'edges', 'timeStep', 'rows', 'pulses',
] as const;

/** Empty or missing means "guess". */
export type ReadOptions = Partial<Record<(typeof READING_KEYS)[number], string>>;

const CHOICES: { [Key in keyof ReadOptions]: string[] } = {
  layout: ['plain', 'long', 'side-by-side'],
  rowOrder: ['file', 'time'],
  repeats: ['average', 'spread', 'break'],
  gaps: ['break', 'bridge'],
  totals: ['drop', 'keep'],
  sparse: ['keep', 'drop'],
  decimal: ['point', 'comma'],
  dateOrder: ['dmy', 'mdy', 'ymd'],
  field: ['yes', 'no'],
};

/** Takes every row and column as it stands, where the options leave that open. */
export function withoutRearranging(options: ReadOptions): ReadOptions {
  return {
    ...{ layout: 'plain', rowOrder: 'file', repeats: 'break', totals: 'keep' },
    ...{ input: 'none', sparse: 'drop', missing: 'none', field: 'no', pulses: 'none' },
    ...withoutBlanks(options),
  };
}

export function withoutBlanks(options: ReadOptions): ReadOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value));
}

/** A fault that one of the options can settle. */
export class OptionError extends InputError {
  constructor(
    readonly option: keyof ReadOptions,
    said: Message,
  ) {
    super(said);
  }
}

/** Returns undefined where the work ends in an InputError. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!isInputError(error)) throw error;
  }
}

export function checkChoices(options: ReadOptions): void {
  for (const key of READING_KEYS) {
    const [value, choices] = [options[key], CHOICES[key]];
    if (!value || !choices || choices.includes(value)) continue;
    throw new OptionError(
      key,
      message`${setting(key)} is ${choices.slice(0, -1).join(', ')} or ${choices.at(-1)!}, not ${quote(value)}.`,
    );
  }
}

export function wordsIn(list: string): string[] {
  return list.split(',').map((word) => word.trim().toLowerCase());
}

/** Cuts a list at its commas, but for those inside one of the names. */
export function splitNames(list: string, names: string[]): string[] {
  const known = new Set(names);
  const parts = list.split(',');
  const wanted: string[] = [];
  while (parts.length) {
    let count = Math.min(parts.length, 8);
    while (count > 1 && !known.has(parts.slice(0, count).join().trim())) count--;
    wanted.push(parts.splice(0, count).join());
  }
  return wanted.filter((name) => name.trim());
}

/** Finds a name as typed, else a 1-based number, else a name without its case and units; or -1. */
export function indexOfName(names: string[], wanted: string): number {
  const text = wanted.trim();
  if (names.includes(text)) return names.indexOf(text);
  if (/^\d+$/.test(text)) return Number(text) <= names.length ? Number(text) - 1 : -1;
  const lower = text.toLowerCase();
  const alike = names.filter((name) => name.toLowerCase() === lower || bareName(name) === lower);
  return alike.length === 1 ? names.indexOf(alike[0]) : -1;
}

function bareName(name: string): string {
  return name.split(/[([]/, 1)[0].trim().toLowerCase();
}

export function listNames<T = string>(items: T[], say = (item: T) => quote(String(item))): string {
  return items.slice(0, 12).map(say).join(', ') + (items.length > 12 ? ', …' : '');
}
