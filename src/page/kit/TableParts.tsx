import type { ReactElement, ReactNode } from 'react';

export function TableHead({ titles }: { titles: ReactNode[] }): ReactElement {
  return (
    <thead>
      <tr>
        {titles.map((title, i) => (
          <th key={i} scope="col">
            {title}
          </th>
        ))}
      </tr>
    </thead>
  );
}

/** Each row's first cell is its heading. */
export function TableBody({ rows }: { rows: ReactNode[][] }): ReactElement {
  return (
    <tbody>
      {rows.map(([heading, ...cells], row) => (
        <tr key={row}>
          <th scope="row">{heading}</th>
          {cells.map((cell, column) => (
            <td key={column}>{cell}</td>
          ))}
        </tr>
      ))}
    </tbody>
  );
}
