import { NAME, NUMBER, pattern } from '../syntax/names';
import type { Source, Span } from '../syntax/source';
import { bracketed, linesOf } from './programs/statements';

/* Antimony's reactions, as in J1: 2 A + B -> C; k1*A^2*B. */

export const SIGNS_OF_ANTIMONY = /^ *model +\*?\w+ *(\(.*\))? *;? *$|^[^=@(\n]*[-=]>[^=(\n]*; *\S/m;

const REACTION = pattern()`^(?:${NAME} *:)?(.*?)[-=]>(.*)$`;
const SPECIES = pattern()`^(?:(${NUMBER}) *)?(\$?)(${NAME})$`;
const ASSIGNMENT = pattern()`^(${NAME}) *=`;
const DECLARATION = /^((const|var|species|substanceOnly|compartment|formula|reaction) +)+/;
const SKIPPED = /^(model|end|unit)\b|^\w+ +(is|has|identity|hasPart|isVersionOf) /;

export function readAntimony(source: Source): Span[] {
  const text = source.plain.rewrite([/\/\*[^]*?\*\/|\/\/.*/g, ' '], [/\btime\b/g, 't']);
  const statements = linesOf(text);
  const fixed = new Set(
    [...text.text.matchAll(/\$(\w+)|\bconst +species +(\w+)/g)].map(
      (match) => match[1] ?? match[2],
    ),
  );
  const rates = new Map<string, Span>();
  const others: Span[] = [];
  for (let next = 0; next < statements.length;) {
    const line = statements[next++];
    const [, ...sides] = REACTION.exec(line.text) ?? [];
    if (/^(\w+ *: *)?at\b|^function /.test(line.text))
      throw source.error(line.at, 'Events and functions are not supported.');
    if (/^compartment\b.*= *(?!1(\.0*)? *(,|$))\S/.test(line.text))
      throw source.error(line.at, 'Only a compartment of size 1 is supported.');
    if (sides.length === 0) {
      const parts = SKIPPED.test(line.text)
        ? []
        : line.rewrite([new RegExp(DECLARATION, 'g'), ''], [/\$| in +\w+/g, '']).split(/,/);
      others.push(
        ...parts.filter(({ text }) => text.includes('=') || !DECLARATION.test(line.text)),
      );
      continue;
    }
    const law = statements[next++];
    if (!law || /(?<![<>=!])=(?!=)|->/.test(law.text))
      throw source.error(line.end, 'A reaction needs its rate after a semicolon.');
    for (const [i, side] of sides.entries()) {
      for (const term of side
        .split('+')
        .map((each) => each.trim())
        .filter(Boolean)) {
        const [, count, , name] = SPECIES.exec(term) ?? [];
        if (!name) throw source.error(line.at, 'Write a reaction as in 2 A + B -> C; k*A*A*B.');
        const change = bracketed(
          law,
          `${i === 0 ? '-' : rates.has(name) ? '+' : ''}${count ? `${count}*` : ''}(`,
        );
        if (!fixed.has(name))
          rates.set(
            name,
            rates.get(name)?.join(' ', change) ?? line.as(`${name}' =`).join(' ', change),
          );
      }
    }
  }
  // What is assigned to a state is its start.
  const changes = (name: string): boolean =>
    rates.has(name) || others.some(({ text }) => text.startsWith(`${name}'`));
  return [
    ...rates.values(),
    ...others.map((line) => {
      const [, name] = ASSIGNMENT.exec(line.text) ?? [];
      return name && changes(name)
        ? line.slice(0, name.length).join('(0)', line.slice(name.length))
        : line;
    }),
  ];
}
