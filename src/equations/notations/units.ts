import { inWords, NUMBER, pattern, wordsIn } from '../syntax/names';
import type { Source, Span } from '../syntax/source';
import type { Vocabulary } from '../syntax/vocabulary';

const TIME = '(?:[mμun]?s|sec|min|hr?|days?|weeks?|yr|years?)';
const UNIT = `(?:${TIME}|[kMcmμunp]?(?:[mgNJWVAKFHSMLΩ]|Hz|Pa|mol|[oO]hms?)|rad)(?:\\^-?\\d|[⁻¹²³]+)?`;
const UNITS = `(?:1? */ *${TIME}|${UNIT}(?:(?: *[*/] *| +)${UNIT}){0,5})`;
const QUANTITY = pattern()`^(-?${NUMBER})(?: +|(?=[a-zμ]\S))([[(]?${UNITS}[\])]?)$`;

/**
 * Values such as 9.81 m/s^2, without their units. Where m is also a mass, 1 m is a length only if
 * another value has a unit that is not in doubt.
 */
export function withoutUnits(source: Source, values: Span[], names: Vocabulary): Span[] {
  const isUnknown = (word: string): boolean =>
    !names.resolve(word) && !names.splits(word, '', []).some(([first]) => names.resolve(first));
  const quantities = values.flatMap((value) => {
    const [, size, unit] = (value.text.length < 80 && QUANTITY.exec(value.text)) || [];
    return unit
      ? { value, size, unit, isSure: wordsIn(unit).some(isUnknown), isQuotient: unit[0] === '/' }
      : [];
  });
  const hasUnits = quantities.some(({ isSure, isQuotient }) => isSure && !isQuotient);
  const bare = new Map<Span, Span>();
  const units = new Set<string>();
  for (const { value, size, unit, isSure, isQuotient } of quantities) {
    if (isSure || (hasUnits && !isQuotient)) {
      bare.set(value, value.slice(0, size.length));
      units.add(unit);
    } else if (!isQuotient)
      source.guesses.add(`${value.text} is read as a product, and not as a unit.`);
  }
  if (units.size > 0)
    source.guesses.add(`Units are left out, and not converted: ${inWords([...units])}.`);
  return values.map((value) => bare.get(value) ?? value);
}
