import { NAME, pattern } from '../../syntax/names';
import type { Rewrite, Source, Span } from '../../syntax/source';
import { type BlockSyntax, parseBlocks } from './blocks';
import {
  insideOf,
  type Language,
  linesOf,
  listOf,
  simpleStatement,
  type Statement,
  withoutStrings,
} from './statements';

export const SIGNS_OF_PYTHON = /^ *def +\S+ *\(|\blambda +\w+ *,[^=\n]*:/m;

const HEADER = pattern()`^def +(${NAME}) *\(`;
const LOOP = pattern()`^(${NAME}) +in +range *\(`;
const OPENS = /^(def|if|elif|else|for|while|with|class|try|except|finally)\b/;
const GOES_ON = /^(elif|else|except|finally)\b/;

const REWRITES: Rewrite[] = [
  [/\b(?:np|numpy|jnp|math|torch|scipy|sp|integrate)\./g, ''],
  [/\blambda +([^:\n]*):/g, '@($1)'],
  [/\bint(?=\([^()]*[<>=][^()]*\))/g, ''],
  // A heaviside's second argument is its value at 0.
  [/\b(heaviside\((?:[^(),]|\([^()]*\))*),[^()]*\)/g, '$1)'],
];

/** The lines, with an `end` wherever the indentation closes a block. */
function withEnds(source: Source, lines: Span[]): Span[] {
  const open: number[] = [];
  return lines
    .flatMap((line) => {
      const before = source.plain.text.slice(
        source.plain.text.lastIndexOf('\n', line.at) + 1,
        line.at,
      );
      const column = before.trim() ? Infinity : before.length;
      const ends: Span[] = [];
      for (; column <= open.at(-1)!; open.pop())
        if (column < open.at(-1)! || !GOES_ON.test(line.text)) ends.push(line.as('end'));
      if (!OPENS.test(line.text)) return [...ends, line];
      open.push(column);
      const [head, ...body] = line.split(/:/);
      return [...ends, head.rewrite([/^elif/g, 'elseif']), ...body.filter(({ text }) => text)];
    })
    .concat(open.map(() => source.plain.as('end')));
}

function simple(line: Span): Statement[] {
  if (/^(import|from|global|nonlocal|pass|assert|print)\b|^[@"]/.test(line.text)) return [];
  return [simpleStatement(line.rewrite([/^(\w+) *: *[\w.[\]]+ *=/g, '$1 =']))];
}

const syntax: BlockSyntax = {
  header(line) {
    const [, name] = HEADER.exec(line.text) ?? [];
    if (!name) return undefined;
    const parameters = listOf(insideOf(line)).map((each) => each.rewrite([/:[^=]*/g, ' ']));
    return { name, parameters };
  },
  loop(head) {
    const [, variable] = LOOP.exec(head.text) ?? [];
    const ends = variable ? listOf(insideOf(head)) : [];
    if (ends.length < 1 || ends.length > 2) return undefined;
    const [first = head.as('0'), stop] = [ends.at(-2), ends.at(-1)!];
    return { variable: variable!, first, last: stop.join('-', stop.as('1')) };
  },
  simple,
};

export const python: Language = {
  title: 'Python',
  firstIndex: 0,
  solvers: [
    { name: /^solve_ivp$/, takes: ['function', 'other', 'start'], gives: () => ['time', 'state'] },
    {
      name: /^odeint$/,
      takes: ['function', 'start', 'other', 'constant'],
      gives: () => ['state', 'time'],
    },
  ],
  parse(source) {
    const text = withoutStrings(source.plain.rewrite([/("""|''')[^]*?\1/g, '']));
    return parseBlocks(source, withEnds(source, linesOf(text.rewrite(...REWRITES))), syntax);
  },
};
