import { runTable } from '../figures/run-table';
import type { Cell, Table } from '../kit/tables';
import { compareFacts, factsOf, type Run } from './run-settings';

const IN_RUN_TABLE = ['system', 'seed', 'steps'];

function cellOf(value: string | undefined): Cell {
  if (!value) return null;
  return `${Number(value)}` === value ? Number(value) : value;
}

/** The runs' figures, and then their files, their constants and the settings that set them apart. */
export function historyTable(runs: (Run & { name: string })[]): Table {
  const { header, rows } = runTable(runs.map(({ summary }) => summary));
  const facts = factsOf(runs);
  const always = facts.flat().filter(({ isNotable, isSource }) => isNotable || isSource);
  const columns = compareFacts(facts)
    .filter(({ id, differs }) => differs || always.some((fact) => fact.id === id))
    .filter(({ id, values }) => !IN_RUN_TABLE.includes(id) && values.some(Boolean));
  return {
    header: ['Name', ...header, ...columns.map(({ label }) => label)],
    rows: runs.map(({ name }, i) => [
      ...[name, ...rows[i]],
      ...columns.map(({ values }) => cellOf(values[i])),
    ]),
  };
}
