import { resample } from '../data/rows';
import { InputError, quote } from '../numerics/input-error';
import { parseDecimal } from '../numerics/parse-decimal';

/** How a forecast of measurements departs from them. It is kept as text, since it travels in links. */
export interface WhatIf {
  /** One of `FURTHER`. */
  further?: string;
  /** What `writeSignals` writes. */
  inputs?: string;
}

/** How far past the end one may go, in lengths of the held-out rows or of a few periods. */
export const FURTHER = [0, 1, 2, 5];

export function readFurther(text = '0'): number {
  if (FURTHER.map(String).includes(text)) return Number(text);
  throw new InputError(
    `A forecast goes further by one of ${FURTHER.join(', ')} lengths, not ${quote(text)}.`,
  );
}

/** What an input does from the forecast's start on. */
export interface Signal {
  kind: keyof typeof SIGNALS;
  numbers: number[];
}

interface SignalKind {
  isSound(numbers: number[]): boolean;
  valuesAt(numbers: number[], elapsed: Float64Array): Float64Array;
}

/** A table's numbers are a time and a value in turn. */
function tableColumn(numbers: number[], column: number): Float64Array {
  return Float64Array.from(numbers.filter((_, i) => i % 2 === column));
}

const SIGNALS = {
  step: {
    isSound: ({ length }) => length === 1,
    valuesAt: ([level], elapsed) => elapsed.map(() => level),
  },
  sine: {
    isSound: (numbers) => numbers.length === 3 && numbers[2] > 0,
    valuesAt: ([level, amplitude, period], elapsed) =>
      elapsed.map((time) => level + amplitude * Math.sin((2 * Math.PI * time) / period)),
  },
  table: {
    isSound: (numbers) =>
      numbers.length % 2 === 0 &&
      tableColumn(numbers, 0).every((time, i, times) => i === 0 || time > times[i - 1]),
    // Its times count from its first.
    valuesAt: (numbers, elapsed) =>
      resample(
        tableColumn(numbers, 0),
        tableColumn(numbers, 1),
        elapsed.map((time) => numbers[0] + time),
      ),
  },
} satisfies Record<string, SignalKind>;

export function valuesOfSignal({ kind, numbers }: Signal, elapsed: Float64Array): Float64Array {
  return SIGNALS[kind].valuesAt(numbers, elapsed);
}

/** Without the rows that lie between two of the same value. */
export function tableSignal(times: Float64Array, values: Float64Array): Signal {
  const numbers = [...values].flatMap((value, row) =>
    value === values[row - 1] && value === values[row + 1] ? [] : [times[row], value],
  );
  return { kind: 'table', numbers };
}

/** As in `step:4;;sine:0,1,6.3`, where the second input is left as it is. */
export function writeSignals(signals: (Signal | undefined)[]): string | undefined {
  if (!signals.some(Boolean)) return undefined;
  return signals.map((signal) => signal && `${signal.kind}:${signal.numbers.join()}`).join(';');
}

export function readSignals(text = ''): (Signal | undefined)[] {
  return (text ? text.split(';') : []).map((part) => {
    if (part === '') return undefined;
    const [, name, list = ''] = /^(step|sine|table):(.*)$/.exec(part) ?? [];
    const [kind, numbers] = [name as Signal['kind'], list.split(',').map(parseDecimal)];
    if (kind && numbers.every(Number.isFinite) && SIGNALS[kind].isSound(numbers))
      return { kind, numbers };
    throw new InputError(
      `An input is step:LEVEL, sine:LEVEL,AMPLITUDE,PERIOD or table:TIME,VALUE,…, not ${quote(part)}.`,
    );
  });
}
