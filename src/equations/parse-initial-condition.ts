import { fromLatex } from './notations/latex';
import { inPlainNotation } from './notations/plain';
import { parseFormula } from './syntax/parse-formula';
import { compile } from './compile/program';
import { Source, Span } from './syntax/source';
import { Vocabulary } from './syntax/vocabulary';

/** The optional `u =` or `u(x, 0) =` before the formula. */
const HEAD = /^[uvwω] *(\([xy0, ]*\) *)?=/;
const PLACE = ['x', 'y'];

/** Reads the initial condition of a PDE, a formula in x and y such as `exp(sin(x))/2`. */
export function parseInitialCondition(
  text: string,
  { isCode = false } = {},
): (x: number, y: number) => number {
  const source = new Source(text);
  const parts = fromLatex(source.plain.rewrite([/\n/g, ' ']));
  const whole = inPlainNotation(Span.joined(parts, ';'));
  const span = whole.slice(HEAD.exec(whole.text)?.[0].length ?? 0);
  const formula = parseFormula(
    source,
    span,
    new Vocabulary(PLACE, new Map(), 'plain', false, isCode),
  );
  const program = compile({ source, inputs: PLACE, definitions: [] }, [formula]);
  if (program.used.has('t'))
    throw source.error(
      span.at,
      'A start is a formula in x, or in x and y. It cannot use the time t.',
    );
  const result = new Float64Array(1);
  return (x, y) => {
    program.run([x, y], result);
    return result[0];
  };
}
