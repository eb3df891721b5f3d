import type { Span } from '../../syntax/source';
import { faulty, isVector, type Scope, type Value } from './values';

/* The languages' own functions that make, measure or add up a vector. */

type VectorFunction = (given: Value, inside: Span) => Value | undefined;

export const TRANSPOSED = 'We cannot follow the shape of this matrix. List its entries row by row.';

export function isMatrix({ entries }: Value): boolean {
  return entries?.some((entry) => entry?.isClosed) ?? false;
}

/** The entries of a vector's vectors, in their place. */
export function concatenated(vector: Value): Value {
  if (!isMatrix(vector)) return vector;
  const parts = vector.entries!;
  const fields = [vector, ...parts].flatMap((part) => [...(part.fields ?? [])]);
  return {
    ...vector,
    entries: parts.flatMap((part) => (part.isClosed ? part.entries! : part)),
    fields: fields.length > 0 ? new Map(fields) : undefined,
  };
}

const first = ({ entries }: Value): Value | undefined => entries![0];
const filled = (filler: Value): Value => ({ name: '', entries: [], filler });

function sum(given: Value, inside: Span): Value | undefined {
  const { entries, isClosed } = first(given) ?? {};
  if (given.entries!.length > 1 || !isClosed || !entries!.length) return undefined;
  const scope = entries!.reduce<Scope | undefined>(
    (outer, value, i) => ({ name: `term${i}`, value, outer }),
    undefined,
  );
  return { name: '', formula: inside.as(entries!.map((_, i) => `term${i}`).join(' + ')), scope };
}

function count(given: Value, inside: Span): Value | undefined {
  const vector = first(given);
  return vector?.isClosed
    ? { name: '', formula: inside.as(`${vector.entries!.length}`) }
    : undefined;
}

/** R's matrix(v, 2, 2) folds a vector, and so changes what an index means. */
function folded(given: Value, inside: Span): Value | undefined {
  const [vector, ...shape] = given.entries!;
  const isFlat = shape.length === 0 || shape.some(({ formula }) => formula?.text === '1');
  return isFlat ? vector : faulty(inside.at, TRANSPOSED);
}

const unlessMatrix = (vector: Value | undefined, inside: Span): Value | undefined =>
  vector && isMatrix(vector) ? faulty(inside.at, TRANSPOSED) : vector;

// prettier-ignore
const FUNCTIONS: [name: RegExp, make: VectorFunction][] = [
  [/^((zeros|empty)(_like)?|zero|similar|numeric|vector)$/, (_, inside) => filled({ name: '', formula: inside.as('0') })],
  [/^(rep|fill)$/, (given) => first(given) && !isVector(first(given)!) ? filled(first(given)!) : undefined],
  [/^((as_?)?array|as_(numeric|vector|list)|un(name|list)|[vh]?stack|tensor|float|copy)$/, first],
  [/^matrix$/, folded],
  [/^transpose$/, (given, inside) => unlessMatrix(first(given), inside)],
  [/^cbind$/, unlessMatrix],
  [/^(len|length|numel)$/, count],
  [/^sum$/, sum],
  [/^(c|vcat|vertcat)$/, concatenated],
  [/^(list|tuple|dict|Dict|struct|deal|SVector|[LC]omponent(Vector|Array)|LVector|rbind)$/, (given) => given],
];

/** What a call makes, if it is one of these. `argumentsIn` traces its arguments, as the entries of a vector. */
export function vectorFunction(
  name: string,
  inside: Span,
  argumentsIn: (inside: Span) => Value,
): Value | undefined {
  const [, make] = FUNCTIONS.find(([pattern]) => pattern.test(name)) ?? [];
  const keyed = name === 'struct' ? inside.rewrite([/" *,/g, '"=']) : inside;
  return make?.(argumentsIn(keyed), inside);
}
