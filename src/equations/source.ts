import { InputError } from '../numerics/input-error';

const MAX_CHARACTERS = 10_000;

/** A fault at a place in typed text. Lines and columns count from 1. */
export class EquationError extends InputError {
  constructor(
    readonly line: number,
    readonly column: number,
    reason: string,
  ) {
    super(`Line ${line}, column ${column}: ${reason}`);
  }
}

/** Each keeps the text's length, so that a place in the result is a place in what was typed. */
const SUBSTITUTIONS: [RegExp, string][] = [
  [/#.*/g, ' '],
  [/\\[ \t]*(\r\n|\r|\n)/g, ' '],
  [/[\r\u2028\u2029]/g, '\n'],
  [/[^\S\n]|[\u200b\u2060]/g, ' '],
  [/[\u2010-\u2014−]/g, '-'],
  [/[×·⋅∙∗]/g, '*'],
  [/[÷∕]/g, '/'],
  [/[′’ʹ´]/g, "'"],
  [/\u00b5/g, 'μ'],
];

/** A stretch of the plain text, and the offset at which it starts. */
export interface Span {
  text: string;
  at: number;
}

export class Source {
  /** The text with comments blanked and typographic characters made plain. */
  readonly plain: string;

  constructor(private readonly typed: string) {
    if (typed.length > MAX_CHARACTERS) {
      throw this.error(
        MAX_CHARACTERS,
        `The text has ${typed.length} characters, and the limit is ${MAX_CHARACTERS}. Shorten it.`,
      );
    }
    this.plain = SUBSTITUTIONS.reduce(
      (text, [pattern, plain]) => text.replace(pattern, (match) => plain.repeat(match.length)),
      typed,
    );
  }

  error(at: number, reason: string): EquationError {
    const lines = this.typed
      .slice(0, at)
      .replace(/^\ufeff/, '')
      .split(/\r\n|[\r\n\u2028\u2029]/);
    return new EquationError(lines.length, lines[lines.length - 1].length + 1, reason);
  }
}

/** Part of a span, without the spaces around it. */
export function slice({ text, at }: Span, from: number, to?: number): Span {
  const part = text.slice(from, to);
  return { text: part.trim(), at: at + from + part.length - part.trimStart().length };
}
