/** Ē or σ, to the same digits in the page and the command. */
export function formatFigure(value: number | null, digits = 4): string {
  return value !== null && Number.isFinite(value) ? value.toExponential(digits - 1) : 'blew up';
}

/** 0.026 as "2.6%". */
export function formatPercent(part: number): string {
  if (!Number.isFinite(part)) return 'blew up';
  if (part >= 100) return 'over 10,000%';
  const percent = significant(100 * part, 2);
  return `${percent < 1000 ? percent : percent.toLocaleString('en-GB')}%`;
}

/** Rounded to so many significant digits. */
export function significant(value: number, digits = 3): number {
  return Number(value.toPrecision(digits));
}
