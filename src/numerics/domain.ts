import { InputError, quote } from './input-error';
import { type Message, message } from './message';
import { parseDecimal } from './parse-decimal';

/** The values that a setting may take. `usual` is the part of a range that a slider covers. */
export type Domain =
  | {
      kind: 'number' | 'integer';
      min: number;
      max: number;
      usual?: [number, number];
      log?: true;
      auto?: true;
    }
  | { kind: 'choice' | 'choices'; labels: Record<string, string> }
  | { kind: 'switch' }
  | { kind: 'text'; maxLength: number };

/** The value of a number that the auto recipe is to choose. It is written "auto". */
export const AUTO = -Infinity;

export type Value = number | boolean | string | string[];

export function describeDomain(domain: Domain): string {
  switch (domain.kind) {
    case 'number':
      return `a number from ${domain.min} to ${domain.max}${domain.auto ? ', or auto' : ''}`;
    case 'integer':
      return `a whole number from ${domain.min} to ${domain.max}${domain.auto ? ', or auto' : ''}`;
    case 'choice':
      return `one of ${Object.keys(domain.labels).join(', ')}`;
    case 'choices':
      return `one or more of ${Object.keys(domain.labels).join(', ')}`;
    case 'switch':
      return 'on or off';
    case 'text':
      return `text of at most ${domain.maxLength} characters`;
  }
}

function read(domain: Domain, text: string): Value | undefined {
  const word = text.trim().toLowerCase();
  switch (domain.kind) {
    case 'number':
    case 'integer': {
      if (domain.auto && word === 'auto') return AUTO;
      const value = parseDecimal(text);
      const whole = domain.kind === 'number' || Number.isInteger(value);
      return whole && value >= domain.min && value <= domain.max ? value : undefined;
    }
    case 'choice':
      return Object.hasOwn(domain.labels, word) ? word : undefined;
    case 'choices': {
      const words = new Set(word.split(/\s*,\s*/));
      const known = Object.keys(domain.labels).filter((choice) => words.has(choice));
      return known.length === words.size ? known : undefined;
    }
    case 'switch':
      if (['on', 'true', 'yes', '1'].includes(word)) return true;
      return ['off', 'false', 'no', '0'].includes(word) ? false : undefined;
    case 'text':
      return text.length <= domain.maxLength ? text : undefined;
  }
}

export function parseValue(name: Message, domain: Domain, text: string): Value {
  const value = read(domain, text);
  if (value !== undefined) return value;
  throw new InputError(message`${name} must be ${describeDomain(domain)}, not ${quote(text)}.`);
}

export function formatValue(value: Value): string {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  return value === AUTO ? 'auto' : String(value);
}
