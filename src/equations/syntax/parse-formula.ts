import { quote } from '../../numerics/input-error';
import { MAX_DEPTH } from '../limits';
import { type Expression, SUM_INDEX } from './expression';
import { FormulaParser } from './formula-parser';
import { attempt, type Source, type Span } from './source';
import { Cursor } from './tokens';
import type { Vocabulary } from './vocabulary';
import { XppautParser } from './xppaut-parser';

/** The operators whose precedence in XPPAUT differs from the usual one. */
const RANKED = /[<>&|]|[=!]=|\bnot\b|\^|\*\*/gi;
/** XPPAUT has none of these, so whoever writes them means the usual precedence. */
const FOREIGN = /\b(and|or)\b|&&|\|\||\b(if|not)\b(?! *\()/i;

const shapeOf = (formula: unknown): string =>
  JSON.stringify(formula, (key, value) => (key === 'at' ? undefined : value));

/** `parameters` are those of the function whose body this is. */
export function parseFormula(
  source: Source,
  span: Span,
  names: Vocabulary,
  parameters: string[] = [],
): Expression {
  const locals = hasSum(span) ? [...parameters, SUM_INDEX] : parameters;
  function parseWith(Parser: typeof FormulaParser): Expression {
    const tokens = new Cursor(source, span, names, locals);
    const formula = new Parser(tokens, names, locals, source.guesses).formula();
    const { kind, text } = tokens.next;
    if (kind === 'end') return formula;
    return tokens.refuse(
      /[)\]}]/.test(text) ? 'This bracket was never opened.' : `${text} is out of place.`,
    );
  }
  const ranked = names.isXppaut && !FOREIGN.test(span.text) ? span.text.match(RANKED) : null;
  if (!ranked) return parseWith(FormulaParser);
  if (ranked.length > MAX_DEPTH)
    throw source.error(
      span.at,
      `This has over ${MAX_DEPTH} powers and conditions. Name its parts on lines of their own.`,
    );
  const formula = parseWith(XppautParser);
  if (shapeOf(formula) !== shapeOf(attempt(() => parseWith(FormulaParser))))
    source.guesses.add(
      `${quote(span.text)} is read as XPPAUT reads it: comparisons rank with ^, & with * and | with +, all from the left.`,
    );
  return formula;
}

export function hasSum({ text }: Span): boolean {
  return /\) *of *\(/i.test(text);
}
