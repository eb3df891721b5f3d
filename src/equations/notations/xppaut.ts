import { MAX_CHARACTERS } from '../limits';
import { IN_NAME, NAME, NUMBER, pattern, WORD } from '../syntax/names';
import type { Source, Span } from '../syntax/source';

/* The lines of an .ode file. XPPAUT knows a keyword by its first letter or two. */

/** Options, comments, outputs and boundary conditions, which leave the flow as it is. */
export const SKIPPED =
  /^([@"]|(aux?|aux\w+|only|set) +(?!in\b)\w|(b|bdry|bndry|options?) [^=[]*$)/i;
export const DONE = /^d(one\b[^=[]*)?$/i;

const OUTPUT = pattern('i')`^au\w* +(${NAME}) *=(.*)`;

/** The formulas that `aux` lines name. They change no state, and a fit takes them for what columns measure. */
export function outputsAmong(skipped: string[]): Map<string, string> {
  const found = skipped.flatMap((line) => [OUTPUT.exec(line) ?? []]).filter(({ length }) => length);
  return new Map(found.map(([, name, formula]) => [name, formula.trim()]));
}

const REFUSED: [RegExp, string][] = [
  [/^(w|wi|w[ie]+n\w*) +\w[^=']*$|^markov +\w+ +\d/i, 'Noise (wiener, markov) is'],
  [/^tab\w* +\w+ +[^=]/i, 'A table is'],
  [/^(g|glob\w*) [^{]*\{.*=/i, 'An event (global) is'],
  [/^volt\w* +\w+ *=|\bint(\[.*\])?\{/i, 'An integral equation is'],
  [/^solve? +\w/i, 'An algebraic equation (solve) is'],
  [/^(special +\w|export *\{)/i, 'A network (special) or compiled code (export) is'],
];

export function refuseUnsupported(source: Source, { text, at }: Span): void {
  const [, what] = REFUSED.find(([form]) => form.test(text)) ?? [];
  if (what)
    throw source.error(at, `${what} not supported, so this model cannot be learned as it stands.`);
}

const LIST = pattern(
  'i',
)`^(?:(?:pa?|nu?|(in?)) +(?=${NAME} *=)|(?:par[a-z]*|num[a-z]*|(ini[a-z]*)) +(?!in *\[)(?=${NAME}))`;
const ITEM = pattern('g')`(?<![^ ])(?=${WORD} *=(?!=))`;
const BARE_NAMES = pattern()`^(|${WORD} *= *[+-]?${NUMBER} +)(${NAME}(?: +${NAME})*)$`;

/** The items of `par a=1, b=2` or `init x=1 y`, if the line is such a list. A bare name is 0. */
export function readList(line: Span): { isStart: boolean; items: Span[] } | undefined {
  const head = LIST.exec(line.text);
  if (!head) return undefined;
  const items = line
    .slice(head[0].length)
    .split(/,/)
    .flatMap((part) => part.split(ITEM))
    .flatMap((item) => {
      const valued = BARE_NAMES.exec(item.text)?.[1].length;
      return valued === undefined
        ? item
        : [item.slice(0, valued), ...item.slice(valued).split(/ /)];
    });
  return { isStart: Boolean(head[1] ?? head[2]), items: items.filter(({ text }) => text) };
}

const RANGE = '\\[ *(\\d+) *\\.\\. *(\\d+) *\\]';
const BLOCK = pattern()`^% *${RANGE}`;
const ARRAY = pattern('g')`(?<=${IN_NAME})(?<! in)${RANGE}`;
const INDEX = /\[ *(?:(\d+) *\* *)?j *(?:\* *(\d+) *)?(?:([+-]) *(\d+) *)?\]/gi;

function atIndex(line: Span, j: number): Span {
  return line.rewrite(
    [ARRAY, `${j}`],
    [
      INDEX,
      (before, after, sign, offset) => {
        const index = Number(before || 1) * j * Number(after || 1) + Number(sign + offset);
        return index < 0 ? `(${index})` : `${index}`;
      },
    ],
  );
}

/** Writes out `x[1..4]' = x[j-1]`, and the lines between `%[1..4]` and `%`. Drops % comments. */
export function expandArrays(source: Source, lines: Span[]): Span[] {
  const expanded: Span[] = [];
  let room = MAX_CHARACTERS;
  for (let i = 0; i < lines.length; i++) {
    const line = lines[i];
    const isComment = line.text.startsWith('%');
    const range = isComment ? BLOCK.exec(line.text) : [...line.text.matchAll(ARRAY)][0];
    if (!range) {
      if (!isComment) expanded.push(line);
      continue;
    }
    const body = isComment ? [] : [line];
    while (isComment && lines[++i]?.text.startsWith('%') === false) body.push(lines[i]);
    const [first, last] = [Number(range[1]), Number(range[2])];
    const count = Math.abs(last - first) + 1;
    room -= count * body.reduce((length, { text }) => length + text.length, 1);
    if (!(room >= 0)) {
      throw source.error(line.at, `The arrays come to more than ${MAX_CHARACTERS} characters.`);
    }
    for (let step = 0; step < count; step++)
      for (const part of body) expanded.push(atIndex(part, first + step * Math.sign(last - first)));
  }
  return expanded;
}
