import { builtinNamed, NUMBERS } from '../../equations/compile/builtins';
import { compile } from '../../equations/compile/program';
import { inPlainNotation } from '../../equations/notations/plain';
import { type Expression, namesIn } from '../../equations/syntax/expression';
import { IN_NAME, pattern, WORDS } from '../../equations/syntax/names';
import { parseFormula } from '../../equations/syntax/parse-formula';
import { Source } from '../../equations/syntax/source';
import { Vocabulary } from '../../equations/syntax/vocabulary';
import { InputError, quote, within } from '../../numerics/input-error';
import { message, setting } from '../../numerics/message';
import {
  type Family,
  FAMILIES,
  monomials,
  type Shape,
  usualShapes,
  type Variable,
} from './families';

/** A formula that may stand in an equation, times a constant. */
export interface Term {
  text: string;
  expression: Expression;
  /** In deviance: how much less likely it is than a linear term, before the data is seen. */
  price: number;
  /** The constants inside it, and some sets of values to begin them from. */
  inner: string[];
  guesses: number[][];
  /** Whether the user wrote it. */
  isOwn: boolean;
}

const MOST_DEGREE = 7;
const MOST_TERMS = 600;
const OWN_PRICE = 1;

function parse(text: string, names: string[]): Expression {
  const source = new Source(text);
  return parseFormula(
    source,
    inPlainNotation(source.plain),
    new Vocabulary(names, new Map(), 'plain'),
  );
}

/** Reads a user's formula. Unknown names are constants, except that an unknown x stands for each variable in turn. */
function ownShapes(text: string, variables: Variable[]): Shape[] {
  const names = variables.map(({ name }) => name);
  const words = [...new Set(text.match(WORDS) ?? [])];
  if (!names.includes('x') && words.includes('x')) {
    const x = pattern('g')`(?<![A-Za-z_]${IN_NAME}*)x(?!${IN_NAME})`;
    return names.flatMap((name) => ownShapes(text.replace(x, name), variables));
  }
  return within(message`In ${setting('terms')}, ${quote(text)}`, () => {
    const read = [...namesIn(parse(text, names))];
    const inner = read.filter(
      (name) => !names.includes(name) && name !== 't' && !NUMBERS.has(name) && !builtinNamed(name),
    );
    if (inner.length > 0 && inner.length === read.length)
      throw new InputError(
        `This is neither a family (poly1 to poly${MOST_DEGREE}, ${Object.keys(FAMILIES).join(', ')}) nor a formula in ${names.join(', ')}.`,
      );
    compile({ source: new Source(text), inputs: [...names, ...inner], definitions: [] }, [
      parse(text, [...names, ...inner]),
    ]);
    const size = variables.find(({ name }) => read.includes(name))?.size ?? 1;
    const values = [...new Set([1, 2, 4, size / 4, size, 0.5 / size, 1.5 / size, 4 / size])];
    const guesses = inner.reduce<number[][]>(
      (sets, _, k) => sets.flatMap((set) => (k < 2 ? values : [1]).map((value) => [...set, value])),
      [[]],
    );
    const isSum = parse(text, [...names, ...inner]).type === 'sum' || text.startsWith('-');
    return [{ text: isSum ? `(${text})` : text, price: OWN_PRICE, inner, guesses, isOwn: true }];
  });
}

function shapesOf(item: string, variables: Variable[]): Shape[] {
  const degree = /^poly(\d+)$/i.exec(item)?.[1];
  if (degree === undefined) {
    const family: Family | undefined =
      Object.hasOwn(FAMILIES, item) && !variables.some(({ name }) => name === item)
        ? FAMILIES[item]
        : undefined;
    return family ? family(variables) : ownShapes(item, variables);
  }
  if (Number(degree) > MOST_DEGREE)
    throw new InputError(message`${setting('terms')} goes up to poly${MOST_DEGREE}.`);
  return monomials(variables, Number(degree));
}

/** The terms that `list` asks for, or the usual ones if it is empty. */
export function termsFor(list: string, variables: Variable[]): Term[] {
  const items = new Source(list).plain
    .split(/[,;\n]/)
    .map(({ text }) => text)
    .filter(Boolean);
  const shapes =
    items.length > 0 ? items.flatMap((item) => shapesOf(item, variables)) : usualShapes(variables);
  const distinct = [
    ...new Map(shapes.toReversed().map((shape) => [shape.text, shape])).values(),
  ].reverse();
  if (distinct.length > MOST_TERMS)
    throw new InputError(
      message`${setting('terms')} makes ${distinct.length} terms, and the limit is ${MOST_TERMS}. List fewer.`,
    );
  const names = variables.map(({ name }) => name);
  return distinct.map(({ text, price, inner = [], guesses = [[]], isOwn = false }) => ({
    ...{ text, price, inner, guesses, isOwn },
    expression: parse(text, [...names, ...inner]),
  }));
}
