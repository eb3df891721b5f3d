import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import {
  type Input,
  MAX_INPUTS,
  MAX_STATES,
  type Measurements,
  type Segment,
} from '../../data/measurements';
import { fromBase64Url, toBase64Url } from '../../numerics/base64';
import { sum } from '../../numerics/statistics';

const MAX_INLINE_CHARACTERS = 6000;
/** More numbers than this never fit in a link, so they are not worth deflating. */
const MAX_INLINE_NUMBERS = 20_000;

/** Data without inputs has no entry for them, so that released links and fingerprints stay valid. */
export function numbersIn({ times, states, inputs }: Segment): Float64Array[] {
  return inputs ? [times, states, inputs] : [times, states];
}

type PackedInput = [name: string, isParameter: boolean, isPulses?: true];

function packInput({ name, isParameter, isPulses }: Input): PackedInput {
  return isPulses ? [name, isParameter, true] : [name, isParameter];
}

/** The inputs and the first test trajectory, as far as there are any. */
export function tailOf({ inputs, firstTest }: Measurements): unknown[] {
  const packed = inputs?.map(packInput);
  if (firstTest !== undefined) return [packed ?? null, firstTest];
  return packed ? [packed] : [];
}

/** The measurements as text for a link; undefined if they do not fit in one. */
export function toInline(measurements: Measurements): string | undefined {
  const numbers = sum(measurements.segments.flatMap(numbersIn).map(({ length }) => length));
  if (numbers > MAX_INLINE_NUMBERS) return undefined;
  const inline = toBase64Url(deflateSync(strToU8(toJson(measurements)), { level: 9 }));
  return inline.length <= MAX_INLINE_CHARACTERS ? inline : undefined;
}

/** Decimal text deflates better than doubles, as measurements have few digits. */
function toJson(measurements: Measurements): string {
  const { timeName, stateNames, segments } = measurements;
  const list = (values: Float64Array) =>
    `[${Array.from(values, (value) => (Object.is(value, -0) ? '-0' : JSON.stringify(value))).join()}]`;
  const lists = segments.map((s) => `[${s.trajectory},${numbersIn(s).map(list).join()}]`);
  const tail = tailOf(measurements)
    .map((part) => `,${JSON.stringify(part)}`)
    .join('');
  return `[${JSON.stringify(timeName)},${JSON.stringify(stateNames)},[${lists.join()}]${tail}]`;
}

/** Undefined if the text is damaged. */
export function fromInline(inline: string): Measurements | undefined {
  // Deflate shrinks a thousandfold at best, so this bound on the text also bounds its inflation.
  if (inline.length > MAX_INLINE_CHARACTERS) return undefined;
  let parsed: unknown;
  try {
    parsed = JSON.parse(strFromU8(inflateSync(fromBase64Url(inline))));
  } catch {
    return undefined;
  }
  if (!Array.isArray(parsed)) return undefined;
  const [timeName, stateNames, lists, packed, firstTest]: unknown[] = parsed;
  const listed = packed ?? undefined;
  if (firstTest !== undefined && !isNumber(firstTest)) return undefined;
  if (typeof timeName !== 'string' || !isListOf(stateNames, isText)) return undefined;
  if (stateNames.length > MAX_STATES || !isListOf(lists, Array.isArray)) return undefined;
  if (listed !== undefined && !(isListOf(listed, isPackedInput) && listed.length <= MAX_INPUTS))
    return undefined;
  const inputs = listed?.map(([name, isParameter, isPulses]) => ({
    name,
    isParameter,
    ...(isPulses === true && { isPulses }),
  }));
  const segments = lists.map((list) => toSegment(list, stateNames.length, inputs?.length));
  if (!segments.every((s) => s !== undefined)) return undefined;
  return {
    timeName,
    stateNames,
    ...(inputs && { inputs }),
    segments,
    ...(firstTest !== undefined && { firstTest }),
  };
}

function toSegment(
  [trajectory, times, states, inputs]: unknown[],
  width: number,
  inputWidth?: number,
): Segment | undefined {
  if (!isNumber(trajectory) || !Number.isInteger(trajectory)) return undefined;
  if (trajectory < 0 || trajectory > MAX_INLINE_NUMBERS) return undefined;
  if (!isListOf(times, isNumber) || !isListOf(states, isNumberOrNull)) return undefined;
  if (states.length !== times.length * width) return undefined;
  if (times.some((time, i) => i > 0 && time <= times[i - 1])) return undefined;
  const segment = {
    trajectory,
    times: Float64Array.from(times),
    states: Float64Array.from(states, (value) => value ?? NaN),
  };
  if (!inputWidth) return segment;
  if (!isListOf(inputs, isNumber) || inputs.length !== times.length * inputWidth) return undefined;
  return { ...segment, inputs: Float64Array.from(inputs) };
}

const isText = (value: unknown): value is string => typeof value === 'string';
const isNumber = (value: unknown): value is number => Number.isFinite(value);
const isNumberOrNull = (value: unknown) => value === null || isNumber(value);
const isPackedInput = (value: unknown): value is PackedInput =>
  Array.isArray(value) && isText(value[0]) && typeof value[1] === 'boolean';

function isListOf<T>(value: unknown, test: (item: unknown) => item is T): value is T[] {
  return Array.isArray(value) && value.length > 0 && value.every(test);
}
