import { parseEquations, withConstant } from '../../equations/parse-equations';
import { significant } from '../../numerics/format-figure';
import { initialOf } from '../fit/open-equations';

/** Rounded so that the change is far below `tolerance`, the least that the fit would notice. */
export function rounded(value: number, tolerance: number): number {
  let digits = 5;
  while (digits < 12 && !(Math.abs(significant(value, digits) - value) <= tolerance / 100))
    digits++;
  return significant(value, tolerance < Infinity ? digits : 5);
}

/** The text with these values for its constants, and these starts at one time. */
export function withFitted(
  text: string,
  constants: [string, number][],
  starts: [string, number][],
  time: number,
): string {
  const valued = constants.reduce(
    (written, [name, value]) => withConstant(written, name, value),
    text,
  );
  return starts.reduce((written, [state, value]) => {
    const { reading } = parseEquations(written);
    const span = initialOf(state, reading)?.span;
    if (span)
      return `${written.slice(0, span.at)}${span.at === span.end ? '=' : ''}${value}${written.slice(span.end)}`;
    const line = `${state}(${reading.initials.length > 0 ? reading.startTime : time}) = ${value}\n`;
    // XPPAUT's `done` ends a text.
    return reading.names.isXppaut ? line + written : `${written.trimEnd()}\n${line}`;
  }, valued);
}
