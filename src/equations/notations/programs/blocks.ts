import { MAX_DEPTH } from '../../limits';
import type { Source, Span } from '../../syntax/source';
import type { Routine, Statement } from './statements';

/* Blocks that close with `end`, as MATLAB's and Julia's do. Python's are given their ends first. */

export interface BlockSyntax {
  /** A function's first line, if this is one. */
  header(line: Span): Omit<Routine, 'body' | 'kind' | 'line'> | undefined;
  /** What follows `for`: its variable, and its first and last value. */
  loop(head: Span): { variable: string; first: Span; last: Span } | undefined;
  simple(line: Span): Statement[];
}

const END = /^end(if|for|while|function|switch|_try_catch)?$/;
const OTHER_BLOCK = /^(for|while|switch|try|with|class|(mutable +)?struct|let)\b(?! *=)|\bdo\b/;

/** A loop's head that is `form`, which captures the variable, followed by first:last. */
export function colonLoop(form: RegExp): BlockSyntax['loop'] {
  return (head) => {
    const [start, variable] = form.exec(head.text) ?? [];
    const ends = start ? head.slice(start.length).split(/:/) : [];
    return ends.length === 2 ? { variable: variable!, first: ends[0], last: ends[1] } : undefined;
  };
}

export function parseBlocks(source: Source, lines: Span[], syntax: BlockSyntax): Statement[] {
  let next = 0;

  function choice(condition: Span, depth: number): Statement {
    const yes = block(depth + 1, /^else/);
    const closer = lines[next - 1];
    const [word = ''] = /^else( *if)?/.exec(closer.text) ?? [];
    if (word.endsWith('if'))
      return { kind: 'if', condition, yes, no: [choice(closer.slice(word.length), depth + 1)] };
    return { kind: 'if', condition, yes, no: word ? block(depth + 1) : [] };
  }

  function statementsAt(line: Span, depth: number): Statement[] {
    const header = syntax.header(line);
    if (header)
      return [{ kind: 'function', ...header, line, body: block(depth + 1, undefined, true) }];
    if (/^if\b/.test(line.text)) return [choice(line.slice(2), depth)];
    if (/^(.*= *)?begin$/.test(line.text)) return block(depth + 1);
    if (!OTHER_BLOCK.test(line.text)) return syntax.simple(line);
    const [loop, body] = [/^for\b/.test(line.text) && syntax.loop(line.slice(3)), block(depth + 1)];
    return [loop ? { kind: 'for', ...loop, body } : { kind: 'unread', line, body }];
  }

  /** A function that has no `end` stops where the next begins. */
  function block(depth: number, closer?: RegExp, isFunction = false): Statement[] {
    if (depth > MAX_DEPTH) throw source.error(lines[next - 1].at, 'The blocks nest too deep.');
    const statements: Statement[] = [];
    while (next < lines.length) {
      if (isFunction && !hasEnds && syntax.header(lines[next])) break;
      const line = lines[next++];
      if (closer?.test(line.text) || (END.test(line.text) && depth > 0)) break;
      statements.push(...statementsAt(line, depth));
    }
    return statements;
  }

  const count = (form: RegExp): number => lines.filter(({ text }) => form.test(text)).length;
  const hasEnds = count(END) > count(/^if\b/) + count(OTHER_BLOCK);
  return block(0);
}
