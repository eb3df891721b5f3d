import { quote } from '../../numerics/input-error';
import { builtinNamed } from '../compile/builtins';
import { MAX_DEPTH } from '../limits';
import { NAME, NUMBER, pattern } from './names';
import { type Source, type Span, TOO_DEEP } from './source';
import type { Vocabulary } from './vocabulary';

export interface Token {
  kind: 'number' | 'word' | 'raised' | 'sign' | 'end';
  text: string;
  at: number;
  /** How it meets the token before it. A piece is a later part of the same word. */
  gap: 'space' | 'none' | 'piece';
  /** Why a word cannot be read. */
  fault?: string;
}

export const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const KINDS = ['number', 'word', 'raised', 'sign'] as const;
const TOKEN = pattern(
  'gu',
)`(${NUMBER})|(${NAME}(?: *')*)|(⁻?[${SUPERSCRIPTS}]+)|(\*\*|[<>=!]=|&&|\\frac|[-+*/^<>&|,()[\]{}])|\\[A-Za-z]+|\S`;
const KEYWORD = /^(then|else|and|or|sum|of|ran|normal|poisson|delay)$/i;
const COMMA_ADVICE =
  'A comma parts statements, or the arguments of a function. Write decimals as 1.5.';

function explain(text: string): string {
  if (text === '%') return 'Write a remainder as mod(a, b), 5% as 0.05, or begin a comment with #.';
  if (/^(∂|\\partial)$/.test(text)) return 'Write a partial derivative as u_t, u_xx or ∂u/∂x.';
  if (text === "'") return "A prime must follow the name of a state, as in x'.";
  if (text.length > 1 && text[0] === '\\') return `LaTeX's ${quote(text)} is not known here.`;
  return `${quote(text)} cannot be used in a formula. Use numbers, names in Latin or Greek letters, + - * / ^ and brackets.`;
}

/** The tokens of a formula, with words such as bxy taken apart. The last is its end. */
function tokenise(source: Source, span: Span, names: Vocabulary, locals: string[]): Token[] {
  const tokens = [...span.text.matchAll(TOKEN)].map((match): Token => {
    const isDerivative = names.isSpatial && /^[∂ₓ]$/.test(match[0]);
    const isRemainder = names.isCode && match[0] === '%';
    const kind = isDerivative || isRemainder ? 'sign' : KINDS.find((_, i) => match[i + 1]);
    const at = span.placeOf(match.index);
    if (!kind) throw source.error(at, explain(match[0]));
    const text = match[0].replaceAll(' ', '').replace('**', '^').replace('&&', '&');
    return { kind, text, at, gap: span.text[match.index - 1] === ' ' ? 'space' : 'none' };
  });
  tokens.push({ kind: 'end', text: '', at: span.end, gap: 'none' });

  return tokens.flatMap((token, i): Token | Token[] => {
    const { kind, text } = token;
    if (kind !== 'word' || names.resolve(text, locals) || builtinNamed(text) || KEYWORD.test(text))
      return token;
    const ways = names.splits(text, tokens[i + 1].text, locals);
    const [first, second] = ways.map((pieces) => pieces.join(' '));
    if (!first) return token;
    if (second) {
      return {
        ...token,
        fault: `${quote(text)} could be ${first} or ${second}. Write * or a space.`,
      };
    }
    source.products.set(text, first);
    return ways[0].map((piece, k) => ({ ...token, text: piece, gap: k ? 'piece' : token.gap }));
  });
}

export function isOpening({ text }: Token): boolean {
  return /^[([{]/.test(text);
}

/** A place in the tokens of a formula. */
export class Cursor {
  index = 0;
  private readonly tokens: Token[];
  private depth = 0;

  constructor(
    private readonly source: Source,
    span: Span,
    private readonly names: Vocabulary,
    private readonly locals: string[],
  ) {
    this.tokens = tokenise(source, span, names, locals);
  }

  get next(): Token {
    return this.peek(0);
  }

  peek(offset: number): Token {
    return this.tokens[this.index + offset] ?? this.tokens.at(-1);
  }

  advance(): Token {
    return this.tokens[this.index++];
  }

  /** Whether one of these signs or keywords is next. A user's own name is never a keyword. */
  sees(...options: string[]): boolean {
    const { kind, text } = this.next;
    if (!options.includes(text.toLowerCase())) return false;
    return kind !== 'word' || !this.names.resolve(text, this.locals);
  }

  take<Text extends string>(...options: Text[]): Text | undefined {
    return this.sees(...options) ? (this.advance().text as Text) : undefined;
  }

  /** The first of these that stands further on within the present brackets, and not in deeper ones. */
  find(options: string[], offset = 0): string | undefined {
    for (let i = this.index + offset, depth = 0; i < this.tokens.length && depth >= 0; i++) {
      const text = this.tokens[i].text.toLowerCase();
      if (depth === 0 && options.includes(text)) return text;
      depth += Number(isOpening(this.tokens[i])) - Number(/^[)\]}]/.test(text));
    }
    return undefined;
  }

  /** Reads something a level deeper. */
  nested<T>(read: () => T): T {
    if (this.depth++ > MAX_DEPTH) this.refuse(TOO_DEEP);
    const result = read();
    this.depth--;
    return result;
  }

  refuse(reason: string): never {
    const isComma = this.next.text === ',';
    throw this.source.error(this.next.at, isComma ? COMMA_ADVICE : reason);
  }
}
