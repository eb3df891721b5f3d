import { NAME, pattern } from '../../syntax/names';
import { openBrackets, type Rewrite, type Source, type Span } from '../../syntax/source';
import { type BlockSyntax, colonLoop, parseBlocks } from './blocks';
import {
  insideOf,
  type Language,
  linesOf,
  listOf,
  simpleStatement,
  withoutStrings,
} from './statements';

export const SIGNS_OF_MATLAB = /^ *function\b[^(\n]*=|@ *\(|\b(ode\d\d\w*|lsode) *\(/m;

const HEADER = pattern()`^function +(?:\[? *(${NAME})[^=(]*= *)?(${NAME}) *(\(|$)`;
const LOOP = pattern()`^(${NAME}) *=`;
/** Within square brackets a space parts two entries, unless it stands beside an operator. */
const GAP = /(?<=[\w.)\]]) +(?=[\w.([]|[-+](?! ))/;
const CHAINED_POWER = /\^ *(?:[\w.]+|\([^()]*\)) *\^/;

const REWRITES: Rewrite[] = [
  [/^ *%\{[^]*?^ *%\}|%.*/gm, ''],
  [/\.\.\..*\n/g, ' '],
  [/\.([*/^])/g, '$1'],
  // A transpose changes no vector's entries. The prime of one of our own lines stays.
  [/(?<=[\])])\.?'|\(:\)/g, ''],
  [/(?=\.?' *(;|$))(?<==.*\w)\.?'/gm, ''],
  [/~=/g, '!='],
  [/~(?= *[,)\]])/g, '_'],
  [/~/g, '!'],
  [/@ *(?=[A-Za-z])/g, ''],
];

const syntax: BlockSyntax = {
  header(line) {
    const [, output, name, opening] = HEADER.exec(line.text) ?? [];
    const open = line.text.indexOf('(');
    return name
      ? { name, output, parameters: opening ? listOf(insideOf(line, open)) : [] }
      : undefined;
  },
  loop: colonLoop(LOOP),
  simple: (line) =>
    /^(global|persistent)\b/.test(line.text) ? [] : [simpleStatement(line, /^[^=(]+\(0\) *=/)],
};

function rowsOf(inside: Span): Span[][] {
  const rows = linesOf(inside).map(listOf);
  const spaced = rows.map((row) => row.flatMap((entry) => entry.split(GAP)));
  return spaced.every(({ length }) => length === spaced[0].length) ? spaced : rows;
}

function parse(source: Source): ReturnType<Language['parse']> {
  const text = withoutStrings(source.plain).rewrite(...REWRITES);
  const chain = CHAINED_POWER.exec(text.text);
  if (chain && openBrackets(chain[0]) === 0)
    throw source.error(
      text.placeOf(chain.index),
      'Write a power of a power with brackets, as in (a^b)^c.',
    );
  // Commas part statements too, and `else` may share its line with one.
  const lines = text.split(/[\n;,]|(?<=\belse) +(?!if)/).filter((line) => line.text);
  return parseBlocks(source, lines, syntax);
}

export const matlab: Language = {
  title: 'MATLAB',
  firstIndex: 1,
  indexesWithParentheses: true,
  solvers: [
    {
      name: /^ode\d\d/,
      takes: ['function', 'other', 'start', 'other'],
      gives: () => ['time', 'state'],
    },
    { name: /^lsode$/, takes: ['function', 'start', 'other'], gives: () => ['state', 'time'] },
  ],
  parse,
  rowsOf,
  concatenates: () => true,
};
