import { parseExpression } from './expression';
import { compile } from './program';
import { slice, Source } from './source';

/** The optional `u =` or `u(x, 0) =` before a shape. */
const HEAD = /^ *[uwω] *(\([xy0, ]*\) *)?=/;

/** Reads the start of a PDE, a formula in x and y such as `exp(sin(x))/2`. */
export function parseShape(text: string): (x: number, y: number) => number {
  const source = new Source(text);
  const whole = { text: source.plain.replaceAll('\n', ' '), at: 0 };
  const formula = parseExpression(source, slice(whole, HEAD.exec(whole.text)?.[0].length ?? 0));
  const program = compile(
    {
      source,
      inputs: ['x', 'y'],
      definitions: [],
      timeAdvice: 'A start is a formula in x, or in x and y. It cannot use the time t.',
    },
    [formula],
  );
  const result = new Float64Array(1);
  return (x, y) => {
    program.run([x, y], result);
    return result[0];
  };
}
