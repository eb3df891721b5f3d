import { MAX_DEPTH } from '../../limits';
import { NAME, pattern } from '../../syntax/names';
import { closingOf, type Rewrite, type Source, type Span } from '../../syntax/source';
import {
  insideOf,
  isEnclosed,
  type Language,
  linesOf,
  listOf,
  simpleStatement,
  type Statement,
  withoutStrings,
} from './statements';

export const SIGNS_OF_R = /(<-|=) *function *\(|^ *library\(/m;

const DEFINITION = pattern()`^(${NAME}) *= *function *\(`;
const ASSIGNED_CHOICE = pattern()`^(${NAME} *=) *(?=if\b)`;
const LOOP = pattern()`^(${NAME}) +in +`;

const REWRITES: Rewrite[] = [
  [/<<?-/g, '='],
  [/\b\w+::/g, ''],
  // A dot is a letter like any other, and $ picks an entry.
  [/\.(?<=\b[A-Za-z]\w*\.)(?=\w)/g, '_'],
  [/\$/g, '.'],
  [/\[\[([^\]]*)\]\]/g, '[$1]'],
  [/%%/g, '%'],
  [/(?<=\d)L\b/g, ''],
  [/\bifelse\b/g, 'where'],
  [/\bp(min|max)\b/g, '$1'],
  [/(?<=[-+*/,=&|]|\belse) *\n|\n(?<!\n *\n)\s*(?=else\b|\{)/g, ' '],
  [/(?<=\b(?:if|for|function) *\((?:[^()\n]|\([^()\n]*\))*\)) *\n/g, ' '],
];

function parse(source: Source): Statement[] {
  function block(text: Span, depth: number): Statement[] {
    if (depth > MAX_DEPTH) throw source.error(text.at, 'The blocks nest too deep.');
    const lines = linesOf(isEnclosed(text, /^\{/) ? insideOf(text) : text);
    return lines.flatMap((line) => statementsAt(line, depth + 1));
  }

  function statementsAt(line: Span, depth: number): Statement[] {
    const after = (): Span => line.slice(closingOf(line.text, line.text.indexOf('(')) + 1);
    const [, name] = DEFINITION.exec(line.text) ?? [];
    if (name)
      return [
        {
          kind: 'function',
          name,
          line,
          parameters: listOf(insideOf(line)),
          body: block(after(), depth),
        },
      ];
    if (/^return *\( *with *\(/.test(line.text)) return block(insideOf(line), depth);
    if (/^with *\(/.test(line.text)) {
      const [data = line.as(''), body = line.as('')] = listOf(insideOf(line));
      const lists = listOf(data.rewrite([/\b(as_list|c|list) *\(|\)/g, ' ']));
      return [{ kind: 'with', lists, body: block(body, depth) }];
    }
    if (/^if *\(/.test(line.text)) {
      const rest = after();
      const [yes] = rest.split(/\belse\b/);
      const no = rest.slice(yes.text.length).slice('else'.length);
      return [
        { kind: 'if', condition: insideOf(line), yes: block(yes, depth), no: block(no, depth) },
      ];
    }
    const [assigned] = ASSIGNED_CHOICE.exec(line.text) ?? [];
    if (assigned)
      return block(line.slice(assigned.length), depth).map((each) =>
        assigning(line.slice(0, assigned.length), each),
      );
    if (!/^(for|while|repeat)\b/.test(line.text)) return [simpleStatement(line)];
    const [start, variable] = LOOP.exec(insideOf(line).text) ?? [];
    const [first, last] = start ? insideOf(line).slice(start.length).split(/:/) : [];
    return [
      last
        ? { kind: 'for', variable: variable!, first, last, body: block(after(), depth) }
        : { kind: 'unread', line, body: block(after(), depth) },
    ];
  }

  return block(withoutStrings(source.plain).rewrite(...REWRITES), 0);
}

/** x = if (c) a else b, as a choice between two assignments. */
function assigning(head: Span, statement: Statement): Statement {
  if (statement.kind === 'formula') return simpleStatement(head.join(' ', statement.value));
  if (statement.kind !== 'if') return statement;
  const [yes, no] = [statement.yes, statement.no].map((branch) =>
    branch.map((each) => assigning(head, each)),
  );
  return { ...statement, yes, no };
}

export const r: Language = {
  title: 'R',
  firstIndex: 1,
  wrapsResult: true,
  solvers: [
    {
      name: /^(ode|lsod[ae]r?s?|rk4?|euler|vode|radau)$/,
      takes: ['start', 'other', 'function', 'constant'],
      gives: () => ['time', 'state', 'constant'],
    },
  ],
  parse,
};
