import { type ReactElement, useState } from 'react';
import { CitePanel } from './CitePanel';
import { Menu } from './Menu';
import { Sheet } from './Sheet';

/** The header's way to everything that looks beyond one race. */
export function ExploreButtons(): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Menu label="More tools" face="⋯" items={{ 'Cite the paper': () => setOpen(true) }} />
      {isOpen && (
        <Sheet title="Cite the paper" onClose={() => setOpen(false)}>
          <CitePanel />
        </Sheet>
      )}
    </>
  );
}
