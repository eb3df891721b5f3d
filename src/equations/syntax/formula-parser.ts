import { builtinNamed } from '../compile/builtins';
import { BY_X, combine, type Expression, type Link, number, XPPAUT_MOD } from './expression';
import { isSymbol } from './names';
import { type Cursor, isOpening, SUPERSCRIPTS, type Token } from './tokens';
import type { Vocabulary } from './vocabulary';

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '|': '|' };
export const COMPARISONS = ['<', '>', '<=', '>=', '==', '!='];

export function builtin(name: string, at: number, ...operands: Expression[]): Expression {
  return { type: 'builtin', name, at, operands };
}

function chain(type: 'sum' | 'product', links: Link[]): Expression {
  return links.length === 1 ? links[0].operand : { type, links };
}

function isMinusOne(node: Expression): boolean {
  const isNegation = node.type === 'negation';
  const size = isNegation ? node.operand : node;
  return size.type === 'number' && size.value === (isNegation ? 1 : -1);
}

/** Recursive descent, from the loosest operator to the tightest. */
export class FormulaParser {
  private readonly bracketed = new Set<Expression>();
  private comparisons = 0;
  /** Whether the innermost bracket is a |, which the next one then closes. */
  private isInBars = false;

  constructor(
    protected readonly tokens: Cursor,
    private readonly names: Vocabulary,
    private readonly locals: string[],
    private readonly guesses: Set<string>,
  ) {}

  /** It may end as Python's `a if condition else b` does. */
  formula(): Expression {
    const value = this.either();
    const { at } = this.tokens.next;
    if (!this.tokens.take('if')) return value;
    const condition = this.either();
    this.expect('else');
    const other = this.tokens.nested(() => this.formula());
    return builtin('if', at, condition, value, other);
  }

  private either(): Expression {
    const { tokens } = this;
    const [left, { at }] = [this.both(), tokens.next];
    if (!tokens.take('or') && (this.isInBars || !tokens.take('|'))) return left;
    if (tokens.next.gap === 'none') tokens.take('|');
    const right = tokens.nested(() => this.either());
    return builtin('|', at, left, right);
  }

  private both(): Expression {
    const { tokens } = this;
    const [left, { at }] = [this.comparison(this.sum()), tokens.next];
    if (!tokens.take('&', 'and')) return left;
    const right = tokens.nested(() => this.both());
    return builtin('&', at, left, right);
  }

  /** 1 < t < 2 is two comparisons. */
  private comparison(left: Expression): Expression {
    const { tokens } = this;
    const [{ at }, sign] = [tokens.next, tokens.take(...COMPARISONS)];
    if (!sign) return left;
    const [count, right] = [++this.comparisons, this.sum()];
    const compared = builtin(sign, at, left, right);
    if (!tokens.sees(...COMPARISONS)) return compared;
    if (this.comparisons > count) tokens.refuse('Write this as a < b and b < c.');
    const next = tokens.nested(() => this.comparison(right));
    return builtin('&', at, compared, next);
  }

  protected sum(first = this.product()): Expression {
    const links: Link[] = [{ operator: '+', operand: first }];
    for (let sign; (sign = this.tokens.take('+', '-'));)
      links.push({ operator: sign, operand: this.product() });
    return chain('sum', links);
  }

  protected product(first = this.signed()): Expression {
    const { tokens } = this;
    let links: Link[] = [{ operator: '*', operand: first }];
    for (let sign; (sign = tokens.take('*', '/', '%')) || this.isFactorNext();) {
      if (sign === '%') {
        const remainder = builtin(
          'mod',
          tokens.peek(-1).at,
          chain('product', links),
          this.signed(),
        );
        links = [{ operator: '*', operand: remainder }];
        continue;
      }
      if (!sign && this.isLabelNext())
        tokens.refuse('This looks like the number of an equation. Remove it, or write *.');
      if (!sign && links.at(-1)!.operator === '/' && tokens.next.gap === 'none')
        this.guesses.add('In a form such as 1/2x, only the 2 divides. Use brackets for more.');
      links.push({ operator: sign ?? '*', operand: sign === '/' ? this.word() : this.signed() });
    }
    if (tokens.next.kind === 'number') tokens.refuse('An operator is missing before this number.');
    return chain('product', links);
  }

  private isLabelNext(): boolean {
    const [open, label, , end] = [0, 1, 2, 3].map((offset) => this.tokens.peek(offset));
    return (
      open.text === '(' && open.gap === 'space' && label.kind === 'number' && end.kind === 'end'
    );
  }

  /** A factor, with any that were written in one word with it: the RC of V/RC. */
  private word(): Expression {
    let factors = this.signed();
    while (this.tokens.next.gap === 'piece') factors = combine(factors, '*', this.signed());
    return factors;
  }

  /** Whether a factor follows with no * before it. */
  private isFactorNext(): boolean {
    const { tokens } = this;
    if (tokens.next.kind === 'word') return !tokens.sees('if', 'then', 'else', 'and', 'or');
    if (!tokens.sees('|')) return isOpening(tokens.next) || tokens.sees('\\frac', '∂');
    // After a value, | may also close an absolute value, or mean "or".
    const isOr = this.names.isXppaut || (this.comparisons > 0 && tokens.peek(1).text === '(');
    if (isOr || this.isInBars || tokens.peek(1).text === '|') return false;
    return tokens.find(['|', ...COMPARISONS], 1) === '|';
  }

  /** A sign binds more loosely than a power: −x² is −(x²). */
  protected signed(unsigned = () => this.power()): Expression {
    return this.tokens.nested(() => {
      const sign = this.tokens.take('+', '-');
      if (!sign) return unsigned();
      const operand = this.signed(unsigned);
      return sign === '+' ? operand : { type: 'negation', operand };
    });
  }

  protected power(base = this.derived(), readExponent = () => this.signed()): Expression {
    const { tokens } = this;
    const [first, isRaised] = [tokens.peek(1), tokens.next.kind === 'raised'];
    const exponent = this.exponent(readExponent);
    if (!exponent) return base;
    // x^2y is x² y, but nobody means e^-kt or e^2t that way.
    const isPlain = first.kind === 'number' && !(base.type === 'name' && base.name === 'e');
    const isRunOn =
      tokens.next.kind === 'word' &&
      tokens.next.gap !== 'space' &&
      !/^[)\]}]/.test(tokens.peek(-1).text);
    if (isRunOn && !isRaised && !isPlain && this.isFactorNext())
      tokens.refuse('Where does the exponent end? Put it in brackets, as in e^(-k t).');
    return { type: 'power', base, exponent };
  }

  /** ∂u² is the derivative of u², and (u)ₓ² the square of a derivative. */
  protected derived(): Expression {
    const { tokens } = this;
    const { at } = tokens.next;
    if (tokens.take('∂')) return builtin(BY_X, at, this.signed());
    const marked = (node: Expression): Expression =>
      tokens.take('ₓ') ? tokens.nested(() => marked(builtin(BY_X, at, node))) : node;
    return marked(this.atom());
  }

  private exponent(read: () => Expression): Expression | undefined {
    const { tokens } = this;
    if (tokens.next.kind !== 'raised') return tokens.take('^') && read();
    const digits = [...tokens.advance().text].map((digit) =>
      digit === '⁻' ? '-' : SUPERSCRIPTS.indexOf(digit),
    );
    if (tokens.sees('^')) tokens.refuse('A power of a power needs brackets, as in (x²)^3.');
    return number(Number(digits.join('')));
  }

  private atom(): Expression {
    const { tokens } = this;
    const { kind, text, at } = tokens.next;
    if (kind === 'word') return this.named(tokens.advance());
    if (kind === 'number') {
      if (Number(text) === Infinity) tokens.refuse('This number is too large.');
      return number(Number(tokens.advance().text));
    }
    if (tokens.take('\\frac')) return tokens.nested(() => combine(this.atom(), '/', this.atom()));
    if (text === '|') return builtin('abs', at, this.group());
    if (isOpening(tokens.next)) return this.group();
    const before = tokens.peek(-1).text;
    return tokens.refuse(
      before
        ? `A number or a name must follow ${before}.`
        : 'A number or a formula is missing here.',
    );
  }

  /** What stands between a pair of brackets or bars. */
  private enclosed<T>(read: () => T): T {
    const [{ text }, outer] = [this.tokens.advance(), this.isInBars];
    this.isInBars = text === '|';
    const inside = read();
    if (!this.tokens.take(CLOSERS[text])) this.tokens.refuse('A closing bracket is missing.');
    this.isInBars = outer;
    return inside;
  }

  private group(): Expression {
    const inside = this.enclosed(() => this.formula());
    this.bracketed.add(inside);
    return inside;
  }

  private operands(): Expression[] {
    return this.enclosed(() => {
      const operands = this.tokens.sees(')') ? [] : [this.formula()];
      while (this.tokens.take(',')) operands.push(this.formula());
      return operands;
    });
  }

  private expect(keyword: string): void {
    if (!this.tokens.take(keyword)) this.tokens.refuse(`The word ${keyword} is missing here.`);
  }

  /** A word, with whatever it applies to. */
  private named({ text, at, fault }: Token): Expression {
    const { tokens, names } = this;
    if (fault) return { type: 'name', name: text, at, fault };
    const name = names.resolve(text, this.locals);
    const isCalled = tokens.sees('(') || (!name && isOpening(tokens.next));
    const parameters = names.parametersOf(text);
    if (parameters && (isCalled || (parameters.join() === 't' && !this.locals.includes(name!)))) {
      const operands: Expression[] = isCalled ? this.operands() : [{ type: 'name', name: 't', at }];
      return { type: 'call', name: names.resolve(text)!, at, operands };
    }
    const known = builtinNamed(text);
    if (/^if$/i.test(text) && !name && tokens.find(['then'])) return this.ifThenElse(at);
    if (known && isCalled) {
      if (/^a(sin|cos|tan)$/i.test(text) && names.resolve(text[0]))
        this.guesses.add(
          `${text} is read as arc${known.slice(1)}. For a product, write ${text[0]}*${text.slice(1)}.`,
        );
      return builtin(
        known === 'mod' && names.isXppaut ? XPPAUT_MOD : known,
        at,
        ...this.operands(),
      );
    }
    if (name === 'T' && text === 't')
      this.guesses.add(
        't is read as T, as capitals do not matter beside par or init. For the time, rename T.',
      );
    const applied = known && !name ? this.appliedLoosely(known, at) : undefined;
    if (applied) return applied;
    return tokens.sees('(')
      ? this.beforeBracket(name, text, at)
      : { type: 'name', name: name ?? text, at };
  }

  /** x(t) is x, r(1 − x) is a product, and the rest are calls that will be refused if needed. */
  private beforeBracket(known: string | undefined, text: string, at: number): Expression {
    const { tokens, names } = this;
    const name = known ?? text;
    const [inside, after] = [tokens.peek(1), tokens.peek(2)];
    const [isTight, isLone] = [tokens.next.gap === 'none', after.text === ')'];
    const isOfTime = inside.text === 't';
    if (known && isOfTime && isLone) {
      tokens.index += 3;
      return { type: 'name', name, at };
    }
    if (names.isVariable(known) && isTight && (isOfTime || (isLone && inside.kind === 'number'))) {
      this.operands();
      const fault = `Only the present value of ${name} can be used: delays are not supported. For a product, write *.`;
      return { type: 'name', name, at, fault };
    }
    const mayBeValue = known || (!names.isXppaut && isSymbol(text) && !(isLone && isTight));
    if (mayBeValue && inside.text !== ')' && !tokens.find([','], 1))
      return { type: 'name', name, at };
    const operands = this.operands();
    if (name.toLowerCase() === 'sum' && tokens.take('of') && isOpening(tokens.next))
      return builtin('sum', at, ...operands, this.group());
    return { type: 'call', name, at, operands };
  }

  /** XPPAUT's if(…)then(…)else(…) ends at its last bracket; one in words runs on. */
  private ifThenElse(at: number): Expression {
    const condition = this.either();
    this.expect('then');
    const value = this.either();
    this.expect('else');
    const isTight = [condition, value].every((part) => this.bracketed.has(part));
    const other = isTight && isOpening(this.tokens.next) ? this.group() : this.either();
    return builtin('if', at, condition, value, other);
  }

  /** sin θ, sin²(x), sin⁻¹ x and not x < 1. Undefined if no argument follows. */
  private appliedLoosely(name: string, at: number): Expression | undefined {
    const { tokens } = this;
    const from = tokens.index;
    const exponent = this.exponent(() => this.shortExponent());
    const isBar = tokens.sees('|') && !this.isInBars;
    if (tokens.next.kind !== 'number' && !isBar && !this.isFactorNext()) {
      tokens.index = from;
      return undefined;
    }
    if (name === 'not') return builtin(name, at, this.comparison(this.sum()));
    const operands = isOpening(tokens.next) ? this.operands() : [this.looseArgument()];
    const inverse = exponent && isMinusOne(exponent) && builtinNamed(`a${name}`);
    const applied = builtin(inverse || name, at, ...operands);
    return exponent && !inverse ? { type: 'power', base: applied, exponent } : applied;
  }

  /** The exponent in sin^2(x) or sin^n(x), which takes no bracket after it. */
  private shortExponent(): Expression {
    return this.signed(() => {
      if (this.tokens.next.kind !== 'word') return this.atom();
      const { text, at } = this.tokens.advance();
      return { type: 'name', name: this.names.resolve(text, this.locals) ?? text, at };
    });
  }

  /** It runs up to the first thing that varies: sin 2ωt cos θ is sin(2ωt) cos(θ). */
  private looseArgument(): Expression {
    const { tokens, names } = this;
    const links: Link[] = [];
    for (let goesOn = true; goesOn;) {
      const name = names.resolve(tokens.next.text, this.locals) ?? '';
      const varies = name === 't' || names.isVariable(name) || this.locals.includes(name);
      links.push({ operator: '*', operand: this.signed() });
      const { kind, text, gap } = tokens.next;
      goesOn =
        kind === 'word' &&
        !builtinNamed(text) &&
        (!varies || gap === 'piece') &&
        this.isFactorNext();
    }
    if (tokens.sees('/') && tokens.next.gap === 'none')
      this.guesses.add('A form such as sin x/2 is read as sin(x)/2.');
    return chain('product', links);
  }
}
