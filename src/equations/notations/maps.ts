import { IN_NAME, NAME, pattern } from '../syntax/names';
import type { Source } from '../syntax/source';
import { type Clauses, rewritten } from './clauses';

const NEXT = pattern()`^(${NAME}) *\( *([ntkT]) *\+ *1 *\)$`;

/** Reads x(n+1) = f(x(n)) as a map. Any other clauses stay as they are. */
export function revealMap(source: Source, clauses: Clauses): Clauses {
  const steps = clauses.equalities.flatMap(({ left }) =>
    [NEXT.exec(left.text) ?? []].filter(({ length }) => length),
  );
  if (steps.length === 0) return clauses;
  const derived = clauses.equalities.find(({ left }) => left.text.includes("'"));
  if (derived)
    throw source.error(
      derived.left.at,
      'This is a derivative, and another line is a map. Write all in one way.',
    );
  const states = steps.map(([, name]) => name).join('|');
  const index = steps[0][2];
  const present = pattern(
    'g',
  )`(?<![A-Za-z_]${IN_NAME}*)(${states})(?: *\( *${index} *\)|_${index}(?!${IN_NAME}))`;
  const next = pattern('g')`(?<!${IN_NAME})(${states}) *\( *[ntkT] *\+ *1 *\)`;
  return {
    ...clauses,
    isMap: true,
    equalities: rewritten(clauses.equalities, [next, "$1' "], [present, '$1 ']),
  };
}
