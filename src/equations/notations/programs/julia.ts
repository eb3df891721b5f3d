import { IN_NAME, NAME, NUMBER, pattern, wordsIn } from '../../syntax/names';
import type { Rewrite, Span } from '../../syntax/source';
import { type BlockSyntax, colonLoop, parseBlocks } from './blocks';
import {
  insideOf,
  type Language,
  linesOf,
  listOf,
  simpleStatement,
  type Statement,
  withoutStrings,
} from './statements';

export const SIGNS_OF_JULIA =
  /^ *function [^=(\n]*!|\bODEProblem\b|^ *using +[A-Z]|= *function *\(du\b|^ *function +\S+ *\([^)]*, *t\b/m;

const g = pattern('g');
const HEADER = pattern()`^function +(${NAME}) *\(`;
const SHORT_FUNCTION = pattern()`^(${NAME})\((?= *[^\d ])[^=]*\) *=(?!=)`;
const LOOP = pattern()`^(${NAME})(?: +in +| *[=∈])`;
const NAMED_ENTRIES = /^(?:@unpack +([^=]+)|\( *;([^)]*)\) *)=/;

const REWRITES: Rewrite[] = [
  [g`!(?<=${NAME}!)(?!=)`, ''],
  [g`(?<!${IN_NAME})(${NAME}) *= *function *\(`, 'function $1('],
  [/::\w+(\{[^}\n]*\})?|(?<=ODEProblem)\{\w+\}|\b(const|local|global) +/g, ''],
  [/@(inbounds|views?|fastmath|inline|SVector|\.) */g, ''],
  [/\b(SA|Float64)(?=\[)|\[:\]/g, ''],
  [/\.([-+*/^=(])(?<!\d\.[-+*/^])/g, '$1'],
  [/:(?<=[([,] *:)(\w+)/g, '"$1"'],
  [/=>/g, '='],
  // A number binds to the name after it more tightly than / and ^ do.
  [g`(?=[\d.])(?<=[/^] *)(${NUMBER}${NAME}(?![([])(?:\^${NUMBER})?)(?<!\d[eE]\d*)`, '($1)'],
  [g`(?:\(([^()\n]*)\)|(?<!${IN_NAME})(${NAME})) *->`, '@($1$2)'],
  [/(?<=[-+*/,=]) *\n/g, ' '],
];

const itemsOf = (inside: Span): Span[] => inside.split(/[,;]/).filter(({ text }) => text);

function simple(line: Span): Statement[] {
  if (/^(using|import|nothing)\b|^return +nothing$/.test(line.text)) return [];
  const [unpacking, ...names] = NAMED_ENTRIES.exec(line.text) ?? [];
  if (unpacking)
    return [
      {
        kind: 'with',
        lists: [line.slice(unpacking.length)],
        names: wordsIn(names.join()),
        body: [],
      },
    ];
  const [head, name] = SHORT_FUNCTION.exec(line.text) ?? [];
  if (!head) return [simpleStatement(line)];
  const body = [simpleStatement(line.slice(head.length))];
  return [{ kind: 'function', name: name!, parameters: listOf(insideOf(line)), body, line }];
}

const syntax: BlockSyntax = {
  header(line) {
    const [, name] = HEADER.exec(line.text) ?? [];
    return name ? { name, parameters: itemsOf(insideOf(line)) } : undefined;
  },
  loop: colonLoop(LOOP),
  simple,
};

export const julia: Language = {
  title: 'Julia',
  firstIndex: 1,
  solvers: [
    {
      name: /^ODEProblem$/,
      takes: ['function', 'start', 'other', 'constant'],
      gives: (count) => [...(count > 3 ? (['rates'] as const) : []), 'state', 'constant', 'time'],
    },
  ],
  parse: (source) =>
    parseBlocks(source, linesOf(withoutStrings(source.plain).rewrite(...REWRITES)), syntax),
  rowsOf: (inside) => [itemsOf(inside)],
  concatenates: (inside) => inside.split(/;/).length > 1,
};
