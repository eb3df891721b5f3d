import { isSymbol, NAME, pattern, SYMBOL, underived, WORDS } from '../syntax/names';
import { type Clause, rewritten, sidesOf, wordsOf } from './clauses';

const SPELLED_OUT = pattern()`^(?:d(2?)(${NAME}?)_?dt\1(_\d+)?|(${NAME}?)_?(d?)dot)$`;
const LAST_SYMBOL = pattern()`^(.+?)(${SYMBOL})$`;

/** dxdt, x_dot and d2xdt2, as x' and x''. */
function spelledOut(word: string): string | undefined {
  const [, second, name, index = '', dotted, twice] = SPELLED_OUT.exec(word) ?? [];
  const state = name ?? dotted;
  return state && `${state}${index}'${second || twice ? "'" : ''}`;
}

/**
 * Brings out the derivatives that look like plain names: dxdt and x_dot, and the x'' in mx''. They
 * may also be just names, so this is for a text that cannot be read as it stands.
 */
export function revealDerivatives(clauses: Clause[]): Clause[] | undefined {
  const heads = new Set(clauses.map(({ left }) => left.text));
  const words = new Set(wordsOf(sidesOf(clauses)));
  const stems = [...words].map((word) => underived(word)[0]);
  const revealed = new Map<string, string>();

  const spelled = [...words].filter((word) => word.length < 80 && spelledOut(word));
  const stateOf = (word: string): string => underived(spelledOut(word)!)[0];
  const states = new Set(spelled.filter((word) => heads.has(word)).map(stateOf));
  for (const word of spelled) {
    const state = stateOf(word);
    if (states.has(state) && !heads.has(state) && !heads.has(`${state}'`))
      revealed.set(word, spelledOut(word)!);
  }

  for (const word of words) {
    const [stem, order] = underived(word);
    if (order === 0 || stem.length > 20 || isSymbol(stem) || words.has(stem)) continue;
    const [, factor, state] = LAST_SYMBOL.exec(stem) ?? [];
    const isPlainRate = order === 1 && heads.has(word) && !heads.has(factor);
    if (state && !isPlainRate && stems.some((other) => other !== stem && other.endsWith(state)))
      revealed.set(word, `${factor} ${word.slice(factor.length)}`);
  }

  if (revealed.size === 0) return undefined;
  const reveal = (word: string): string => revealed.get(word.replaceAll(' ', '')) ?? word;
  return rewritten(clauses, [WORDS, reveal]);
}
