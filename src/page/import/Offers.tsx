import type { ReactElement } from 'react';
import type { Offer } from '../../kinds/kind';
import { withUse } from './column-roles';
import type { Draft } from './table-state';
import { correctRoles, setDraftLog } from './tables';

/** What the data seems to call for, each one click away. */
export function Offers({ draft }: { draft: Draft }): ReactElement {
  const { preview, found } = draft.reading!;
  const { columns } = preview;
  function action({ key, names }: Offer): ReactElement {
    if (key === 'log') {
      return (
        <button aria-pressed={Boolean(draft.log)} onClick={() => setDraftLog(!draft.log)}>
          Use a log scale
        </button>
      );
    }
    const indices = names.map((name) => columns.findIndex((column) => column.name === name));
    return (
      <button onClick={() => correctRoles(withUse(columns, indices, 'input'))}>
        {names.length > 1 ? 'Make them inputs' : 'Make it an input'}
      </button>
    );
  }
  return (
    <>
      {found?.offers.map((offer) => (
        <p key={offer.key} className="offer">
          <span>{offer.reason}</span>
          {action(offer)}
        </p>
      ))}
    </>
  );
}
