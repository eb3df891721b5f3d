import { NAME, pattern } from '../syntax/names';
import type { Rewrite, Source, Span } from '../syntax/source';

/* Berkeley Madonna's models. Its d/dt(x), INIT and IF … THEN … ELSE are among our own forms. */

/** Its settings; or else its derivative, in a text with a remark after a semicolon. */
export const SIGNS_OF_MADONNA =
  /^ *(METHOD +\w+ *$|(START|STOP)TIME *=)|(?<![^])(?=[^]*^ *d\/dt *\()[^]*; *[a-z]+ [a-z][a-z ,.]*$/im;

/** The solver's settings, and what only concerns the display. */
const SETTINGS =
  /^(METHOD +\w|(DISPLAY|RENAME) |(STARTTIME|STOPTIME|DT|DTMIN|DTMAX|DTOUT|TOLERANCE|ROOTTOL) *=)/i;
const REFUSED =
  /^(LIMIT|NEXT|GUESS|ROOT[IS])\b(?! *=)|\b(PULSE|GRAPH|DELAY|CONVEYOR|QUEUE|OVEN) *\(/i;
const g = pattern('gi');

const REWRITES: Rewrite[] = [
  [g`^INIT *\( *(${NAME}) *\)`, 'INIT $1'],
  [g`^FLOW +(${NAME})`, "$1'"],
  // A reservoir, as STELLA writes it.
  [g`^(${NAME}) *\( *t *\) *= *\1 *\( *t *- *dt *\) *\+(.*)\* *dt$`, "$1' = $2"],
  [/\bTIME\b/gi, 't'],
  [/\bLOGN\b/gi, 'log'],
  [/\bINT\b/gi, 'floor'],
  [/\bSTEP *\(([^(),]+),([^(),]+)\)/gi, '(($1) * heav(t - ($2)))'],
  [/\bSQUAREPULSE *\(([^(),]+),([^(),]+)\)/gi, '(t >= ($1) and t < ($1) + ($2))'],
  [/<>/g, '!='],
  [/(\bIF\b.*?)(?=\bTHEN\b|$)/gi, (condition) => condition.replace(/(?<![<>=!])=(?!=)/g, '==')],
];

export function readMadonna(source: Source): Span[] {
  const lines = source.plain
    .rewrite([/\{[^}]*\}|;.*/g, ' '], [/\n(?<!\n *\n)\s*(?=THEN\b|ELSE\b)/gi, ' '])
    .split(/\n/);
  return lines.flatMap((line) => {
    const [what] = REFUSED.exec(line.text) ?? [];
    if (what) throw source.error(line.at, `${what.replace(/ *\($/, '')} is not supported.`);
    if (/\[[^[\]]*\.\./.test(line.text))
      throw source.error(
        line.at,
        'Ranges of an array are not supported. Write a line for each entry, as in d/dt(A[2]) = -A[2].',
      );
    if (/^STARTTIME *= *-?[0.]*[1-9]/i.test(line.text))
      source.guesses.add('STARTTIME is skipped: t starts at 0.');
    return line.text && !SETTINGS.test(line.text) ? line.rewrite(...REWRITES) : [];
  });
}
