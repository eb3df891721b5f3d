/** Ē or σ, to the same digits in the page and the command. */
export function formatFigure(value: number | null, digits = 4): string {
  return value !== null && Number.isFinite(value) ? value.toExponential(digits - 1) : 'blew up';
}
