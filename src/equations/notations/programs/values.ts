import type { Span } from '../../syntax/source';
import type { Routine } from './statements';

/** What a variable of a program stands for. With none of the optional parts, it is a name that has no value. */
export interface Value {
  /** What it is called in our statements. Where that is empty, its formula stands in its place. */
  name: string;
  /** Whether the name is only made of a vector's and an index, and so gives way to the user's. */
  isProvisional?: boolean;
  formula?: Span;
  /** What the names of its formula, or of its routine, mean. */
  scope?: Scope;
  choice?: [condition: Value, yes: Value, no: Value];
  routine?: Routine;
  /** A vector's entries, which may have gaps. */
  entries?: Value[];
  fields?: Map<string, Value>;
  /** The value of an entry that was never set, as in zeros(3, 1). */
  filler?: Value;
  /** Whether it has all the entries that it will ever have. */
  isClosed?: boolean;
  /** Why it cannot be read, and where. That is said only if the equations need it. */
  fault?: [at: number, reason: string];
}

/** Variables, the latest first. An assignment makes a new scope, so a formula keeps the values that it was written with. */
export interface Scope {
  name: string;
  value: Value;
  outer?: Scope;
  /** What was looked up from here. A loop would otherwise search all its earlier rounds. */
  found?: Map<string, Value | undefined>;
}

export function lookUp(name: string, scope?: Scope): Value | undefined {
  let each = scope;
  while (each && each.name !== name && !each.found?.has(name)) each = each.outer;
  const value = each?.name === name ? each.value : each?.found!.get(name);
  if (scope && each !== scope) (scope.found ??= new Map()).set(name, value);
  return value;
}

/** The names that were assigned since `base`, the latest first. */
export function namesSince(scope?: Scope, base?: Scope): string[] {
  const names = new Set<string>();
  for (let each = scope; each && each !== base; each = each.outer) names.add(each.name);
  return [...names];
}

export function faulty(at: number, reason: string): Value {
  return { name: '', fault: [at, reason] };
}

export function isVector({ entries, fields }: Value): boolean {
  return entries !== undefined || fields !== undefined;
}

export function isUnknown({ formula, choice, routine, fault, isClosed, filler }: Value): boolean {
  return !(formula ?? choice ?? routine ?? fault ?? isClosed ?? filler);
}

/** Gives a value the name of the variable that first holds it, and its entries names after that. */
export function giveName(value: Value, name: string, firstIndex: number): Value {
  if (value.name && !value.isProvisional) return value;
  Object.assign(value, { name, isProvisional: false });
  value.entries?.forEach((entry, i) => {
    if (entry.name) return;
    giveName(entry, `${name}_${i + firstIndex}`, firstIndex).isProvisional = true;
  });
  return value;
}

/** An entry by its place, counted from 0, or by its name. A vector of which nothing is known has any. */
export function entryOf(
  vector: Value,
  key: number | string,
  firstIndex: number,
  at: number,
): Value {
  const known = typeof key === 'string' ? vector.fields?.get(key) : vector.entries?.[key];
  if (known || vector.fault) return known ?? vector;
  if (vector.filler) return vector.filler;
  // MATLAB and R take a number for a vector of one.
  if (key === 0 && !isVector(vector) && !isUnknown(vector) && firstIndex === 1) return vector;
  const label = typeof key === 'string' ? key : `${key + firstIndex}`;
  if (!isUnknown(vector) || !(Number(key) >= 0 || typeof key === 'string'))
    return faulty(
      at,
      `${vector.name || 'This'} has no entry ${label} that can be read. List its entries.`,
    );
  const entry = {
    name: typeof key === 'string' ? key : `${vector.name}_${label}`,
    isProvisional: true,
  };
  if (typeof key === 'string') (vector.fields ??= new Map()).set(key, entry);
  else (vector.entries ??= [])[key] = entry;
  return entry;
}

/** A copy with one entry replaced. */
export function withEntry(vector: Value, key: number | string, entry: Value): Value {
  const copy = { name: vector.name, filler: vector.filler, entries: vector.entries?.slice() };
  if (typeof key === 'string') return { ...copy, fields: new Map(vector.fields).set(key, entry) };
  (copy.entries ??= [])[key] = entry;
  return { ...copy, fields: vector.fields };
}

/** One value or the other, entry by entry. What only one branch sets is taken from that. */
export function either(condition: Value, yes?: Value, no?: Value): Value {
  if (!yes || !no || yes === no) return (yes ?? no)!;
  if (!yes.entries && !no.entries)
    return { name: yes.name, isProvisional: yes.isProvisional, choice: [condition, yes, no] };
  const length = Math.max(yes.entries?.length ?? 0, no.entries?.length ?? 0);
  const entries = Array.from({ length }, (_, i) =>
    either(condition, yes.entries?.[i] ?? yes.filler, no.entries?.[i] ?? no.filler),
  );
  return { ...yes, entries };
}
