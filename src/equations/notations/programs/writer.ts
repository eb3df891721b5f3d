import { MAX_CHARACTERS, MAX_DEPTH } from '../../limits';
import { type Source, Span } from '../../syntax/source';
import { bracketed } from './statements';
import { withoutTernaries } from './ternaries';
import { NUMBERS_AND_NAMES, type Tracer } from './tracer';
import { isUnknown, isVector, type Scope, type Value } from './values';

export function equation(left: string, formula: Span): Span {
  return formula.slice(0, 0).as(left).join('=', formula);
}

/** Writes traced values as our statements: each that is needed once, under a name of its own. */
export class Writer {
  readonly definitions: Span[] = [];
  private readonly names = new Map<Value, string>();
  private readonly taken = new Set(['t', 'pi', 'π']);
  private room = 4 * MAX_CHARACTERS;
  private depth = 0;

  constructor(
    private readonly source: Source,
    private readonly tracer: Tracer,
  ) {}

  /** Gives a value its name in our statements, with no definition. */
  declare(value: Value, wanted = value.name): string {
    let name = wanted;
    for (let count = 2; this.taken.has(name) && wanted !== ''; count++) name = `${wanted}_${count}`;
    this.taken.add(name);
    this.names.set(value, name);
    return name;
  }

  /** Makes a value stand for a name that is declared already. */
  alias(name: string, value: Value = { name }): Value {
    this.names.set(value, name);
    return value;
  }

  isWritten(value: Value): boolean {
    return this.names.has(value);
  }

  /** A value where a formula uses it. Its definition is written if it has not been. */
  use(value: Value, place: Span): Span {
    if (this.names.has(value)) return place.as(this.names.get(value)!);
    if (isUnknown(value) && !isVector(value)) {
      // A line at the top may give a value to the entry of a vector that has none.
      const given = this.tracer.bound(value.name);
      return given?.formula ? this.use(given, place) : place.as(value.name);
    }
    if (!value.name) return bracketed(this.formulaOf(value, place));
    const name = this.declare(value);
    const formula = this.formulaOf(value, place, true);
    this.definitions.push(equation(name, formula));
    return place.as(name);
  }

  /** What a value is made of, in the names of our statements. */
  formulaOf(value: Value, place: Span, isDefinition = false): Span {
    if (value.fault) throw this.source.error(...value.fault);
    if (value.entries?.length === 1 && value.isClosed)
      return this.formulaOf(value.entries[0], place);
    if (value.routine || isVector(value)) {
      const what = value.routine ? 'a function' : 'a vector';
      throw this.source.error(
        place.at,
        `${value.name || 'This'} is ${what}, and is used as a number. Write out each entry’s formula.`,
      );
    }
    if (isUnknown(value) || (this.names.has(value) && !isDefinition)) return this.use(value, place);
    if (this.room < 0 || this.depth++ > MAX_DEPTH)
      throw this.source.error(place.at, 'Written out, this is too long or too deep.');
    const formula = value.choice
      ? this.choiceOf(value, place)
      : this.written(value.formula!, value.scope);
    this.depth--;
    this.room -= formula.text.length;
    return formula;
  }

  /** A formula of the program's, in the names of our statements. */
  written(typed: Span, scope?: Scope): Span {
    const span = withoutTernaries(typed.rewrite([/\n/g, ' '], [/!(?!=)/g, ' not ']));
    this.source.checkNesting(span);
    const parts: Span[] = [];
    let next = 0;
    for (const { 1: name, index } of span.text.matchAll(NUMBERS_AND_NAMES)) {
      const found = name && index >= next && this.tracer.reference(span, index, scope);
      if (!found) continue;
      parts.push(span.slice(next, index), this.use(found.value, span.slice(index, found.end)));
      next = found.end;
    }
    return Span.joined([...parts, span.slice(next)], ' ').slice(0);
  }

  private choiceOf({ choice, name }: Value, place: Span): Span {
    // The branches set the same variable, so their formulas stand in its place.
    const parts = choice!.map((part) =>
      !part.name || part.name === name || part.isProvisional
        ? this.formulaOf(part, place)
        : this.use(part, place),
    );
    return bracketed(Span.joined(parts, ','), 'where(');
  }
}
