import { builtinNamed } from '../../compile/builtins';
import { MAX_DEPTH } from '../../limits';
import { parseNumber } from '../../parse-number';
import { NAME, NUMBER, pattern } from '../../syntax/names';
import { closingOf, type Source, type Span } from '../../syntax/source';
import {
  insideOf,
  isEnclosed,
  type Language,
  listOf,
  type Routine,
  type Statement,
} from './statements';
import {
  giveName,
  either,
  entryOf,
  faulty,
  isVector,
  lookUp,
  namesSince,
  type Scope,
  type Value,
  withEntry,
} from './values';
import { concatenated, isMatrix, TRANSPOSED, vectorFunction } from './vector-functions';

const LEADING_NAME = pattern()`^${NAME}`;
const FIELD = pattern()`^\.(${NAME})`;
const KEYED = pattern()`^"?(${NAME})"? *=(?!=)`;
export const NUMBERS_AND_NAMES = pattern('g')`${NUMBER}|(${NAME})`;
const INTERPOLANT =
  /^(\w+\.)?(approxfun|splinefun|interp1d|\w*(Spline|Interpola\w+|_interpolation)) *\(/;
const RATE = /^d(.+dt|_?[A-Z]\w*|[a-z]\d?)$/;
const RESULT = 'return';
/** Loops and calls are written out, so the characters that are traced are counted. */
const MOST_TRACED = 600_000;
const COST_OF_A_FORMULA = 10;
const MOST_ENTRIES = 2000;

export interface Argument {
  key?: string;
  value: Value;
}

/** Follows a program's variables with formulas in the place of numbers. */
export class Tracer {
  /** The variables outside all functions, as far as they have been traced. */
  top?: Scope;
  private readonly unknown = new Map<string, Value>();
  private traced = 0;
  private depth = 0;

  constructor(
    private readonly source: Source,
    readonly language: Language,
  ) {}

  valueOf(name: string, scope?: Scope): Value {
    if (!this.unknown.has(name)) this.unknown.set(name, { name });
    return this.bound(name, scope) ?? this.unknown.get(name)!;
  }

  bound(name: string, scope?: Scope): Value | undefined {
    return lookUp(name, scope) ?? lookUp(name, this.top);
  }

  evaluate(span: Span, scope?: Scope): Value {
    return this.deeper(span, (): Value => {
      const parts = span.split(/,/);
      if (/^@ *\(/.test(span.text)) return { name: '', routine: anonymous(span), scope };
      if (parts.length > 1) return this.vectorOf(listOf(span), scope);
      if (isEnclosed(span, /^\(/) && !KEYED.test(insideOf(span).text))
        return this.evaluate(insideOf(span), scope);
      if (isEnclosed(span, /^[([{]/)) return this.matrixOf(insideOf(span), scope);
      const found = LEADING_NAME.test(span.text) && this.reference(span, 0, scope);
      return found && found.end === span.text.length
        ? found.value
        : { name: '', formula: span, scope };
    });
  }

  /** The name at `from`, with the indices, fields and arguments that follow it. Undefined for a built-in or a keyword. */
  reference(span: Span, from: number, scope?: Scope): { value: Value; end: number } | undefined {
    const { text } = span;
    const [name] = LEADING_NAME.exec(text.slice(from))!;
    let [value, end] = [this.valueOf(name, scope), from + name.length];
    const isBound = this.bound(name, scope) !== undefined;
    if (!isBound && /^(pi|π|e|if|else|and|or|not)$/.test(name)) return undefined;
    for (let isFirst = true; ; isFirst = false) {
      const [field, key] = FIELD.exec(text.slice(end)) ?? [];
      const open = end + text.slice(end).search(/[^ ]|$/);
      if (!field && !/[([]/.test(text[open] ?? '')) return { value, end };
      if (field) {
        value = entryOf(value, key!, 0, span.placeOf(end));
        end += field.length;
        continue;
      }
      const close = closingOf(text, open);
      const inside = span.slice(open + 1, close);
      if (text[open] === '[') value = this.indexed(value, inside, scope);
      else if (value.routine) value = this.call(value, this.argumentsOf(inside, scope)).result;
      else if (isFirst && INTERPOLANT.test(value.formula?.text ?? ''))
        value = faulty(inside.at, `${name} interpolates a table. Write it as a formula in t.`);
      else {
        // R tells its function c from a constant c.
        const isCall = isFirst && !(isBound && this.language.indexesWithParentheses);
        const made =
          isCall && vectorFunction(name, inside, (part) => this.vectorOf(listOf(part), scope));
        const isIndex = isBound || !isFirst || (/^\d+$/.test(inside.text) && !builtinNamed(name));
        if (!made && !(isIndex && this.language.indexesWithParentheses))
          return isBound || !isFirst ? { value, end } : undefined;
        value = made || this.indexed(value, inside, scope);
      }
      end = Math.min(text.length, close + 1);
    }
  }

  argumentsOf(inside: Span, scope?: Scope): Argument[] {
    return listOf(inside).flatMap((part) => {
      // Python spreads a list over the parameters.
      const spread = /^\*\w/.test(part.text) && this.evaluate(part.slice(1), scope);
      if (spread && spread.isClosed) return spread.entries!.map((value) => ({ value }));
      return this.argumentOf(part, scope);
    });
  }

  /** The result of a function, and its variables at the end. */
  call(
    { routine, scope: closure }: Value,
    given: (Argument | undefined)[],
  ): { result: Value; scope?: Scope } {
    const { parameters, body, output, line } = routine!;
    const inOrder = given.filter((each) => !each?.key);
    const byKey = new Map(given.toReversed().map((each) => [each?.key, each]));
    let scope = closure;
    for (const [i, parameter] of parameters.entries()) {
      const [name = '_'] = LEADING_NAME.exec(parameter.text) ?? [];
      const usual = KEYED.test(parameter.text) ? this.argumentOf(parameter, closure) : undefined;
      const argument = byKey.get(name) ?? inOrder[i] ?? usual;
      // A number that is handed on is a constant of the model, and gets a slider.
      const isNumber =
        argument?.value.formula && !Number.isNaN(parseNumber(argument.value.formula.text));
      if (argument && (isNumber || isVector(argument.value))) this.named(argument.value, name);
      scope = { name, value: argument?.value ?? this.valueOf(name), outer: scope };
    }
    scope = this.deeper(line, () =>
      this.run(endingInReturn(body), { name: RESULT, value: UNSET, outer: scope }),
    );
    const result = lookUp(output ?? RESULT, scope);
    const isSet = result && result !== UNSET;
    return { result: isSet ? result : faulty(line.at, 'This function returns nothing.'), scope };
  }

  /** The variables after the statements. */
  run(statements: Statement[], before?: Scope): Scope | undefined {
    let scope = before;
    this.traced += statements.length;
    const assign = (name: string, value: Value): void =>
      void (scope = { name, value, outer: scope });
    for (const [i, statement] of statements.entries()) {
      const { kind } = statement;
      if (kind === 'function')
        assign(statement.name, { name: statement.name, routine: statement, scope });
      else if (kind === 'assign') scope = this.assign(statement, scope);
      else if (kind === 'return')
        return statement.value.text
          ? { name: RESULT, value: this.evaluate(statement.value, scope), outer: scope }
          : scope;
      else if (kind === 'if') {
        // What follows a choice that may return belongs to the branches that do not.
        const rest = returns(statement) ? statements.slice(i + 1) : [];
        const condition = this.evaluate(statement.condition, scope);
        const [yes, no] = [statement.yes, statement.no].map((branch) =>
          this.deeper(statement.condition, () => this.run([...branch, ...rest], scope)),
        );
        for (const name of new Set([...namesSince(yes, scope), ...namesSince(no, scope)]))
          assign(
            name,
            either(
              condition,
              ...[yes, no]
                .map((end) => lookUp(name, end))
                .map((value) => (value === UNSET ? undefined : value)),
            ),
          );
        if (returns(statement)) break;
      } else if (kind === 'for') {
        const { first, last, variable, body } = statement;
        const [from, to] = [first, last].map((end) => this.wholeNumber(end, scope));
        if (Number.isNaN(from + to))
          throw this.source.error(first.at, 'A loop must run between two fixed whole numbers.');
        for (let k = from; k <= to; k++) {
          assign(variable, { name: '', formula: first.as(`${k}`) });
          scope = this.deeper(first, () => this.run(body, scope));
        }
      } else if (kind === 'with') {
        for (const list of statement.lists.map((each) => this.evaluate(each, scope)))
          for (const name of statement.names ?? list.fields?.keys() ?? [])
            assign(name, entryOf(list, name, 0, statement.lists[0].at));
        scope = this.run(statement.body, scope);
      } else if (kind === 'unread' || kind === 'ours')
        throw this.source.error(
          statement.line.at,
          'Of a function we read assignments, if and else, and loops over fixed numbers.',
        );
    }
    return scope;
  }

  named(value: Value, name: string): Value {
    return giveName(value, name, this.language.firstIndex);
  }

  private assign(
    { targets, unpacks, value: span }: Extract<Statement, { kind: 'assign' }>,
    before?: Scope,
  ): Scope | undefined {
    const { firstIndex } = this.language;
    const given = this.evaluate(span, before);
    // MATLAB's primes are gone from the span, since they change no vector.
    const after = span.placeOf(span.text.length - 1) + 1;
    const isTransposed = isMatrix(given) && /^\.?'/.test(this.source.plain.text.slice(after));
    const whole = isTransposed ? faulty(span.at, TRANSPOSED) : given;
    return targets.reduce<Scope | undefined>((outer, target, i) => {
      const [name] = LEADING_NAME.exec(target.text) ?? [];
      if (!name)
        throw this.source.error(
          target.at,
          'Only a name or an entry of a vector can be assigned to.',
        );
      // In dxdt = v the name is a rate's, and no other name for v.
      const isRate = RATE.test(name) && whole.name !== '' && !isVector(whole) && !whole.routine;
      const own =
        isRate && target.text === name ? { name: '', formula: span, scope: before } : whole;
      const value: Value = unpacks ? entryOf(whole, i, firstIndex, span.at) : own;
      const rest = target.slice(name.length);
      if (!rest.text) return { name, value: this.named(value, name), outer };
      const key = FIELD.exec(rest.text)?.[1] ?? this.keyOf(insideOf(rest), before);
      if (Number.isNaN(key) || Number(key) < 0 || Number(key) > MOST_ENTRIES)
        throw this.source.error(rest.at, INDEX_ADVICE);
      if (!value.name)
        this.named(
          value,
          typeof key === 'string' ? key : `${name}_${key + firstIndex}`,
        ).isProvisional = true;
      return { name, value: withEntry(this.valueOf(name, outer), key, value), outer };
    }, before);
  }

  private argumentOf(part: Span, scope?: Scope): Argument {
    const [head = '', key] = KEYED.exec(part.rewrite([/^("\w+") *:/g, '$1=']).text) ?? [];
    const value = this.evaluate(head ? part.slice(part.text.search(/[=:]/) + 1) : part, scope);
    return { key, value };
  }

  private vectorOf(parts: Span[], scope?: Scope): Value {
    const given = parts.map((part) => this.argumentOf(part, scope));
    const keyed = given.flatMap(({ key, value }): [string, Value][] =>
      key ? [[key, this.named(value, key)]] : [],
    );
    const entries = given.map(({ value }) => value);
    return {
      name: '',
      entries,
      fields: keyed.length > 0 ? new Map(keyed) : undefined,
      isClosed: true,
    };
  }

  private matrixOf(inside: Span, scope?: Scope): Value {
    const rows = this.language.rowsOf?.(inside) ?? [listOf(inside)];
    if (rows.length > 1 && rows.some(({ length }) => length > 1))
      return { name: '', entries: rows.map((row) => this.vectorOf(row, scope)), isClosed: true };
    const vector = this.vectorOf(rows.flat(), scope);
    // Vectors alone, one below another, may be the rows of a matrix.
    const areRows = rows.length > 1 && vector.entries!.every(isVector);
    return this.language.concatenates?.(inside) && !areRows ? concatenated(vector) : vector;
  }

  /** A place counted from 0, or a name. NaN is an index that cannot be read. */
  private keyOf(inside: Span, scope?: Scope): number | string {
    const keys = listOf(inside.rewrite([/, *:$|^: *,/g, ''])).map((part) =>
      /^"\w+"$/.test(part.text)
        ? part.text.slice(1, -1)
        : this.wholeNumber(part, scope) - this.language.firstIndex,
    );
    // A column is a matrix of one column, and a row one of one row.
    return keys.length === 2 && keys.includes(0)
      ? keys[1 - keys.indexOf(0)]
      : keys.length === 1
        ? keys[0]
        : NaN;
  }

  private indexed(vector: Value, inside: Span, scope?: Scope): Value {
    const keys = isMatrix(vector)
      ? listOf(inside).map((part) => this.keyOf(part, scope))
      : [this.keyOf(inside, scope)];
    if (keys.some(Number.isNaN)) return faulty(inside.at, INDEX_ADVICE);
    return keys.reduce<Value>((each, key) => {
      const place =
        typeof key === 'number' && key < 0 && each.isClosed ? key + each.entries!.length : key;
      return entryOf(each, place, this.language.firstIndex, inside.at);
    }, vector);
  }

  private wholeNumber(span: Span, scope?: Scope): number {
    if (/^\d+$/.test(span.text)) return Number(span.text);
    const { formula, scope: own } = this.evaluate(span, scope);
    if (!formula) return NaN;
    const text = formula.text.replace(
      /(?<![\w.])(?:len|length|numel)\([^()]*\)|(?<![\w.])[A-Za-z_]\w*(?![\w(])/g,
      (part) => `(${this.deeper(span, () => this.wholeNumber(span.as(part), own))})`,
    );
    const value = parseNumber(text, { isCode: true });
    return Number.isInteger(value) ? value : NaN;
  }

  private deeper<T>({ at, text }: Span, work: () => T): T {
    this.traced += COST_OF_A_FORMULA + text.length;
    if (this.traced > MOST_TRACED || this.depth > MAX_DEPTH)
      throw this.source.error(
        at,
        'Written out, the loops and calls here are too many or too deep.',
      );
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }
}

const UNSET: Value = { name: '' };
const INDEX_ADVICE = 'An index must be a fixed whole number. Take the entries one by one.';

function anonymous(span: Span): Routine {
  const value = span.slice(closingOf(span.text, span.text.indexOf('(')) + 1);
  return {
    kind: 'function',
    name: '',
    parameters: listOf(insideOf(span)),
    body: [{ kind: 'return', value }],
    line: span,
  };
}

function returns(statement: Statement): boolean {
  if (statement.kind === 'if') return [...statement.yes, ...statement.no].some(returns);
  return statement.kind === 'return';
}

/** Where a function has no return, its last formula is its result. */
function endingInReturn(body: Statement[]): Statement[] {
  const last = body.at(-1);
  if (last?.kind === 'formula') return body.with(-1, { kind: 'return', value: last.value });
  if (last?.kind === 'with') return body.with(-1, { ...last, body: endingInReturn(last.body) });
  if (last?.kind !== 'if') return body;
  return body.with(-1, { ...last, yes: endingInReturn(last.yes), no: endingInReturn(last.no) });
}
