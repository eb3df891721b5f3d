import { IN_NAME, NAME, pattern } from '../syntax/names';
import { type Rewrite, type Source, Span } from '../syntax/source';
import { insideOf, isEnclosed, listOf } from './programs/statements';

/* The equations of the Wolfram Language's NDSolve, with the values and rules around them. */

export const SIGNS_OF_MATHEMATICA = /\bN?DSolve\w*\[|'\[\w+\] *==/;

const g = pattern('g');
const SOLVER = /\b(?:Parametric)?N?DSolve\w*\[/;
const ASSIGNMENT = pattern()`^(${NAME})(\([^()]*\))? *:?=(?!=)`;

const REWRITES: Rewrite[] = [
  [/\(\*[^]*?\*\)/g, ' '],
  [
    /\\\[(?:Curly)?(Capital)?([A-Za-z]+)\]/g,
    (capital, name) => ` ${capital ? name : name.toLowerCase()}`,
  ],
  [/(?<=\d)\*\^/g, 'e'],
  [/\bPi\b/g, 'pi'],
  [/\bE\b/g, 'e'],
  [/\b(UnitStep|HeavisideTheta)\b/g, 'heav'],
  [g`\bD\[ *(${NAME})\[(${NAME})\] *, *\2 *\]`, "$1'[$2]"],
  [g`\bD\[ *(${NAME})\[(${NAME})\] *, *\{ *\2 *, *2 *\} *\]`, "$1''[$2]"],
  [/(?<=\w)_(?= *[,\]])/g, ''],
  // The user's own names begin with a small letter, as a rule, or are a single one.
  [g`\b([a-z]\w*'*|[A-Z]\d*'*)\[((?:${IN_NAME}|[., ])+)\]`, '$1($2)'],
];

export function readMathematica(source: Source): Span[] {
  const statements = source.plain.rewrite(...REWRITES).split(/[\n;]/);
  const lists = new Map<string, Span[]>();
  const itemsOf = (list: Span): Span[] =>
    lists.get(list.text) ??
    (isEnclosed(list, /^\{/) ? listOf(insideOf(list)).flatMap(itemsOf) : [list]);
  // What follows /. gives constants their values.
  const equationsIn = (argument: Span): Span[] => argument.split(/\/\./).flatMap(itemsOf);
  const lines: Span[] = [];
  for (const statement of statements) {
    const solver = SOLVER.exec(statement.text);
    if (solver) {
      const [equations, , range] = listOf(insideOf(statement, solver.index + solver[0].length - 1));
      const [time] = range ? itemsOf(range) : [];
      if (!equations) break;
      lines.push(...equationsIn(equations));
      if (!time || !/^\w+$/.test(time.text)) break;
      return lines.map((line) => finished(line.rewrite([g`\b${time.text}\b`, 't'])));
    }
    const [head, name] = ASSIGNMENT.exec(statement.text) ?? [];
    const value = statement.slice(head?.length ?? 0);
    if (head && /^\{|==/.test(value.text)) lists.set(name!, equationsIn(value));
    else if (head || /==|\) *=| in *\[/.test(value.text)) lines.push(...equationsIn(statement));
  }
  const isSolved = statements.some(({ text }) => SOLVER.test(text));
  return [...lines, ...(isSolved ? [] : [...lists.values()].flat())].map(finished);
}

function finished(line: Span): Span {
  const sides = line.split(/==|->/);
  return Span.joined(sides, '=').rewrite([/\n/g, ' ']);
}
