import type { ReactElement, ReactNode } from 'react';
import { TableBody, TableHead } from '../kit/TableParts';

interface TickTableProps {
  /** What the rows are, and then what may be ticked for each. */
  titles: ReactNode[];
  rows: ReactNode[][];
}

/** A file's columns, arrays or channels, with boxes that say how each is used. */
export function TickTable({ titles, rows }: TickTableProps): ReactElement {
  return (
    <div className="column-uses">
      <table>
        <TableHead titles={titles} />
        <TableBody rows={rows} />
      </table>
    </div>
  );
}
