import { isTimeName, splitRunTag } from '../tables/names';
import { arrayOf, type NumericArray, sizeOf, type Stored } from '../formats/stored';

/** One array of a file, or the same one in each of several runs. */
export interface Variable {
  /** Its path, without the run: "out.signals(2).values". */
  name: string;
  /** What its columns are called. */
  title: string;
  /** By run. One that belongs to no run is under SHARED. */
  arrays: Map<string, NumericArray>;
}

export interface Contents {
  variables: Variable[];
  /** Lists of words, which may be the names of a matrix's columns. */
  wordLists: string[][];
  /** What cannot be read, by name. */
  others: Map<string, string>;
}

interface Place {
  name: string;
  title: string;
  run: string;
}

const SHARED = '';
/** Such a field is called after the struct that holds it. */
const PAYLOAD = /^(?:values?|data)$/i;

export function firstOf({ arrays }: Variable): NumericArray {
  return arrays.values().next().value!;
}

/** A variable's array in one run, which may be the one that all runs share. */
export function arrayIn({ arrays }: Variable, run: string): NumericArray | undefined {
  return arrays.get(run) ?? arrays.get(SHARED);
}

export const isScalar = (variable: Variable): boolean => sizeOf(firstOf(variable).shape) === 1;

/**
 * Lists the arrays in a file. With `findsRuns`, containers that are alike are runs of one variable.
 * With `splitsComplex`, a complex array is two real ones.
 */
export function contentsOf(root: Stored, findsRuns: boolean, splitsComplex = false): Contents {
  const variables = new Map<string, Variable>();
  const wordLists: string[][] = [];
  const others = new Map<string, string>();

  function visit(value: Stored, { name, title, run }: Place): void {
    const mayBeRuns = findsRuns && run === SHARED;
    if (value.kind === 'numbers') {
      if (sizeOf(value.shape) === 0) return;
      const variable = variables.get(name) ?? { name, title, arrays: new Map() };
      variables.set(name, variable);
      variable.arrays.set(run, value);
    } else if (value.kind === 'items') {
      const { items } = value;
      const joined = joinScalars(items);
      if (joined) return visit(joined, { name, title, run });
      const isRuns = mayBeRuns && areAlike(items) && !items.every(isSignal);
      items.forEach((item, i) => {
        const own = { name: `${name}(${i + 1})`, title: numbered(title, i + 1), run };
        visit(item, isRuns ? { name, title, run: String(i + 1) } : own);
      });
    } else if (value.kind === 'fields') {
      const runs = mayBeRuns ? runsAmong(value.fields) : undefined;
      for (const [key, field] of runs ? byRun(value.fields, runs) : value.fields) {
        const { stem, run: own } = runs?.get(key) ?? { stem: key, run };
        const isPayload = !stem || (name !== '' && PAYLOAD.test(stem));
        visit(field, {
          name: [name, stem].filter(Boolean).join('.') || (field.kind === 'fields' ? '' : 'runs'),
          title: isPayload ? labelOf(value.fields) || title : stem,
          run: own,
        });
      }
    } else if (value.kind === 'text') wordLists.push(value.lines);
    else if (splitsComplex && value.parts) {
      for (const [key, part] of Object.entries(value.parts))
        visit(part, { name: `${name}.${key}`, title: `${title} ${key}`, run });
    } else others.set(name, value.what);
  }

  visit(root, { name: '', title: '', run: SHARED });
  return { variables: [...variables.values()], wordLists, others };
}

/** The file's list of words for so many columns, if it has just one. */
export function listedNames({ wordLists }: Contents, count: number): string[] | undefined {
  const lists = wordLists.filter((words) => words.length === count && words.every(Boolean));
  return lists.length === 1 ? lists[0].map((word) => word.slice(0, 200)) : undefined;
}

/** "x2", but "x1 2" and "signal 2". */
export function numbered(title: string, number: number): string {
  return `${title}${/^\p{L}$/u.test(title) ? '' : ' '}${number}`.trim();
}

/** Items that are each one number or one word make a list. Structs of such make a struct of lists. */
function joinScalars(items: Stored[]): Stored | undefined {
  const [first] = items;
  if (items.length < 2) return undefined;
  if (items.every((item) => item.kind === 'text')) {
    return { kind: 'text', lines: items.flatMap(({ lines }) => lines) };
  }
  if (items.every((item) => item.kind === 'numbers')) {
    if (!items.every(({ shape }) => sizeOf(shape) === 1)) return undefined;
    const values = items.map(({ at }) => at(0));
    return arrayOf(values, [items.length]);
  }
  if (first.kind !== 'fields' || !items.every((item) => item.kind === 'fields')) return undefined;
  const fields = new Map<string, Stored>();
  for (const name of first.fields.keys()) {
    const joined = joinScalars(items.map((item) => item.fields.get(name) ?? first));
    if (!joined) return undefined;
    fields.set(name, joined);
  }
  return { kind: 'fields', fields };
}

/** Whether these could be the same thing in several runs, which may differ in length. */
function areAlike(values: Stored[]): boolean {
  const forms = values.flatMap((value) => {
    if (value.kind === 'fields') return [...value.fields.keys()].sort().join();
    if (value.kind !== 'numbers') return value.kind;
    const lengths = value.shape.filter((length) => length !== 1);
    return lengths.includes(0) ? [] : `${lengths.length}`;
  });
  return values.length > 1 && new Set(forms).size === 1;
}

/** As Simulink logs one: its values with a label, and the time kept elsewhere. */
function isSignal(value: Stored): boolean {
  if (value.kind !== 'fields') return false;
  const keys = [...value.fields.keys()];
  return keys.some((key) => PAYLOAD.test(key)) && !keys.some(isTimeName);
}

function labelOf(fields: Map<string, Stored>): string | undefined {
  const texts = ['label', 'name', 'Name'].map((key) => fields.get(key));
  return texts.flatMap((text) => (text?.kind === 'text' ? text.lines : [])).find(Boolean);
}

type Tags = Map<string, { stem: string; run: string }>;

/** The fields that belong to runs: by a tag such as "run2", by numbered times, or as like groups. */
function runsAmong(fields: Map<string, Stored>): Tags | undefined {
  const tagsBy = (split: (key: string) => { stem: string; run: string } | undefined) => {
    const tags: Tags = new Map();
    for (const key of fields.keys()) {
      const tag = split(key);
      if (tag) tags.set(key, tag);
    }
    return new Set([...tags.values()].map(({ run }) => run)).size > 1 ? tags : undefined;
  };
  const byNumber = (key: string) => {
    const [, stem, run] = /^(.*?)[\s_]*(\d+)$/.exec(key.slice(0, 200)) ?? [];
    return run ? { stem: stem === 'arr' ? '' : stem, run } : undefined;
  };
  const numberedTimes = [...fields.keys()].filter((key) => /^(?:t|time)_?\d+$/i.test(key));
  const groups = [...fields.values()].filter((value) => value.kind === 'fields');
  const holdsPayload = groups.some(({ fields }) => [...fields.keys()].some((k) => PAYLOAD.test(k)));
  const areMatrices = [...fields.values()].every(
    (value) => value.kind === 'numbers' && value.shape.filter((n) => n > 1).length === 2,
  );
  return (
    tagsBy(splitRunTag) ??
    tagsBy((key) => {
      const tag = byNumber(key);
      const isBare = /^\d+$/.test(key) || (tag?.stem === '' && areMatrices);
      return numberedTimes.length > 1 || isBare ? tag : undefined;
    }) ??
    (areAlike(groups) && !holdsPayload
      ? tagsBy((key) => (fields.get(key)!.kind === 'fields' ? { stem: '', run: key } : undefined))
      : undefined)
  );
}

/** Files list "run10" before "run2". */
function byRun(fields: Map<string, Stored>, tags: Tags): [string, Stored][] {
  const numberOf = (key: string) => Number(/\d+$/.exec(tags.get(key)?.run.slice(-20) ?? '') ?? -1);
  return [...fields].sort(([a], [b]) => numberOf(a) - numberOf(b));
}
