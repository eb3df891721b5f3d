import { InputError } from '../../numerics/input-error';
import { MAX_CHARACTERS, MAX_DEPTH } from '../limits';

/** A fault at a place in typed text. Lines and columns count from 1. */
export class EquationError extends InputError {
  /** The names that lack a value, if that is the fault. */
  unvalued: string[] = [];
  /** The other tool that the text is from, if it is. */
  notation?: string;

  constructor(
    readonly line: number,
    readonly column: number,
    private readonly reason: string,
  ) {
    super(`Line ${line}, column ${column}: ${reason}`);
  }

  /** The same fault, in a text that was pasted from another tool. */
  within(notation: string): EquationError {
    if (this.unvalued.length > 0) return this;
    const advice = `This was read as ${notation}. You can also type the equations, a line each, as in x' = -k*x.`;
    const error = new EquationError(this.line, this.column, `${this.reason} ${advice}`);
    return Object.assign(error, { notation });
  }

  /** The same fault, in a text that has so many more lines before it. */
  movedBy(lines: number): EquationError {
    return new EquationError(Math.max(1, this.line + lines), this.column, this.reason);
  }
}

export function attempt<T>(work: () => T): T | EquationError {
  try {
    return work();
  } catch (error) {
    if (error instanceof EquationError) return error;
    throw error;
  }
}

const LONGEST_NAME = 10_000;
export const TOO_DEEP = `This is nested more than ${MAX_DEPTH} deep. Name its parts on lines of their own.`;

/** Each keeps the text's length, so that a place in the result is a place in what was typed. */
const SUBSTITUTIONS: [RegExp, string][] = [
  [/#.*/g, ' '],
  // Two backslashes end a line of LaTeX, and a comment does not go on.
  [/\\(?=[ \t]*[\r\n])(?<!\\\\|^[ \t]*%.*)[ \t]*(\r\n|\r|\n)/gm, ' '],
  [/[\r\u2028\u2029]/g, '\n'],
  [/[^\S\n]|[\u200b\u2060]/g, ' '],
  [/[\u2010-\u2014−]/g, '-'],
  [/[×·⋅∙∗]/g, '*'],
  [/[÷∕]/g, '/'],
  [/[′‘’ʹ´]/g, "'"],
  [/\u00b5/g, 'μ'],
];

/** A replacement with $1 for a group, or a function of the groups. */
type Replacement = string | ((...groups: string[]) => string);
export type Rewrite = [pattern: RegExp, replacement: Replacement];

/** A stretch of text that may be rewritten, and still knows where each character was typed. */
export class Span {
  constructor(
    readonly text: string,
    /** One for each character, and one for the end. */
    private readonly places: number[],
  ) {}

  get at(): number {
    return this.places[0];
  }

  get end(): number {
    return this.places[this.text.length];
  }

  placeOf(index: number): number {
    return this.places[index];
  }

  /** A part, without the spaces around it. */
  slice(from: number, to?: number): Span {
    const part = this.text.slice(from, to);
    const [text, start] = [part.trim(), from + part.length - part.trimStart().length];
    return new Span(text, this.places.slice(start, start + text.length + 1));
  }

  /** Another text of the same length, character for character. */
  overwritten(text: string): Span {
    return new Span(text, this.places);
  }

  /** Other text in this one's place. */
  as(text: string): Span {
    return new Span(text, [...Array<number>(text.length).fill(this.at), this.end]);
  }

  join(separator: string, next: Span): Span {
    return Span.joined([this, next], separator);
  }

  /** One or more spans end to end. A separator has the place of the end before it. */
  static joined(parts: Span[], separator: string): Span {
    const places: number[] = [];
    for (const part of parts) {
      for (let i = 0; i < part.text.length; i++) places.push(part.places[i]);
      for (let i = 0; i < separator.length; i++) places.push(part.end);
    }
    const text = parts.map((part) => part.text).join(separator);
    places.length = text.length;
    places.push(parts.at(-1)!.end);
    return new Span(text, places);
  }

  /** Applies global patterns in turn. What replaces a match takes its place. */
  rewrite(...rewrites: Rewrite[]): Span {
    return rewrites.reduce<Span>((span, rewrite) => span.replace(rewrite), this).slice(0);
  }

  private replace([pattern, replacement]: Rewrite): Span {
    const places: number[] = [];
    let [text, next] = ['', 0];
    for (const match of this.text.matchAll(pattern)) {
      const groups = match.slice(1).map((group) => group ?? '');
      const put =
        typeof replacement === 'string'
          ? replacement.replace(/\$(\d)/g, (_, number) => groups[number - 1])
          : replacement(...groups);
      const end = match.index + match[0].length;
      const solid = put.trimEnd().length || put.length;
      text += this.text.slice(next, match.index) + put;
      for (; next < match.index; next++) places.push(this.places[next]);
      for (let i = 0; i < put.length; i++) places.push(this.places[i < solid ? next : end]);
      next = end;
    }
    if (next === 0) return this;
    return new Span(text + this.text.slice(next), places.concat(this.places.slice(next)));
  }

  /** The parts between the separators that stand outside all brackets. */
  split(separator: RegExp): Span[] {
    const found = [...this.text.matchAll(new RegExp(separator, 'g'))];
    const parts: Span[] = [];
    let [depth, from, counted] = [0, 0, 0];
    for (const { index, 0: text } of found) {
      depth += openBrackets(this.text.slice(counted, index));
      counted = index;
      if (depth > 0) continue;
      parts.push(this.slice(from, index));
      from = index + text.length;
    }
    return [...parts, this.slice(from)];
  }
}

/** How many more brackets a text opens than it closes. */
export function openBrackets(text: string): number {
  return text.split(/[([{]/).length - text.split(/[)\]}]/).length;
}

/** Where the bracket at `open` is closed, or the text's length if it never is. */
export function closingOf(text: string, open: number): number {
  for (let at = open, depth = 0; at >= 0 && at < text.length; at++) {
    if ('([{'.includes(text[at])) depth++;
    else if (')]}'.includes(text[at]) && --depth === 0) return at;
  }
  return text.length;
}

/** A text as it is being read. */
export class Source {
  /** All of it, with # comments blanked and typographic characters made plain. */
  readonly plain: Span;
  /** The guesses that reading it took, for the user to check. */
  readonly guesses = new Set<string>();
  /** The words that were taken apart, with their factors. */
  readonly products = new Map<string, string>();
  private readonly lineStarts: number[];

  constructor(private readonly typed: string) {
    const ends = typed.slice(0, MAX_CHARACTERS).matchAll(/\r\n|[\r\n\u2028\u2029]/g);
    const starts = Array.from(ends, ({ 0: end, index }) => index + end.length);
    this.lineStarts = [Number(typed.startsWith('\ufeff')), ...starts];
    if (typed.length > MAX_CHARACTERS) {
      throw this.error(
        MAX_CHARACTERS,
        `The text has ${typed.length} characters, and the limit is ${MAX_CHARACTERS}. Shorten it.`,
      );
    }
    const text = SUBSTITUTIONS.reduce(
      (text, [pattern, plain]) => text.replace(pattern, (match) => plain.repeat(match.length)),
      typed,
    );
    this.plain = new Span(text, [...Array(text.length + 1).keys()]);
    this.checkNesting(this.plain);
    // Patterns are built from names, and an engine takes only so long a pattern.
    const long = [...text.matchAll(/[\p{L}\w]+/gu)].find(([word]) => word.length > LONGEST_NAME);
    if (long)
      throw this.error(long.index, `This name has over ${LONGEST_NAME} characters. Shorten it.`);
  }

  /** Each level is searched for its end, so far deeper brackets than the parser takes are refused first. */
  checkNesting(span: Span): void {
    let depth = 0;
    for (const { 1: opening, index } of span.text.matchAll(/([([{])|[)\]}]/g)) {
      depth = opening ? depth + 1 : Math.max(0, depth - 1);
      if (depth > 2 * MAX_DEPTH) throw this.error(span.placeOf(index), TOO_DEEP);
    }
  }

  error(at: number, reason: string): EquationError {
    const line = this.lineStarts.findLastIndex((start, i) => start <= at || i === 0);
    const column = Math.min(at, this.typed.length) - this.lineStarts[line];
    return new EquationError(line + 1, Math.max(0, column) + 1, reason);
  }
}
