import { IN_NAME, pattern } from '../../equations/syntax/names';
import { significant } from '../../numerics/format-figure';
import type { Term } from './terms';

/** A left-hand side, and the terms that it is the sum of. */
export interface Row {
  left: string;
  side: { term: Pick<Term, 'text' | 'inner'>; coefficient: number; inner: number[] }[];
}

/** `name` gives what stands for each constant. A coefficient's sign goes into the sum. */
function written(rows: Row[], name: (value: number, isInner: boolean) => string): string {
  const lines = rows.map(({ left, side }) => {
    const products = side.map(({ term, coefficient, inner }) => {
      const factor = name(Math.abs(coefficient), false);
      const text = term.inner.reduce(
        (formula, own, k) =>
          formula.replace(
            pattern('g')`(?<![A-Za-z_]${IN_NAME}*)${own}(?!${IN_NAME})`,
            name(inner[k], true),
          ),
        term.text,
      );
      const product = /^1(\/|$)/.test(text)
        ? factor + text.slice(1)
        : factor === '1'
          ? text
          : `${factor}*${text}`;
      return `${coefficient < 0 ? '-' : '+'} ${product.replace('(--', '(').replace('+ -', '- ')}`;
    });
    return `${left} = ${products.join(' ').replace(/^\+ /, '').replace(/^- /, '-') || '0'}\n`;
  });
  return lines.join('');
}

/** The equations with each constant's value in its place, for reading. */
export function withNumbers(rows: Row[]): string {
  return written(rows, (value) => String(significant(value, 4)));
}

/** The equations with named constants, so that each has an interval and a slider. `taken` are the variables. */
export function withNames(
  rows: Row[],
  taken: string[],
): { text: string; names: string[]; values: number[] } {
  const free = (letters: string[]): string =>
    letters.find(
      (letter) => !taken.some((name) => new RegExp(`^${letter}_?\\d`).test(name.normalize('NFKC'))),
    ) ?? `${letters[0]}_c`;
  const letters = [free(['c', 'a', 'b']), free(['K', 'Q', 'H'])];
  const [names, values, counts]: [string[], number[], number[]] = [[], [], [0, 0]];
  const equations = written(rows, (value, isInner) => {
    values.push(value);
    return names[names.push(letters[Number(isInner)] + ++counts[Number(isInner)]) - 1];
  });
  return {
    names,
    values,
    text: equations + names.map((name, k) => `${name} = ${values[k]}\n`).join(''),
  };
}

/** The rows with other values for the constants that `withNames` lists. */
export function withFittedValues(rows: Row[], values: number[]): Row[] {
  let next = 0;
  return rows.map(({ left, side }) => ({
    left,
    side: side.map(({ term, coefficient, inner }) => ({
      term,
      coefficient: (coefficient < 0 ? -1 : 1) * values[next++],
      inner: inner.map(() => values[next++]),
    })),
  }));
}
