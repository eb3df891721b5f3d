import { MAX_CANDIDATES } from '../../limits';
import { isTimeName, splitRunTag, trimMarks } from '../names';

/** Columns in groups, one for each run. The others are shared by all runs. */
export interface Runs {
  /** Each run's columns, by the name that they have in every run. */
  groups: Map<string, number>[];
  /** Whether the names could as well be those of different quantities, as t1, x1, t2, x2 could. */
  isOpen?: boolean;
}

const WORDS = /\p{L}+|\d+/gu;

/** The runs that a header names, by tags such as "Run 2" or by repeating itself. */
export function runsByName(names: string[]): Runs | undefined {
  // Only a field has so many columns, and the search grows with their square.
  if (names.length > MAX_CANDIDATES) return undefined;
  const bare = names.map((name, i) => name.replace(` (${i + 1})`, ''));
  const [tagged, repeated] = [taggedRuns(bare), repeatedRuns(bare)];
  // One of the runs may have a name of its own, as "Latest" does beside "Run 1" and "Run 2".
  if (tagged && tagged.groups.length >= (repeated?.groups.length ?? 0)) return tagged;
  return repeated ?? twinRuns(bare);
}

/** The same names several times, beside one time. They may as well be those of several bodies. */
function twinRuns(names: string[]): Runs | undefined {
  const groups: Map<string, number>[] = [];
  const counts = new Map<string, number>();
  names.forEach((name, column) => {
    if (!name || names.indexOf(name) === names.lastIndexOf(name)) return;
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    (groups[count] ??= new Map()).set(name, column);
  });
  const hasOneTime = names.filter(isTimeName).length === 1;
  return hasOneTime && groups.length > 1 ? { groups, isOpen: true } : undefined;
}

function taggedRuns(names: string[]): Runs | undefined {
  const runs = new Map<string, Map<string, number>>();
  names.forEach((name, column) => {
    const tag = splitRunTag(name);
    if (!tag) return;
    runs.set(tag.run, (runs.get(tag.run) ?? new Map()).set(tag.stem || 'value', column));
  });
  const groups = [...runs].sort(([a], [b]) => Number(a) - Number(b)).map(([, group]) => group);
  const isShared = (stem: string) => groups.every((group) => group.has(stem));
  return groups.length > 1 && [...groups[0].keys()].some(isShared) ? { groups } : undefined;
}

function repeatedRuns(names: string[]): Runs | undefined {
  const columns = [...names.keys()].filter((column) => names[column]);
  const firstTime = columns.findIndex((column) => isTimeName(names[column]));
  for (let width = 2; 2 * width <= columns.length; width++) {
    for (const start of new Set([0, Math.max(0, firstTime)])) {
      const blocks = Array.from({ length: Math.floor((columns.length - start) / width) }, (_, k) =>
        columns.slice(start + k * width, start + (k + 1) * width),
      );
      const titles = blocks.map((block) => block.map((column) => names[column]));
      const stems = blocks.length > 1 ? stemsOf(titles) : undefined;
      if (!stems?.some(isTimeName) || stems.every(isTimeName)) continue;
      const groups = blocks.map((block) => new Map(block.map((column, j) => [stems[j], column])));
      // A data frame calls its second "t" "t.1".
      const isRenamed = titles[0].some((name, j) => name !== stems[j]);
      return { groups, isOpen: isRenamed && !titles.flat().some(splitRunTag) };
    }
  }
}

/** What the blocks' names have in common, if each block only adds one tag to all of its names. */
function stemsOf(blocks: string[][]): string[] | undefined {
  const stems: string[] = [];
  let tags: string | undefined;
  for (const [j, name] of blocks[0].entries()) {
    const words = blocks.map((block): string[] => block[j].match(WORDS) ?? []);
    const own = words.map((all) => without(all, commonTo(words)));
    const found = JSON.stringify(own);
    if (found !== (tags ??= found)) return undefined;
    const left = [...own[0]];
    const drop = (word: string) => (left[0] === word ? (left.shift(), '') : word);
    stems.push(trimMarks(name.replace(WORDS, drop)));
  }
  return stems.every(Boolean) && new Set(stems).size === stems.length ? stems : undefined;
}

function commonTo(lists: string[][]): string[] {
  return lists.reduce((common, list) => without(common, without(common, list)));
}

/** Takes each of `some` out once. */
function without(words: string[], some: string[]): string[] {
  return some.reduce((left, word) => left.filter((_, i) => i !== left.indexOf(word)), words);
}
