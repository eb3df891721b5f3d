import { NAME, pattern, wordsIn } from '../syntax/names';
import type { Span } from '../syntax/source';
import { insideOf, isEnclosed, listOf } from './programs/statements';

const UNPACKING = pattern()`^[([]?(${NAME}(?: *, *${NAME})+)[)\]]? *=(?!=)`;
const IMPORT = /^(import|from +\S+ +import) +\w[^=[]*$/;

/** What people bring from Python among plain lines: an import, and a, b = 1, 2. */
export function unpacked(line: Span): Span[] {
  if (IMPORT.test(line.text)) return [];
  const [head, list] = UNPACKING.exec(line.text) ?? [];
  if (!head) return [line];
  const [names, value] = [wordsIn(list!), line.slice(head.length)];
  const items = listOf(isEnclosed(value) ? insideOf(value) : value);
  return items.length === names.length
    ? items.map((item, i) => item.as(names[i]).join('=', item))
    : [line];
}
