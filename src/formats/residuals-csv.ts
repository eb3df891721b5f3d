import { toCsv } from '../data/csv';
import type { ResidualTable } from '../models/residuals';

export function residualsCsv({ run, time, measured, fitted, residual }: ResidualTable): string {
  const names = Object.keys(measured);
  return toCsv(
    ['run', 't', ...names.flatMap((name) => [name, `${name} fitted`, `${name} residual`])],
    time.map((at, row) => [
      run[row],
      at,
      ...names.flatMap((name) => [measured, fitted, residual].map((part) => part[name][row] ?? '')),
    ]),
  );
}
