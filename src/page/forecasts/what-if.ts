import { type ForecastOrigin, rowsAfter } from '../../data/forecast-origin';
import { resample } from '../../data/rows';
import { type ForecastRequest, requestAt } from '../../dynamics/forecast-request';
import type { Range } from '../../numerics/statistics';

/** What an input does from the forecast's start on, in place of what was measured. */
export type Signal =
  | { kind: 'level'; level: number }
  | { kind: 'sine'; level: number; amplitude: number; period: number }
  | { kind: 'file'; times: Float64Array; values: Float64Array };

export interface WhatIf {
  /** How many rows to go on past the end of the measurements. */
  extraRows: number;
  /** One for each input; as measured where it is missing. */
  signals: (Signal | undefined)[];
}

/** The times that a file gives count from its first. */
function valueOf(signal: Signal, elapsed: number): number {
  switch (signal.kind) {
    case 'level':
      return signal.level;
    case 'sine':
      return signal.level + signal.amplitude * Math.sin((2 * Math.PI * elapsed) / signal.period);
    case 'file':
      return resample(signal.times, signal.values, [signal.times[0] + elapsed])[0];
  }
}

/** A signal to begin with, that stays within what training saw. */
export function usualSignal(kind: 'level' | 'sine', [low, high]: Range, period: number): Signal {
  const short = (value: number): number => Number(value.toPrecision(3));
  if (kind === 'level') return { kind, level: short(low + 0.75 * (high - low)) };
  return {
    kind,
    level: short((low + high) / 2),
    amplitude: short((high - low) / 4),
    period: short(period),
  };
}

export function whatIfRequest(
  origin: ForecastOrigin,
  lag: number,
  { extraRows, signals }: WhatIf,
): ForecastRequest {
  const { times: all } = origin.segment;
  const extra = Array.from({ length: extraRows }, (_, i) => all[all.length - 1] + (i + 1) * lag);
  const request = requestAt(origin, Float64Array.from([...rowsAfter(origin).times, ...extra]));
  const { times, inputs } = request;
  const width = (inputs?.length ?? 0) / times.length;
  for (const [k, signal] of signals.entries())
    if (signal)
      times.forEach(
        (time, row) => (inputs![row * width + k] = valueOf(signal, time - all[origin.row])),
      );
  return request;
}
