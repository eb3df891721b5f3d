import type { Span } from '../../syntax/source';
import { bracketed } from './statements';

const MARKS = /[?:,()[\]{}]/g;

/** What is known inside one pair of brackets. */
interface Level {
  /** The mark after which the present operand began. */
  start: number;
  /** The last mark of each choice that is still open, the innermost last. */
  open: string[];
}

/** C's c ? a : b, wherever it stands, as where(c, a, b). */
export function withoutTernaries(span: Span): Span {
  if (!span.text.includes('?')) return span;
  const whole = bracketed(span);
  const written: string[] = [];
  const levels: Level[] = [{ start: 0, open: [] }];
  for (const [i, mark] of whole.text.match(MARKS)!.entries()) {
    const level = levels.at(-1)!;
    const { open } = level;
    const closed = (kept: number): string => ')'.repeat(open.splice(kept).length);
    if ('([{'.includes(mark)) {
      levels.push({ start: i, open: [] });
      written.push(mark);
      continue;
    }
    if (mark === '?') {
      written[level.start] += 'where(';
      written.push(',');
      open.push(mark);
    } else if (mark === ':' && open.includes('?')) {
      written.push(`${closed(open.lastIndexOf('?') + 1)},`);
      open[open.length - 1] = mark;
    } else written.push(closed(0) + mark);
    level.start = i;
    if (')]}'.includes(mark) && levels.length > 1) levels.pop();
  }
  let next = 0;
  return whole.rewrite([MARKS, () => written[next++]]).slice(1, -1);
}
