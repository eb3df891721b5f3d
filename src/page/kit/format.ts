import { significant } from '../../numerics/format-figure';
import type { Range } from '../../numerics/statistics';

export function formatShort(value: number, digits = 3): string {
  return String(significant(value, digits));
}

export function formatCount(count: number): string {
  return count.toLocaleString('en-GB');
}

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800
    ? `${formatShort(seconds / 3600, 2)} h`
    : `${Math.round(seconds / 86_400)} days`;
}

/** "1 run", "1,200 runs". */
export function formatAmount(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

export function formatMoment(milliseconds: number): string {
  const parts = { day: 'numeric', month: 'short', hour: '2-digit', minute: '2-digit' } as const;
  return new Date(milliseconds).toLocaleString('en-GB', parts);
}

export function formatSpan(range: Range): string {
  return [...new Set(range.map((end) => formatShort(end).replace(/^-/, '−')))].join(' to ');
}

/** "A, B and C". */
export function formatList(items: string[]): string {
  return new Intl.ListFormat('en-GB').format(items);
}
